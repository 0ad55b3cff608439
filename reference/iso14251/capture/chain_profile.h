/* What the read chain must know of ISO/IEC 14251. */
#ifndef MC_ISO14251_CAPTURE_CHAIN_PROFILE_H
#define MC_ISO14251_CAPTURE_CHAIN_PROFILE_H

#include "reference/signal/multitrack/read_chain.h"

/* `true_heights` costs time where transitions are zero crossings. */
mc_chain_profile mc_iso14251_chain_profile(bool true_heights);

#endif

/* What the read chain must know of ISO/IEC 14251. */
#ifndef MC_ISO14251_CAPTURE_CHAIN_PROFILE_H
#define MC_ISO14251_CAPTURE_CHAIN_PROFILE_H

#include "reference/signal/multitrack/read_chain.h"

/* Without `true_heights`, only runs of ONEs have heights, and those of zero crossings are too low.
 */
mc_chain_profile mc_iso14251_chain_profile(bool true_heights);

#endif

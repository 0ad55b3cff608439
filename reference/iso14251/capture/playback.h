/* The simulated drive that plays ISO/IEC 14251 back. */
#ifndef MC_ISO14251_CAPTURE_PLAYBACK_H
#define MC_ISO14251_CAPTURE_PLAYBACK_H

#include "reference/signal/playback/playback.h"

/* A perfect drive, at the speed of the setting `speed-ips`. */
mc_playback mc_iso14251_playback_default(const mc_context *context);

#endif

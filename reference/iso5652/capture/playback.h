/* The simulated drive that plays ISO 5652 back. */
#ifndef MC_ISO5652_CAPTURE_PLAYBACK_H
#define MC_ISO5652_CAPTURE_PLAYBACK_H

#include "reference/signal/playback/playback.h"

/* A perfect drive, at the speed of the setting `speed-ips`. */
mc_playback mc_iso5652_playback_default(const mc_context *context);

#endif

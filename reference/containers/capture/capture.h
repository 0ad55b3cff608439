/* What the containers of logic and analog captures share: settings, channel names, rates. */
#ifndef MC_CONTAINERS_CAPTURE_CAPTURE_H
#define MC_CONTAINERS_CAPTURE_CAPTURE_H

#include "reference/containers/container.h"

enum { MC_CAPTURE_MAX_CHANNELS = 4096 };

/* `channel`, `index-channel`, `logic`, `waveform`, `sample-rate` and `time-unit`. */
extern const mc_setting_form mc_capture_settings[];

/* Whether the `size` bytes of `typed` are the name, or its end after a dot. Case is ignored. */
bool mc_channel_is(const char *name, const char *typed, size_t size);

/* Takes the next name from a list parted by commas, and moves `*list` on. False at the end. */
bool mc_channel_list_next(const char **list, const char **name, size_t *size);

/* Whether `channel` or `index-channel` names this channel. */
bool mc_channel_is_asked_for(const mc_context *context, const char *name);

/* `rate` if a capture can have it, else 0. */
double mc_plausible_rate(double rate);

/* Hertz from a text that starts like "15 MHz" or "44100"; 0 if it does not. */
double mc_parse_rate(const char *text);

/* The setting `sample-rate` if it is given, else `stated`. Where both are 0 it asks for the
 * setting, saying that `lack`. */
bool mc_capture_rate(const mc_context *context, double stated, const char *lack, double *rate,
                     mc_error *error);

#endif

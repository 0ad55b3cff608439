/* Tells a capture of the two older methods for nine tracks, NRZI and phase encoding, so that it is
 * not taken for a blank or faulty tape. It watches the edges or samples on their way to the read
 * chain, which finds nothing in a signal that lacks the tones of group coding. */
#ifndef MC_ISO5652_CAPTURE_OTHER_METHODS_H
#define MC_ISO5652_CAPTURE_OTHER_METHODS_H

#include "reference/containers/container.h"

typedef struct mc_iso5652_method_watch mc_iso5652_method_watch;

/* Puts itself before the reader of `input`, which must outlive it. */
mc_iso5652_method_watch *mc_iso5652_method_watch_open(mc_input *input, mc_error *error);

/* Call once group coding has been read. */
void mc_iso5652_method_watch_stop(mc_iso5652_method_watch *self);

/* Where the signal so far or the file's header shows another method, and the watch was not
 * stopped: names it in `text`, and returns true. */
bool mc_iso5652_name_other_method(mc_iso5652_method_watch *self, char text[MC_TEXT_SIZE]);
void mc_iso5652_method_watch_close(mc_iso5652_method_watch *self);

#endif

/* ISO/IEC 14251, 9.3.2 to 9.9: what only a capture shows. */
#ifndef MC_VALIDATOR_ISO14251_SIGNAL_CHECKS_H
#define MC_VALIDATOR_ISO14251_SIGNAL_CHECKS_H

#include "reference/iso14251/capture/signal_reader.h"
#include "reference/iso14251/read/element.h"
#include "validator/engine/judge.h"

typedef struct mc_iso14251_signal_checks mc_iso14251_signal_checks;

/* Opens the capture too. */
mc_iso14251_signal_checks *mc_iso14251_signal_checks_open(mc_judge *judge, mc_input *input,
                                                          mc_error *error);

/* It lasts as long as `self`. */
mc_iso14251_signal *mc_iso14251_signal_checks_signal(mc_iso14251_signal_checks *self);

/* Says that the recording is one of this standard. Until then, no measurement is judged. */
void mc_iso14251_signal_checks_recognise(mc_iso14251_signal_checks *self);

/* `where` names the block. */
void mc_iso14251_signal_checks_block(mc_iso14251_signal_checks *self,
                                     const mc_iso14251_element *block, const char *where);

void mc_iso14251_signal_checks_end(mc_iso14251_signal_checks *self, mc_error *error);
void mc_iso14251_signal_checks_close(mc_iso14251_signal_checks *self);

#endif

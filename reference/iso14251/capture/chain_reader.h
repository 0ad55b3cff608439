/* Runs the read chain on a capture, and gives its runs in order of time. */
#ifndef MC_ISO14251_CAPTURE_CHAIN_READER_H
#define MC_ISO14251_CAPTURE_CHAIN_READER_H

#include "reference/containers/container.h"
#include "reference/iso14251/capture/column_order.h"
#include "reference/iso14251/capture/run_builder.h"
#include "reference/signal/channel/transitions.h"

typedef struct mc_iso14251_chain_reader {
    mc_iso14251_capture capture;
    mc_iso14251_columns columns;
    mc_error error; /* of the file; it follows the last run */

    const mc_context *context;
    const mc_iso14251_signal_observer *observer;
    mc_chain_profile profile;
    mc_transitions *transitions;
    mc_chain_source source;
    mc_iso14251_run_builder builder;
    size_t given; /* of the builder's runs */
    bool has_more;
} mc_iso14251_chain_reader;

/* `self` starts as {0}, and must not move. Close it even if this fails. `observer` may be NULL. */
bool mc_iso14251_chain_reader_open(mc_iso14251_chain_reader *self, mc_input *input,
                                   const mc_iso14251_signal_observer *observer, mc_error *error);

/* The next run, or NULL at the end. It stays the next until it is taken, and lasts until the call
 * after that. */
const mc_iso14251_captured_run *mc_iso14251_chain_reader_peek(mc_iso14251_chain_reader *self);

static inline void mc_iso14251_chain_reader_take(mc_iso14251_chain_reader *self)
{
    self->given++;
}

void mc_iso14251_chain_reader_close(mc_iso14251_chain_reader *self);

#endif

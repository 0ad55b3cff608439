/* ISO 5652: the decoder. It goes along a recording and accounts for every transition. */
#ifndef MC_ISO5652_READ_DECODER_H
#define MC_ISO5652_READ_DECODER_H

#include "reference/iso5652/capture/signal_reader.h"
#include "reference/iso5652/read/area_classifier.h"

enum { MC_ISO5652_MAX_BLOCK_BYTES = 1 << 20 }; /* bytes that we encode, and are sure to decode */

typedef struct mc_iso5652_source {
    mc_run_reader runs;
    bool excerpt;
    const mc_iso5652_capture *capture; /* NULL for a file of cells */
    mc_iso5652_signal *signal;
    bool no_fast_path; /* leave out the tuned path */
} mc_iso5652_source;

/* Takes cells as they are, and samples or edges through the signal path, which `observer` may
 * hear. Close `source` whether or not this succeeds. */
bool mc_iso5652_source_open(mc_iso5652_source *source, mc_input *input,
                            const mc_iso5652_observer *observer, mc_error *error);
void mc_iso5652_source_close(mc_iso5652_source *source);

/* Where the input breaks off, all before the break is handed on before the error is given. */
bool mc_iso5652_decode(const mc_iso5652_source *source, const mc_iso5652_area_observer *observer,
                       mc_error *error);

/* The record that a block or a tape mark stands for; false for any other area. With
 * `uncorrected` the data is as it was read, and is bad if mending would have changed it. */
bool mc_iso5652_record_of(const mc_iso5652_area *area, bool uncorrected, mc_record *record);

#endif

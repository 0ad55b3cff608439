/* An ISO 5652 tape in memory, and what the decoder makes of it. */
#ifndef MC_TESTS_SUPPORT_NINE_TRACK_TAPE_H
#define MC_TESTS_SUPPORT_NINE_TRACK_TAPE_H

#include "reference/base/memory.h"
#include "reference/iso5652/format/encoder.h"
#include "reference/iso5652/read/decoder.h"

enum { MC_TEST_MAX_AREAS = 8 };

/* The first few areas. Each block is a copy without its pointers; `data` holds the bytes of all
 * records in turn. */
typedef struct mc_test_scan {
    size_t count, blocks, good_blocks;
    mc_iso5652_area area[MC_TEST_MAX_AREAS];
    mc_iso5652_block block[MC_TEST_MAX_AREAS];
    mc_buffer data;
    mc_buffer intervals; /* the fields of each, as text */
    mc_error error;
} mc_test_scan;

/* Decodes `rows` as a whole recording, given in runs of `run_rows`, which is a multiple of 8.
 * `scan` starts as {0}, and may be used again. */
void mc_test_scan_rows(const mc_iso5652_rows *rows, size_t run_rows, bool no_fast_path,
                       mc_test_scan *scan);
void mc_test_scan_free(mc_test_scan *scan);

/* Adds `rows` and then `blank` empty rows to the end of `tape`. */
void mc_test_append_rows(mc_iso5652_rows *tape, const mc_iso5652_rows *rows, size_t blank);

#endif

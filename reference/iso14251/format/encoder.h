/* The ISO/IEC 14251 encoder. plain_decoder.h has the same stages in the other direction.
 *
 *     packet_encoder           a record to its packet                    11
 *     block_encoder            packets to the frames of a Data Block     12.1, 12.2, 13.10
 *     ecc                      the four ECC bytes of each frame          12.3
 *     recorded_block_encoder   frames to 9-bit patterns and to windows   12.4, 12.5, 9
 *     mark_encoder             marks and gaps to windows                 13.1, 13.9
 *     tape_encoder             their order along both Half-Wraps         13.2 to 13.8, 13.11 */
#ifndef MC_ISO14251_FORMAT_ENCODER_H
#define MC_ISO14251_FORMAT_ENCODER_H

#include "reference/iso14251/format/block_encoder.h"
#include "reference/iso14251/format/mark_encoder.h"

/* The choices that the standard leaves to a drive. Positions count from the leader block. */
typedef struct mc_iso14251_plan {
    mc_iso14251_parameters parameters;
    bool excerpt;     /* it starts with a gap, and has no End of Data Block */
    bool from_datum;  /* the file says that its positions are true */
    bool second_wrap; /* it starts in Half-Wrap 2 */
    bool eod;
    uint32_t first_count;
    int64_t bot_nm;  /* where the Density ID starts */
    int64_t data_nm; /* where it ends, and where an excerpt starts */
    int64_t eot_nm;
    int64_t stop_nm;       /* Half-Wrap 2 may come no nearer than this */
    const char *volid;     /* the VOLID Mark's bits as `0` and `1`, or "" */
    size_t max_packets;    /* in a block */
    size_t max_block_size; /* of its packets; a longer packet gets a block of its own */
} mc_iso14251_plan;

mc_iso14251_plan mc_iso14251_plan_of(const mc_context *context);

/* Sees each mark before it is recorded, and each block after each stage, and may change them. */
typedef struct mc_iso14251_editor {
    void *state;
    bool (*mark)(void *state, mc_iso14251_mark *mark, mc_error *error);
    bool (*block)(void *state, mc_iso14251_stage stage, mc_iso14251_block_stages *block,
                  mc_error *error);
} mc_iso14251_editor;

typedef struct mc_iso14251_encoder mc_iso14251_encoder;

/* Begins the file, and records what comes before the data. `editor` may be NULL. */
mc_iso14251_encoder *mc_iso14251_encoder_open(const mc_iso14251_plan *plan,
                                              const mc_run_writer *writer,
                                              const mc_iso14251_editor *editor, mc_error *error);
void mc_iso14251_encoder_close(mc_iso14251_encoder *self);

/* These two turn to Half-Wrap 2 when they near EOT. A full tape is an MC_ERROR_LIMIT. */
bool mc_iso14251_encode_record(mc_iso14251_encoder *self, const mc_iso14251_udr *udr,
                               mc_error *error);
bool mc_iso14251_encode_tape_mark(mc_iso14251_encoder *self, mc_error *error);

bool mc_iso14251_encode_erase_gap(mc_iso14251_encoder *self, mc_error *error);
bool mc_iso14251_encode_eod(mc_iso14251_encoder *self, mc_error *error);

/* Records the Wrap Marks of both Half-Wraps here. */
bool mc_iso14251_encode_turn(mc_iso14251_encoder *self, mc_error *error);
bool mc_iso14251_encoder_finish(mc_iso14251_encoder *self, mc_error *error);

const mc_iso14251_codes *mc_iso14251_encoder_codes(const mc_iso14251_encoder *self);

#endif

/* ISO 5652: the edits of a spec, and the tape in the making that they act on. */
#ifndef MC_VECTORS_ISO5652_EDITS_H
#define MC_VECTORS_ISO5652_EDITS_H

#include "reference/base/random.h"
#include "reference/iso5652/recorder.h"
#include "vectors/edits.h"
#include "vectors/spec.h"

/* Each edit acts after the encoder's stage of this name. */
typedef enum mc_gcr_stage {
    MC_GCR_ARRANGED,
    MC_GCR_AUXILIARY_ADDED,
    MC_GCR_CRC_ADDED, /* and the residual character */
    MC_GCR_ECC_ADDED,
    MC_GCR_FRAMED,
    MC_GCR_LAID, /* this and the next are for every burst, not only blocks */
    MC_GCR_RECORDED
} mc_gcr_stage;

typedef struct mc_gcr_bench {
    mc_gcr_encoder encoder; /* its rows are those of any burst */
    mc_gcr_recorder recorder;
    mc_random random;
    bool is_block;
    int64_t end_nm;  /* of the burst, once it is recorded */
    int64_t next_nm; /* where the next will start */
} mc_gcr_bench;

typedef struct mc_gcr_edit {
    const char *name;
    const char *keys; /* beside `edit` and those that name the burst */
    mc_gcr_stage stage;
    bool (*apply)(mc_gcr_bench *bench, const mc_yaml *edit, mc_error *error);
} mc_gcr_edit;

/* The writer's mistakes, and what happens to rows and to the tape. Each ends with {0}. */
extern const mc_gcr_edit mc_gcr_block_edits[];
extern const mc_gcr_edit mc_gcr_row_edits[];

/* From row `first` on, moves each track later by so many ZEROs, or earlier by dropping cells. */
bool mc_gcr_shift_rows(mc_gcr_rows *rows, size_t first, const int64_t by[MC_GCR_TRACKS],
                       mc_error *error);

/* The index of `group`: its number from 1, `residual` or `crc`. */
size_t mc_gcr_edit_group(const mc_gcr_bench *bench, const mc_yaml *edit, mc_error *error);

enum { MC_GCR_MOST_EDIT_CELLS = 200 };

/* A length in mm under `key`, in nanometres. */
int64_t mc_gcr_edit_length(const mc_yaml *map, const char *key, int64_t otherwise_nm,
                           double least_mm, mc_error *error);

/* The row length that `row-percent`, a share by which rows are longer than nominal, calls for. */
uint32_t mc_gcr_edit_row_pm(const mc_yaml *map, mc_error *error);

#endif

/* ISO 5652: the edits of a spec, and the tape in the making that they act on. */
#ifndef MC_VECTORS_ISO5652_EDITS_H
#define MC_VECTORS_ISO5652_EDITS_H

#include "reference/base/random.h"
#include "reference/iso5652/format/tape_encoder.h"
#include "vectors/edits.h"
#include "vectors/spec.h"

/* Each edit acts after the encoder's stage of this name. */
typedef enum mc_iso5652_stage {
    MC_ISO5652_ARRANGED,
    MC_ISO5652_AUXILIARY_ADDED,
    MC_ISO5652_CRC_ADDED, /* and the residual character */
    MC_ISO5652_ECC_ADDED,
    MC_ISO5652_FRAMED,
    MC_ISO5652_ROWS_ENCODED, /* this and the next are for every burst, not only blocks */
    MC_ISO5652_RECORDED
} mc_iso5652_stage;

typedef struct mc_iso5652_edited_tape {
    mc_iso5652_encoder encoder; /* its rows are those of any burst */
    mc_iso5652_recorder recorder;
    mc_random random;
    bool is_block;
    int64_t end_nm;  /* of the burst, once it is recorded */
    int64_t next_nm; /* where the next will start */
} mc_iso5652_edited_tape;

typedef struct mc_iso5652_edit {
    const char *name;
    const char *keys; /* beside `edit` and those that name the burst */
    mc_iso5652_stage stage;
    bool (*apply)(mc_iso5652_edited_tape *tape, const mc_yaml *edit, mc_error *error);
} mc_iso5652_edit;

/* The writer's faults, and what happens to rows and to the tape. Each ends with {0}. */
extern const mc_iso5652_edit mc_iso5652_block_edits[];
extern const mc_iso5652_edit mc_iso5652_row_edits[];

/* From row `first` on, moves each track later by so many ZEROs, or earlier by dropping cells. */
bool mc_iso5652_shift_rows(mc_iso5652_rows *rows, size_t first, const int64_t by[MC_ISO5652_TRACKS],
                           mc_error *error);

/* The index of `group`: its number from 1, `residual` or `crc`. */
size_t mc_iso5652_edit_group(const mc_iso5652_edited_tape *tape, const mc_yaml *edit,
                             mc_error *error);

enum { MC_ISO5652_MAX_EDIT_CELLS = 200 };

/* A length in mm under `key`, in nanometres. */
int64_t mc_iso5652_edit_length(const mc_yaml *map, const char *key, int64_t otherwise_nm,
                               double min_mm, mc_error *error);

/* The row length that `row-percent`, a share by which rows are longer than nominal, calls for. */
uint32_t mc_iso5652_edit_row_pm(const mc_yaml *map, mc_error *error);

#endif

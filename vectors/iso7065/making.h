/* A vector of ISO 7065/2 in the making: the track in hand at each of the encoder's stages. */
#ifndef MC_VECTORS_ISO7065_MAKING_H
#define MC_VECTORS_ISO7065_MAKING_H

#include "reference/floppy/capture/output.h"
#include "reference/floppy/capture/playback.h"
#include "reference/iso7065/format/profile.h"
#include "vectors/edits.h"
#include "vectors/spec.h"

enum { MC_ISO7065_MAX_DATA = 1024 };

/* Each stage can show more than the one before, and needs a container that can too. */
typedef enum mc_iso7065_depth {
    MC_ISO7065_DEPTH_DATA,
    MC_ISO7065_DEPTH_SECTORS,
    MC_ISO7065_DEPTH_BYTES,
    MC_ISO7065_DEPTH_WINDOWS,
    MC_ISO7065_DEPTH_TIMES
} mc_iso7065_depth;

typedef struct mc_iso7065_making {
    const mc_spec *spec;
    mc_floppy_output *output;
    mc_floppy_recorder *recorder; /* the output's */
    mc_iso7065_depth depth;       /* of the output */
    mc_random random;
    mc_edits edits;
    mc_error *error;

    /* The track in hand. */
    unsigned address;
    bool removed;
    unsigned rate; /* that a list of sectors states */
    uint8_t data[MC_FLOPPY_MAX_PLANNED][MC_ISO7065_MAX_DATA];
    int64_t turn; /* the one being captured, from 1 */
    mc_floppy_timeline timeline, spare;
} mc_iso7065_making;

typedef enum mc_iso7065_stage {
    MC_ISO7065_STAGE_TRACK, /* the plan, before its sectors have data */
    MC_ISO7065_STAGE_PLAN,  /* before its EDCs are worked out */
    MC_ISO7065_STAGE_EDCS,
    MC_ISO7065_STAGE_BYTES,
    MC_ISO7065_STAGE_WINDOWS,
    MC_ISO7065_STAGE_TIMELINE
} mc_iso7065_stage;

typedef struct mc_iso7065_edit {
    const char *name;
    const char *keys; /* beside edit, cylinder and side. With `sector`, it is applied to each */
    mc_iso7065_stage stage;
    mc_iso7065_depth depth; /* the least; `apply` may ask for more */
    void (*apply)(mc_iso7065_making *making, const mc_yaml *edit, size_t sector);
} mc_iso7065_edit;

/* Each ends with {0}. */
extern const mc_iso7065_edit mc_iso7065_layout_edits[], mc_iso7065_timing_edits[];

/* Checks the name, keys and depth of every edit. */
bool mc_iso7065_read_edits(mc_iso7065_making *making);

/* Applies those of a stage that bear on the track in hand. */
bool mc_iso7065_apply_edits(mc_iso7065_making *making, mc_iso7065_stage stage);
bool mc_iso7065_has_edits(mc_iso7065_making *making, mc_iso7065_stage stage);

/* Sets an MC_ERROR_UNSUPPORTED unless the output is this deep. */
bool mc_iso7065_needs(mc_iso7065_making *making, const mc_yaml *node, mc_iso7065_depth depth);

/* The field that the edit's key `of` names: index, identifier or data. */
mc_floppy_extent mc_iso7065_extent_of(mc_iso7065_making *making, const mc_yaml *edit,
                                      size_t sector);

/* The byte that `of` and `at` name: `at` counts from the first byte after the field's mark. */
size_t mc_iso7065_byte_of(mc_iso7065_making *making, const mc_yaml *edit, size_t sector);

/* Plays the recorder's windows through the layout's drive, into the recorder's track. */
bool mc_iso7065_capture(mc_iso7065_making *making, size_t turn_bytes);

#endif

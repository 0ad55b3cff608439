/* The edits that a spec may make to a recording. docs/specs/iso14251.md lists them. */
#ifndef MC_VECTORS_ISO14251_EDITS_H
#define MC_VECTORS_ISO14251_EDITS_H

#include "reference/base/random.h"
#include "reference/base/yaml.h"
#include "reference/iso14251/format/encoder.h"
#include "vectors/edits.h"

/* One edit, and what it works on. */
typedef struct mc_iso14251_edit {
    const mc_yaml *node;
    mc_random *random;
    const mc_iso14251_codes *codes;
    mc_iso14251_stage stage; /* that the block has just been through */
    mc_iso14251_block_stages *block;
    mc_iso14251_mark *mark;
    struct mc_iso14251_tape *tape;
} mc_iso14251_edit;

/* Arrays of these end with {0}. `apply` returns whether it changed anything; it may set `error`. */
typedef struct mc_iso14251_edit_form {
    const char *name;
    const char *keys; /* beside those that choose the block or the mark */
    bool (*apply)(const mc_iso14251_edit *edit, mc_error *error);
} mc_iso14251_edit_form;

extern const mc_iso14251_edit_form mc_iso14251_byte_edits[];    /* called after every stage */
extern const mc_iso14251_edit_form mc_iso14251_pattern_edits[]; /* likewise */
extern const mc_iso14251_edit_form mc_iso14251_mark_edits[];
extern const mc_iso14251_edit_form mc_iso14251_tape_edits[];

/* From `least` to `most` digits 0 and 1 under `key`. Returns how many, or 0 if it is absent. */
unsigned mc_iso14251_yaml_bits(const mc_yaml *map, const char *key, unsigned min, unsigned max,
                               uint16_t *bits, mc_error *error);

/* Opens or closes room in a buffer: `removed` bytes at `at` give way to `added` zeros. */
bool mc_iso14251_splice(mc_buffer *buffer, size_t at, size_t removed, size_t added,
                        mc_error *error);

#endif

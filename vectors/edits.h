/* The `edits` of a spec: each is looked up in its maker's tables, and must meet something.
 *
 * What an edit does, and at which stage of the encoder, is the maker's own business. So a table's
 * rows are of the maker's own type, which starts with the two members of mc_edit_form. */
#ifndef MC_VECTORS_EDITS_H
#define MC_VECTORS_EDITS_H

#include "reference/base/yaml.h"

typedef struct mc_edit_form {
    const char *name; /* NULL ends a table */
    const char *keys; /* parted by spaces */
} mc_edit_form;

typedef struct mc_edit_table {
    const void *forms;
    size_t form_size;
    const char *keys; /* that all its edits take, beside `edit` and their own */
} mc_edit_table;

#define MC_EDIT_TABLE(forms, keys) ((mc_edit_table){forms, sizeof *(forms), keys})

typedef struct mc_edit {
    const mc_yaml *node;
    const void *form;  /* its row */
    size_t table, row; /* where that stands, from 0 */
    bool hit;          /* set by the maker, once the edit has met something */
} mc_edit;

/* In the spec's order. Starts as {0}. */
typedef struct mc_edits {
    mc_edit *items;
    size_t count;
} mc_edits;

/* Checks the name and the keys of every edit. On an error, `edits` holds those before it. */
bool mc_edits_read(mc_edits *edits, const mc_yaml *list, const mc_edit_table *tables,
                   size_t table_count, mc_error *error);

/* At the end. An edit that met nothing would leave a sound recording under a faulty one's name. */
bool mc_edits_all_hit(const mc_edits *edits, mc_error *error);
void mc_edits_free(mc_edits *edits);

/* --- Values that the edits of several standards take --- */

/* The list of track numbers under `key`, with bit n - 1 for track n; `otherwise` for none. */
uint32_t mc_edit_tracks(const mc_yaml *map, const char *key, uint32_t otherwise, unsigned tracks,
                        mc_error *error);

/* From `least` to `most` digits 0 and 1 under `key`, which spaces may part, each into a byte of
 * `bits`. Returns their number: 0 where the key is absent, or on an error. */
size_t mc_edit_bits(const mc_yaml *map, const char *key, size_t least, size_t most, uint8_t *bits,
                    mc_error *error);

#endif

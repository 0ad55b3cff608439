#include "vectors/edits.h"

#include "reference/base/memory.h"

#include <stdlib.h>
#include <string.h>

/* Fills in the edit's place if the table has its name, and returns its keys; or NULL. Names that
 * it passes over are added to `known`. */
static const char *find_in(const mc_edit_table *table, mc_nearest *name, char known[MC_TEXT_SIZE],
                           mc_edit *edit)
{
    for (edit->row = 0;; edit->row++) {
        mc_edit_form form;
        edit->form = (const char *)table->forms + edit->row * table->form_size;
        memcpy(&form, edit->form, sizeof form);
        if (!form.name) {
            return NULL;
        }
        if (strcmp(form.name, name->typed) == 0) {
            return form.keys;
        }
        mc_nearest_offer(name, form.name);
        mc_append(known, MC_TEXT_SIZE, " %s", form.name);
    }
}

static bool read_edit(mc_edit *edit, const mc_edit_table *tables, size_t table_count,
                      mc_error *error)
{
    const mc_yaml *const node = mc_yaml_require(edit->node, "edit", error);
    mc_nearest name = {.typed = mc_yaml_as_text(node, "", error)};
    if (mc_failed(error)) {
        return false;
    }
    char known[MC_TEXT_SIZE] = "";
    for (; edit->table < table_count; edit->table++) {
        const char *const shared = tables[edit->table].keys;
        const char *const own = find_in(&tables[edit->table], &name, known, edit);
        if (own) {
            const char *const keys =
                MC_TEXT("edit%s%s%s%s", *shared ? " " : "", shared, *own ? " " : "", own);
            return mc_yaml_keys(edit->node, keys, error);
        }
    }
    const char *const hint = MC_HINT(&name);
    return MC_YAML_ERROR(node, error, "there is no edit '%s'%s", name.typed,
                         *hint ? hint : MC_TEXT("; known here:%s", known));
}

bool mc_edits_read(mc_edits *edits, const mc_yaml *list, const mc_edit_table *tables,
                   size_t table_count, mc_error *error)
{
    *edits = (mc_edits){.items = mc_allocate(list->count + 1, sizeof(mc_edit), error)};
    for (; edits->items && edits->count < list->count; edits->count++) {
        mc_edit *const edit = &edits->items[edits->count];
        edit->node = list->items[edits->count];
        if (!read_edit(edit, tables, table_count, error)) {
            return false;
        }
    }
    return !mc_failed(error);
}

bool mc_edits_all_hit(const mc_edits *edits, mc_error *error)
{
    for (size_t i = 0; i < edits->count; i++) {
        if (!edits->items[i].hit) {
            return MC_YAML_ERROR(edits->items[i].node, error,
                                 "the recording has nothing for this edit to change");
        }
    }
    return !mc_failed(error);
}

void mc_edits_free(mc_edits *edits)
{
    free(edits->items);
    *edits = (mc_edits){0};
}

uint32_t mc_edit_tracks(const mc_yaml *map, const char *key, uint32_t otherwise, unsigned tracks,
                        mc_error *error)
{
    const mc_yaml *const list = mc_yaml_list(map, key, error);
    uint32_t set = 0;
    for (size_t i = 0; i < list->count; i++) {
        set |= UINT32_C(1) << (mc_yaml_as_integer(list->items[i], 1, 1, tracks, error) - 1);
    }
    return set != 0 ? set : otherwise;
}

size_t mc_edit_bits(const mc_yaml *map, const char *key, size_t least, size_t most, uint8_t *bits,
                    mc_error *error)
{
    const char *at = mc_yaml_text(map, key, NULL, error);
    if (!at) {
        return 0;
    }
    size_t count = 0;
    for (at += strspn(at, " "); (*at == '0' || *at == '1') && count < most; at += strspn(at, " ")) {
        bits[count++] = *at++ == '1';
    }
    if (*at != '\0' || count < least) {
        mc_yaml_store_error(mc_yaml_get(map, key), error, "'%s' takes %s digits, each 0 or 1", key,
                            least == most ? MC_TEXT("%zu", most)
                                          : MC_TEXT("%zu to %zu", least, most));
        return 0;
    }
    return count;
}

#include "runners/batch/subject.h"

#include <string.h>

mc_source *mc_subject_bytes(const mc_subject *input, mc_error *error)
{
    return input->file_set ? mc_file_set_member(input->file_set, input->member, error)
                           : mc_source_open(input->name, error);
}

bool mc_subject_is_file(const mc_subject *input)
{
    return !input->file_set && strcmp(input->name, "-") != 0 &&
           mc_same_file(input->name, input->name);
}

bool mc_subject_can_reopen(const mc_subject *input)
{
    return !input->trouble && !input->set && (input->file_set || mc_subject_is_file(input));
}

/* The record of the file, or of that member of its file set, if a list names it; else NULL. */
static const mc_ledger_file *find_listed(const mc_subject *input, size_t member, mc_error *error)
{
    const mc_ledger *const ledger = input->fixity ? &input->fixity->ledger : NULL;
    mc_ledger_file *file = NULL;
    if (ledger && ledger->tree.archive) {
        file = mc_ledger_at(ledger, (mc_tree_file){0, member});
    } else if (ledger && input->file_set) {
        char *const path =
            mc_path_join(input->prefix, mc_file_set_name(input->file_set, member), error);
        file = path ? mc_ledger_find(ledger, path) : NULL;
        free(path);
    } else if (ledger && mc_subject_can_reopen(input)) {
        file = mc_ledger_find(ledger, input->name);
    }
    return file && mc_ledger_hash(ledger, file, error) ? file : NULL;
}

bool mc_subject_is_listed(const mc_subject *input, mc_error *error)
{
    return find_listed(input, input->member, error) != NULL;
}

mc_standing mc_subject_standing(const mc_subject *input, mc_error *error)
{
    mc_standing standing = {0};
    if (!input->fixity || input->trouble) {
        return standing;
    }
    if (!input->set) {
        mc_standing_add(&standing, find_listed(input, input->member, error));
    }
    for (size_t i = 0; input->set && i < mc_file_set_count(input->file_set); i++) {
        if (mc_part_set_has(input->set, mc_file_set_name(input->file_set, i))) {
            mc_standing_add(&standing, find_listed(input, i, error));
        }
    }
    mc_standing_inherit(&standing, &input->holder);
    return standing;
}

/* Hashes the file, unless that was done on its way or for a list. */
static void measure(mc_subject *input, mc_error *error)
{
    const mc_ledger_file *const listed = find_listed(input, input->member, error);
    if (listed && !listed->trouble) {
        input->digest = listed->sha256;
        input->size = listed->size;
    }
    if (input->digest.text[0] == '\0' && mc_subject_can_reopen(input)) {
        mc_error ignored = {0}; /* its result tells why it cannot be read */
        mc_source *const source = mc_subject_bytes(input, &ignored);
        mc_source_close(source ? mc_sha256_tee(source, &input->digest, &input->size, &ignored)
                               : NULL);
    }
}

bool mc_subject_measure(mc_subject *input, mc_result *result, mc_error *error)
{
    measure(input, error);
    if (input->digest.text[0] != '\0') {
        result->sha256 = mc_result_keep(result, input->digest.text, error);
        result->size = input->size;
    }
    return !mc_failed(error);
}

bool mc_subject_measure_parts(const mc_subject *input, mc_result *result, mc_error *error)
{
    const size_t files = mc_file_set_count(input->file_set);
    size_t count = 0;
    for (size_t i = 0; i < files; i++) {
        count += mc_part_set_has(input->set, mc_file_set_name(input->file_set, i));
    }
    mc_part *const parts = mc_arena_allocate(result->arena, count, sizeof *parts, error);
    mc_buffer path = {0};
    result->parts = parts;
    for (size_t i = 0; parts && i < files && !mc_failed(error); i++) {
        const char *const name = mc_file_set_name(input->file_set, i);
        path.size = 0;
        if (mc_part_set_has(input->set, name) &&
            mc_buffer_print(&path, error, "%s%s", input->prefix, name)) {
            mc_subject part = {.name = name,
                               .file_set = input->file_set,
                               .member = i,
                               .prefix = input->prefix,
                               .fixity = input->fixity};
            measure(&part, error);
            parts[result->part_count++] = (mc_part){
                mc_result_keep(result, mc_buffer_text(&path), error),
                mc_result_keep(result, *part.digest.text ? part.digest.text : NULL, error),
                part.size};
            result->size += part.size;
        }
    }
    mc_buffer_free(&path);
    return !mc_failed(error);
}

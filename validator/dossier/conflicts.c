#include "validator/dossier/conflicts.h"

#include <inttypes.h>
#include <string.h>
#include <zlib.h>

enum {
    NEEDS_LISTED = 8,
    MAX_CLOSING_MARKS = 4 /* chosen: a host's driver and an imaging program each add up to two */
};

void mc_conflicts_free(mc_conflicts *conflicts)
{
    for (size_t i = 0; i < conflicts->file_count; i++) {
        free(conflicts->files[i].identity);
    }
    free(conflicts->files);
    free(conflicts->used);
    mc_names_free(&conflicts->remarks);
    mc_buffer_free(&conflicts->needs);
}

/* --- Files that cannot both be right --- */

static mc_file_marks marks_of(const mc_evidence_file *file, const mc_result *result)
{
    mc_file_marks marks = {.file = file,
                           .has_data = result->data_sha256 && !mc_data_is_lost(result->condition),
                           .compressed = mc_result_fact(result, MC_CLAIM_COMPRESSION) != NULL,
                           .content = result->content,
                           .framing = result->framing};
    mc_format(marks.data.text, sizeof marks.data.text, "%s",
              marks.has_data ? result->data_sha256 : "");
    return marks;
}

/* The framing is a running CRC, so the marks that one has more of can be added to the other. */
static bool differ_only_in_closing_marks(const mc_file_marks *fewer, const mc_file_marks *more)
{
    static const uint8_t mark[] = {0xFF, 0xFF, 0xFF, 0xFF};
    const uint64_t extra = more->content.marks - fewer->content.marks;
    uint32_t framing = fewer->framing;
    for (uint64_t i = 0; i < extra && i < MAX_CLOSING_MARKS; i++) {
        framing = (uint32_t)crc32_z(framing, mark, sizeof mark);
    }
    return framing == more->framing;
}

/* Returns `text`, or NULL if they hold the same. */
static const char *difference(const mc_conflicts *self, const mc_file_marks *a,
                              const mc_file_marks *b, char *text, size_t size)
{
    if (a->content.records != b->content.records) {
        return mc_format(text, size, "%" PRIu64 " record%s against %" PRIu64, a->content.records,
                         mc_plural(a->content.records), b->content.records);
    }
    if (a->compressed != b->compressed &&
        mc_scope_of(self->dossier->claim.standard).stays_compressed) {
        return NULL;
    }
    if (strcmp(a->data.text, b->data.text) != 0) {
        return mc_format(text, size, "their records have other bytes");
    }
    const bool fewer = a->content.marks <= b->content.marks;
    return differ_only_in_closing_marks(fewer ? a : b, fewer ? b : a)
               ? NULL
               : mc_format(text, size, "their records or marks are placed otherwise");
}

/* A capture of some of the tracks cannot hold the data of them all. */
static bool is_part_of(const mc_file_marks *part, const mc_file_marks *whole)
{
    return part->capture && part->tracks != whole->tracks && (part->tracks & ~whole->tracks) == 0;
}

static bool hold_to_others(const mc_conflicts *self, const mc_file_marks *added, mc_error *error)
{
    const mc_evidence_file *const file = added->file;
    const bool one_medium = self->dossier->claim.kind == MC_CLAIM_MEDIUM;
    char text[MC_TEXT_SIZE];
    for (const mc_file_marks *other = self->files; other < added; other++) {
        if (added->identity && other->identity && strcmp(added->identity, other->identity) == 0) {
            return MC_YAML_ERROR(file->node, error,
                                 "%s is listed twice: it is the same as %s in line %" PRIu32,
                                 file->name, other->file->name, other->file->node->line);
        }
        if (one_medium && added->has_data && other->has_data && file->track == other->file->track &&
            !is_part_of(added, other) && !is_part_of(other, added) &&
            difference(self, added, other, text, sizeof text)) {
            return MC_YAML_ERROR(file->node, error,
                                 "%s and %s hold different data, so they are not both the whole "
                                 "medium: %s. A part takes 'excerpt: true'%s",
                                 file->name, other->file->name, text,
                                 mc_scope_tracks(self->dossier->claim.standard) > 0
                                     ? ", and a capture of one track 'track: N'"
                                     : "");
        }
    }
    return true;
}

bool mc_conflicts_add_file(mc_conflicts *conflicts, const mc_evidence_file *file, mc_origin origin,
                           const mc_result *result, const mc_result *given, mc_error *error)
{
    mc_file_marks *const files = mc_grow(conflicts->files, &conflicts->file_capacity,
                                         conflicts->file_count + 1, sizeof *files, error);
    if (!files) {
        return false;
    }
    conflicts->files = files;
    mc_file_marks *const added = &files[conflicts->file_count++];
    *added = marks_of(file, result);
    added->has_data &= origin.weight == MC_WEIGHT_WHOLE || origin.weight == MC_WEIGHT_EMPTY;
    added->capture = mc_origin_is_capture(origin);
    added->tracks = mc_scope_tracks_in(conflicts->dossier->claim.standard, result);
    added->identity =
        result->sha256 ? mc_duplicate(result->sha256, error) : realpath(file->path, NULL);
    if (!hold_to_others(conflicts, added, error)) {
        return false;
    }
    char text[MC_TEXT_SIZE];
    const mc_file_marks data = given ? marks_of(file, given) : (mc_file_marks){0};
    if (given && (!data.has_data || result->excerpt || origin.weight == MC_WEIGHT_SHEET)) {
        return MC_YAML_ERROR(file->node, error, "%s cannot be compared with %s: %s", file->name,
                             file->data_name,
                             given->error     ? given->error
                             : !data.has_data ? "that is no sound image of test data"
                                              : "it is no whole recording");
    }
    if (given && added->has_data && difference(conflicts, added, &data, text, sizeof text)) {
        return MC_YAML_ERROR(file->node, error,
                             "%s does not hold the data of %s: %s. Either it is another "
                             "recording, or the drive did not write what it was given",
                             file->name, file->data_name, text);
    }
    return !mc_failed(error);
}

/* --- Written reasons --- */

/* Without the name of a file, only a reason that names the rule will do. */
static const char *take_reason(mc_conflicts *self, const char *id, const char *name,
                               mc_error *error)
{
    const mc_dossier *const dossier = self->dossier;
    if (!self->used) {
        self->used = mc_allocate(dossier->reason_count + 1, sizeof *self->used, error);
    }
    for (size_t i = 0; self->used && i < dossier->reason_count; i++) {
        const mc_reason *const reason = &dossier->reasons[i];
        const bool of_file = !name || !reason->file || strcmp(reason->file, name) == 0;
        if (of_file && (reason->rule ? strcmp(reason->rule, id) == 0 : name != NULL)) {
            self->used[i] = true;
            return reason->text;
        }
    }
    return NULL;
}

static void remark(mc_conflicts *self, const char *conflict, const char *reason, mc_error *error)
{
    mc_buffer text = {0};
    if (mc_buffer_print(&text, error, "%s. The reason given: %s", conflict, reason)) {
        mc_names_add(&self->remarks, mc_buffer_text(&text), error);
    }
    mc_buffer_free(&text);
}

void mc_conflicts_add_failure(mc_conflicts *conflicts, const char *name,
                              const mc_rule_result *reported, mc_error *error)
{
    const char *const id = reported->rule->id;
    const char *reason = take_reason(conflicts, id, name, error);
    reason = !reason && reported->status == MC_WAIVED ? reported->reason : reason;
    if (reason) {
        conflicts->explained++;
        remark(conflicts, MC_TEXT("%s fails %s, which does not bind this claim", name, id), reason,
               error);
    } else if (conflicts->open++ < NEEDS_LISTED) {
        mc_buffer_print(&conflicts->needs, error, "%s%s fails %s", conflicts->open > 1 ? "; " : "",
                        name, id);
    } else if (conflicts->open == NEEDS_LISTED + 1) {
        mc_buffer_print(&conflicts->needs, error, "; and more");
    }
}

void mc_conflicts_settle(mc_conflicts *conflicts, mc_rule_tally *tally, mc_error *error)
{
    if (mc_rule_tally_is_disputed(tally)) {
        tally->written_reason = take_reason(conflicts, tally->rule->id, NULL, error);
    }
    if (tally->written_reason) {
        char conflict[2 * MC_ERROR_SIZE];
        mc_format(conflict, sizeof conflict, "%s passes %s, though %s", tally->proof.name,
                  tally->rule->id, tally->doubt);
        remark(conflicts, conflict, tally->written_reason, error);
    }
}

void mc_conflicts_end(mc_conflicts *conflicts, mc_error *error)
{
    for (size_t i = 0; i < conflicts->dossier->reason_count; i++) {
        if (!conflicts->used || !conflicts->used[i]) {
            mc_names_add(&conflicts->remarks,
                         MC_TEXT("the reason in line %" PRIu32 " explains nothing",
                                 conflicts->dossier->reasons[i].line),
                         error);
        }
    }
}

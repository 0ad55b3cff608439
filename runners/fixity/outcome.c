#include "runners/fixity/outcome.h"

#include "reports/audit/audit.h"

#include <inttypes.h>
#include <string.h>

enum { NAMED_IN_HEADLINE = 3 };

static const struct {
    const char *clause, *name;
    const char *summary;
    const char *one, *several; /* after a count; NULL where the first finding says it all */
} rules[MC_FIXITY_RULE_COUNT] = {
    {"list", "match", "Each listed file has the listed checksum", "checksum differs",
     "checksums differ"},
    {"list", "present", "Each listed file is there and can be read",
     "listed file is absent or unreadable", "listed files are absent or unreadable"},
    {"list", "name", "Each name is that of a plain file within the list's folder",
     "name was not followed", "names were not followed"},
    {"list", "line", "Each checksum in the list can be read", "line cannot be read",
     "lines cannot be read"},
    {"list", "understood", "The list holds only comments, and checksums that can be checked",
     "line was passed over", "lines were passed over"},
    {"bag", "listed", "The manifests name each file of the payload", "file is not listed",
     "files are not listed"},
    {"bag", "oxum", "The payload has the bytes and files that Payload-Oxum gives", NULL, NULL},
    {"bag", "form", "The bag has a declaration and a manifest, and its tag files are well formed",
     NULL, NULL},
};

typedef struct judge {
    const mc_ledger *ledger;
    const mc_list *list;
    mc_result *result;
    mc_misses misses[MC_FIXITY_RULE_COUNT];
    uint64_t matched;
    mc_error *error;
} judge;

static void miss(judge *self, mc_fixity_rule rule, mc_finding finding)
{
    mc_misses_add(&self->misses[rule], finding, self->result->arena, self->error);
}

static void copy_misses(judge *self)
{
    for (mc_fixity_rule rule = 0; rule < MC_FIXITY_RULE_COUNT; rule++) {
        const mc_misses *const early = &self->list->misses[rule];
        for (size_t i = 0; i < early->kept_count; i++) {
            miss(self, rule, early->kept[i]);
        }
        self->misses[rule].count = early->count;
    }
}

static void judge_claim(judge *self, const mc_claim *claim)
{
    const mc_ledger_file *const file = claim->file;
    if (!file->trouble && !claim->found) {
        self->matched++;
        return;
    }
    char where[MC_MAX_PLACE];
    const char *const folder = self->list->folder;
    mc_list_place(self->list, claim->list, claim->line,
                  file->path + (mc_starts_with(file->path, folder) ? strlen(folder) : 0), where);
    if (file->trouble) {
        miss(self, MC_FIXITY_PRESENT, (mc_finding){where, file->trouble, "the file"});
    } else {
        miss(self, MC_FIXITY_MATCH,
             (mc_finding){where,
                          MC_TEXT("%s %s", mc_algorithm_name(claim->algorithm), claim->found),
                          claim->digits});
    }
}

static void judge_oxum(judge *self, const mc_bag *bag)
{
    uint64_t bytes = 0;
    for (size_t i = 0; i < bag->payload_count; i++) {
        mc_ledger_hash(self->ledger, bag->payload[i], self->error);
        bytes += bag->payload[i]->size;
    }
    if (bytes != bag->oxum_bytes || bag->payload_count != bag->oxum_files) {
        miss(self, MC_FIXITY_BAG_OXUM,
             (mc_finding){"Payload-Oxum",
                          MC_TEXT("%" PRIu64 " bytes in %zu file%s", bytes, bag->payload_count,
                                  mc_plural(bag->payload_count)),
                          MC_TEXT("%" PRIu64 " in %" PRIu64, bag->oxum_bytes, bag->oxum_files)});
    }
}

static uint64_t count_looked(const judge *self, mc_fixity_rule rule)
{
    const mc_list *const list = self->list;
    switch (rule) {
    case MC_FIXITY_MATCH:
        return self->matched + self->misses[rule].count;
    case MC_FIXITY_LINE:
    case MC_FIXITY_UNDERSTOOD:
        return list->entries + self->misses[rule].count;
    case MC_FIXITY_BAG_LISTED:
        return list->bag->payload_count;
    case MC_FIXITY_BAG_OXUM:
        return list->bag->has_oxum;
    case MC_FIXITY_BAG_FORM:
        return 1;
    default:
        return list->entries;
    }
}

static mc_rule_result outcome_of(const judge *self, mc_fixity_rule index, bool strict)
{
    const mc_misses *const misses = &self->misses[index];
    mc_arena *const arena = self->result->arena;
    const bool advice = index == MC_FIXITY_UNDERSTOOD;
    const mc_rule rule = {
        .id = mc_result_keep(self->result,
                             MC_TEXT("fixity:%s:%s", rules[index].clause, rules[index].name),
                             self->error),
        .standard = "fixity",
        .clause = rules[index].clause,
        .summary = rules[index].summary,
        .level = advice ? MC_SHOULD : MC_SHALL,
        .unit = "",
        .symbol = "",
        .quantity = rules[index].summary};
    const uint64_t looked = count_looked(self, index);
    return (mc_rule_result){
        .rule = mc_arena_copy(arena, &rule, 1, sizeof rule, self->error),
        .status = misses->count == 0  ? (looked > 0 ? MC_PASS : MC_NOT_APPLICABLE)
                  : advice && !strict ? MC_WARN
                                      : MC_FAIL,
        .looked = looked > misses->count ? looked : misses->count,
        .count = misses->count,
        .findings = misses->kept ? mc_arena_copy(arena, misses->kept, misses->kept_count,
                                                 sizeof(mc_finding), self->error)
                                 : NULL,
        .finding_count = misses->kept_count};
}

static void tell_misses(const judge *self, mc_fixity_rule rule, mc_buffer *text)
{
    const mc_misses *const misses = &self->misses[rule];
    const mc_finding *const first = misses->kept;
    if (!rules[rule].one || (misses->count == 1 && rule >= MC_FIXITY_NAME)) {
        mc_buffer_print(text, self->error, "%s%sfound %s, required %s; ", first->where,
                        *first->where ? ": " : "", first->found, first->required);
        return;
    }
    mc_buffer_print(text, self->error, "%" PRIu64 " %s", misses->count,
                    misses->count == 1 ? rules[rule].one : rules[rule].several);
    for (size_t i = 0; i < misses->kept_count && i < NAMED_IN_HEADLINE; i++) {
        mc_buffer_print(text, self->error, "%s%s", i == 0 ? ": " : ", ", first[i].where);
    }
    mc_buffer_print(text, self->error, "%s; ", misses->count > NAMED_IN_HEADLINE ? ", ..." : "");
}

static void describe(const judge *self)
{
    const mc_list *const list = self->list;
    mc_buffer text = {0};
    for (mc_fixity_rule rule = 0; rule < MC_FIXITY_RULE_COUNT; rule++) {
        if (self->misses[rule].kept_count > 0) {
            tell_misses(self, rule, &text);
        }
    }
    if (list->entries == 0) {
        mc_buffer_print(&text, self->error, "nothing was checked");
    } else {
        mc_buffer_print(&text, self->error, "%" PRIu64 " of %" PRIu64 " checksum%s matched",
                        self->matched, list->entries, mc_plural(list->entries));
    }
    const char *joint = " (";
    for (mc_algorithm i = 0; i < MC_ALGORITHM_COUNT && list->entries > 0; i++) {
        if (list->algorithms >> i & 1U) {
            mc_buffer_print(&text, self->error, "%s%s%s", joint, mc_algorithm_name(i),
                            list->algorithms >> i == 1 ? ")" : "");
            joint = ", ";
        }
    }
    if (list->bag && list->bag->fetch_count > 0) {
        mc_buffer_print(&text, self->error, "; fetch.txt names %zu file%s, and nothing was fetched",
                        list->bag->fetch_count, mc_plural(list->bag->fetch_count));
    }
    self->result->headline = mc_result_keep(self->result, mc_buffer_text(&text), self->error);
    mc_result_add_fact(self->result, MC_FACT_FIXITY, mc_buffer_text(&text), self->error);
    if (list->bag && *list->bag->version) {
        mc_result_add_fact(self->result, "BagIt version", list->bag->version, self->error);
    }
    mc_buffer_free(&text);
}

mc_result *mc_list_result(const mc_ledger *ledger, const mc_list *list, const char *name,
                          bool strict, mc_error *error)
{
    mc_result *const result = mc_result_create(name, error);
    if (!result) {
        return NULL;
    }
    judge self = {ledger, list, result, .error = error};
    copy_misses(&self);
    for (const mc_claim *claim = list->first; claim && mc_ledger_hash(ledger, claim->file, error);
         claim = claim->next_of_list) {
        judge_claim(&self, claim);
    }
    if (list->bag && list->bag->has_oxum) {
        judge_oxum(&self, list->bag);
    }
    result->kind = MC_KIND_CHECKSUMS;
    result->rule_count = list->bag ? MC_FIXITY_RULE_COUNT : MC_FIXITY_BAG_LISTED;
    result->rules =
        mc_arena_allocate(result->arena, result->rule_count, sizeof *result->rules, error);
    for (size_t i = 0; result->rules && i < result->rule_count; i++) {
        result->rules[i] = outcome_of(&self, (mc_fixity_rule)i, strict);
    }
    describe(&self);
    for (size_t i = 0; i < MC_FIXITY_RULE_COUNT; i++) {
        free(self.misses[i].kept);
    }
    if (mc_failed(error)) {
        mc_result_free(result);
        return NULL;
    }
    mc_result_settle(result);
    return result;
}

void mc_standing_add(mc_standing *standing, const mc_ledger_file *file)
{
    const mc_claim *match = NULL;
    const mc_claim *mismatch = NULL;
    standing->files++;
    if (!file || file->trouble) {
        return;
    }
    for (const mc_claim *claim = file->claims; claim; claim = claim->next_of_file) {
        *(claim->found ? &mismatch : &match) = claim;
    }
    standing->manifest = file->manifest;
    standing->matched += match != NULL;
    standing->match = standing->match ? standing->match : match;
    standing->mismatch = standing->mismatch ? standing->mismatch : mismatch;
    standing->left_out_of = standing->left_out_of ? standing->left_out_of : file->left_out_of;
}

void mc_standing_inherit(mc_standing *standing, const mc_standing *archive)
{
    if (!standing->mismatch && standing->matched < standing->files && !standing->left_out_of &&
        (archive->match || archive->mismatch)) {
        standing->match = archive->match;
        standing->mismatch = archive->mismatch;
        standing->inherited = true;
    }
}

static const char *standing_text(const mc_standing *standing, char *text, size_t size)
{
    const mc_claim *const claim = standing->mismatch ? standing->mismatch : standing->match;
    if (!standing->mismatch && standing->left_out_of) {
        return mc_format(text, size, "not listed in %s", standing->left_out_of);
    }
    if (!claim) {
        return NULL;
    }
    mc_format(text, size, "%s the %s in %s", standing->mismatch ? MC_FIXITY_DIFFERS : "matches",
              mc_algorithm_name(claim->algorithm), claim->list);
    if (standing->inherited) {
        mc_append(text, size, " for the archive that holds it");
    } else if (standing->files > 1 && standing->mismatch) {
        mc_append(text, size, " for %s", mc_base_name(claim->file->path));
    } else if (standing->files > 1) {
        mc_append(text, size, " for %zu of its %zu files", standing->matched, standing->files);
    }
    return text;
}

bool mc_standing_enter(const mc_standing *standing, mc_result *result, mc_error *error)
{
    char text[MC_ERROR_SIZE];
    if (standing->manifest && result->skipped) {
        result->error = "a manifest, whose result is that of the bag's bagit.txt";
    }
    if (!standing_text(standing, text, sizeof text) || result->kind == MC_KIND_CHECKSUMS) {
        return true;
    }
    if (result->skipped) { /* reports keep nothing else of such a file */
        char reason[2 * MC_ERROR_SIZE];
        mc_format(reason, sizeof reason, "%s; %s", result->error, text);
        result->error = mc_result_keep(result, reason, error);
        return !mc_failed(error);
    }
    if (standing->mismatch) {
        result->condition =
            result->condition > MC_CONDITION_SUSPECT ? result->condition : MC_CONDITION_SUSPECT;
        mc_result_add_loss(result, (mc_loss){.where = "", .what = text, .suspected = true}, error);
    }
    return mc_result_add_fact(result, MC_FACT_FIXITY, text, error) && !mc_failed(error);
}

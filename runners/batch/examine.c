#include "runners/batch/examine.h"

#include "reference/base/io/files.h"
#include "reference/containers/foreign/foreign.h"
#include "reference/containers/input.h"
#include "runners/batch/kinds.h"
#include "runners/batch/parts.h"
#include "runners/fixity/fixity.h"
#include "runners/fixity/outcome.h"

#include <string.h>

/* A few nested archives can list more inputs than there is time to judge. No archive spends
 * fewer bytes than this on a member that has a name of its own. */
enum { FREE_MEMBERS = 4096, MIN_BYTES_A_MEMBER = 4 };

/* One input: a file, a member of a file set, or a selection of its members. */
typedef struct subject {
    const mc_examiner *examiner;
    const char *name;
    mc_file_set *file_set; /* NULL for a file */
    size_t member;         /* of the file set, unless `set` is given */
    const mc_part_set *set;
    const mc_error *trouble; /* instead of any of those */
    bool found;
    const mc_digest *origin; /* of the files on disk that hold it; NULL if they cannot be told */
    unsigned depth;
    uint64_t *members_left; /* of all archives in its file */
    mc_digest digest;
    uint64_t size;                 /* with `digest` */
    const char *prefix;            /* of the paths of its parts: a folder, or an archive and '!' */
    char inner_name[MC_TEXT_SIZE]; /* of the file that was opened, which may lie in an archive */
    mc_passed_over passed_over;    /* the other members, where it is an archive with one image */
    const mc_fixity *fixity;       /* the lists among which it lies; NULL outside an audit */
    mc_standing holder;            /* what lists say of the archive that holds it */
} subject;

void mc_hash_options(struct sha256_ctx *hash, const mc_validation *validation)
{
    mc_sha256_text(hash, MAGCHECK_VERSION);
    mc_sha256_text(hash, mc_catalogue_digest().text);
    mc_sha256_text(hash, MC_TEXT("%s %d %d", validation->standard ? validation->standard : "",
                                 validation->strict, validation->context.excerpt));
    for (size_t i = 0; i < validation->context.setting_count; i++) {
        mc_sha256_text(hash, validation->context.settings[i].key);
        mc_sha256_text(hash, validation->context.settings[i].value);
    }
}

mc_digest mc_examiner_terms(const mc_examiner *examiner)
{
    struct sha256_ctx hash;
    sha256_init(&hash);
    mc_hash_options(&hash, &examiner->validation);
    mc_digest program;
    if (mc_sha256_file("/proc/self/exe", &program, &(mc_error){0})) {
        mc_sha256_text(&hash, program.text);
    }
    mc_sha256_text(&hash, examiner->audit ? "audit" : examiner->hash ? "hashed" : "");
    return mc_sha256_end(&hash);
}

static mc_source *open_bytes(const subject *input, mc_error *error)
{
    return input->file_set ? mc_file_set_member(input->file_set, input->member, error)
                           : mc_source_open(input->name, error);
}

static bool is_plain_file(const subject *input)
{
    return !input->file_set && strcmp(input->name, "-") != 0 &&
           mc_same_file(input->name, input->name);
}

static bool can_reopen(const subject *input)
{
    return !input->trouble && !input->set && (input->file_set || is_plain_file(input));
}

/* The record of the file, or of that member of its file set, if a list names it; else NULL. */
static const mc_ledger_file *find_listed(const subject *input, size_t member, mc_error *error)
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
    } else if (ledger && can_reopen(input)) {
        file = mc_ledger_find(ledger, input->name);
    }
    return file && mc_ledger_hash(ledger, file, error) ? file : NULL;
}

static mc_standing standing_of(const subject *input, mc_error *error)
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

/* What the lists say is entered only now, since they may change while a journal's result holds. */
static bool deliver(const subject *input, mc_result *result, mc_error *error)
{
    const mc_standing standing = standing_of(input, error);
    return !mc_failed(error) && mc_standing_enter(&standing, result, error) &&
           input->examiner->deliver(input->examiner->state, result, error);
}

/* Hashes the file, unless that was done on its way or for a list. */
static void measure(subject *input, mc_error *error)
{
    const mc_ledger_file *const listed = find_listed(input, input->member, error);
    if (listed && !listed->trouble) {
        input->digest = listed->sha256;
        input->size = listed->size;
    }
    if (input->digest.text[0] == '\0' && can_reopen(input)) {
        mc_error ignored = {0}; /* its result tells why it cannot be read */
        mc_source *const source = open_bytes(input, &ignored);
        mc_source_close(source ? mc_sha256_tee(source, &input->digest, &input->size, &ignored)
                               : NULL);
    }
}

static bool keep_measures(subject *input, mc_result *result, mc_error *error)
{
    measure(input, error);
    if (input->digest.text[0] != '\0') {
        result->sha256 = mc_result_keep(result, input->digest.text, error);
        result->size = input->size;
    }
    return !mc_failed(error);
}

static bool measure_parts(const subject *input, mc_result *result, mc_error *error)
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
            subject part = {.file_set = input->file_set,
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

/* Whether it is an archive of files, and no document that is packed as one. */
static bool holds_files(const subject *input)
{
    mc_error ignored = {0};
    mc_source *const source = mc_input_unwrap(open_bytes(input, &ignored), &ignored);
    if (!source || !mc_file_set_is_archive(source, input->name)) {
        mc_source_close(source);
        return false;
    }
    mc_file_set *const file_set = mc_file_set_of_archive(source, input->name, &ignored);
    const bool holds = file_set && !mc_name_foreign_archive(file_set, &ignored);
    mc_file_set_close(file_set);
    return holds;
}

static bool finish_for_audit(subject *input, mc_result *result, mc_error *error)
{
    if (can_reopen(input) &&
        (result->error_kind == MC_ERROR_COLLECTION ||
         (result->error_kind == MC_ERROR_UNKNOWN && !result->container && holds_files(input)))) {
        result->error_kind = MC_ERROR_COLLECTION;
        return true;
    }
    const bool measured = input->set && !input->trouble ? measure_parts(input, result, error)
                                                        : keep_measures(input, result, error);
    return measured && mc_assign_kind(result, *input->inner_name ? input->inner_name : input->name,
                                      input->found,
 mc_setting_text(&input->examiner->validation.context, "format", NULL) != NULL, error);
}

static mc_input *open_input(subject *input, const mc_context *context, mc_error *error)
{
    if (input->trouble) {
        mc_error_copy(error, input->trouble);
        return NULL;
    }
    if (input->set) {
        mc_file_set *const parts = mc_part_set_select(input->set, input->file_set, error);
        if (!parts) {
            mc_error_store(error, MC_ERROR_IO, "its files changed while they were read");
        }
        return mc_input_of_file_set(parts, input->name, context, error);
    }
    if (is_plain_file(input)) {
        return mc_input_open(input->name, context, error);
    }
    /* What can be read only once, or only slowly again, is hashed on its way. */
    mc_source *source = open_bytes(input, error);
    if (source && input->examiner->hash && !find_listed(input, input->member, error)) {
        source = mc_sha256_tee(source, &input->digest, &input->size, error);
    }
    return mc_input_of_source(source, input->name, context, error);
}

static mc_input *open_subject(void *state, const mc_context *context, mc_error *error)
{
    subject *const input = state;
    mc_input *const opened = open_input(input, context, error);
    const mc_passed_over *const others = opened ? mc_input_passed_over(opened) : NULL;
    if (input->examiner->audit && others && others->names.count > 0 && can_reopen(input)) {
        mc_input_close(opened);
        mc_error_store(error, MC_ERROR_COLLECTION, "the archive holds several files");
        return NULL;
    }
    mc_format(input->inner_name, sizeof input->inner_name, "%s",
              opened ? mc_base_name(opened->name) : "");
    for (size_t i = 0; others && i < others->names.count; i++) {
        const mc_error why = mc_passed_over_why(others, i);
        mc_passed_over_add(&input->passed_over, others->names.items[i], &why, error);
    }
    return opened;
}

/* Detection knows only the sizes of 8-inch disks. With a raw image's name, any size is tried.
 * Takes over `first`, and gives it back unless the second reading shows more. */
static mc_result *retry_as_raw(subject *input, mc_result *first, mc_error *error)
{
    static const mc_setting raw = {"format", "raw"};
    mc_validation validation = input->examiner->validation;
    validation.context.settings = &raw;
    validation.context.setting_count = 1;
    validation.context.progress = (mc_progress){0};
    mc_result *const second =
        mc_validate(&validation, input->name, (mc_opener){input, open_subject}, error);
    const bool better = !second || second->container || second->file_kind == MC_FILE_OTHER_IMAGE;
    mc_result_free(better ? first : second);
    return better ? second : first;
}

static mc_result *judge(subject *input, mc_error *error)
{
    mc_result *result = mc_validate(&input->examiner->validation, input->name,
                                    (mc_opener){input, open_subject}, error);
    if (result && input->examiner->audit && can_reopen(input) &&
        mc_may_be_raw(result, input->name)) {
        result = retry_as_raw(input, result, error);
    }
    if (!result) {
        return NULL;
    }
    if (input->examiner->audit) {
        if (finish_for_audit(input, result, error)) {
            return result;
        }
        mc_result_free(result);
        return NULL;
    }
    result->skipped = input->found && result->error_kind == MC_ERROR_UNKNOWN && !result->container;
    if (input->examiner->hash && !result->skipped &&
        (result->error_kind != MC_ERROR_COLLECTION || !can_reopen(input))) {
        keep_measures(input, result, error);
    }
    return result;
}

static bool examine_subject(subject *input, mc_error *error);

static bool examine_trouble(const subject *outer, const mc_error *trouble, mc_error *error)
{
    return examine_subject(
        &(subject){.examiner = outer->examiner, .name = outer->name, .trouble = trouble}, error);
}

static mc_result *find_stored(const subject *input, size_t place);
static bool store(const subject *input, size_t place, mc_result *result, mc_error *error);

/* In an audit the archive itself is a file too, and follows its members. */
static bool list_archive(subject *archive, size_t members, const mc_error *trouble, mc_error *error)
{
    mc_result *const stored = find_stored(archive, 1);
    mc_result *const result = stored ? stored : mc_result_create(archive->name, error);
    const bool listed = result &&
                        (stored || (keep_measures(archive, result, error) &&
                                    mc_describe_archive(result, members, trouble, error) &&
                                    store(archive, 1, result, error))) &&
                        deliver(archive, result, error);
    mc_result_free(result);
    return listed;
}

static bool examine_members(const subject *outer, mc_file_set *file_set, mc_error *error)
{
    const size_t count = mc_file_set_count(file_set);
    bool *const in_a_set = mc_allocate(count, sizeof *in_a_set, error);
    mc_buffer name = {0};
    mc_buffer prefix = {0};
    mc_buffer_print(&prefix, error, "%s!", outer->name);
    const mc_standing holder = standing_of(outer, error);
    mc_fixity fixity = {0};
    if (outer->fixity) {
        mc_fixity_of_archive(&fixity, file_set, error);
    }
    for (size_t i = 0; in_a_set && i < count && !mc_failed(error); i++) {
        if (in_a_set[i]) {
            continue;
        }
        const mc_part_set set = mc_part_set_of(mc_file_set_name(file_set, i));
        mc_file_set *const parts = mc_part_set_select(&set, file_set, error);
        subject member = {.examiner = outer->examiner,
                          .file_set = file_set,
                          .member = i,
                          .set = parts ? &set : NULL,
                          .prefix = mc_buffer_text(&prefix),
                          .found = true,
                          .origin = outer->origin,
                          .depth = outer->depth + 1,
                          .members_left = outer->members_left,
                          .fixity = outer->fixity ? &fixity : NULL,
                          .holder = holder};
        name.size = 0;
        mc_buffer_print(&name, error, "%s!%.*s%s", outer->name,
                        parts ? (int)set.stem_length : INT32_MAX, mc_file_set_name(file_set, i),
                        parts ? "*" : "");
        for (size_t k = i; parts && k < count; k++) {
            in_a_set[k] = in_a_set[k] || mc_part_set_has(&set, mc_file_set_name(file_set, k));
        }
        mc_file_set_close(parts);
        member.name = mc_buffer_text(&name);
        examine_subject(&member, error);
    }
    mc_buffer_free(&name);
    mc_fixity_free(&fixity);
    mc_buffer_free(&prefix);
    free(in_a_set);
    return !mc_failed(error);
}

/* The outermost archive has its own limit. */
static bool admit_members(const subject *archive, size_t count, mc_error *trouble)
{
    const size_t inner = archive->depth > 0 ? count : 0;
    if (inner > *archive->members_left) {
        return MC_ERROR(trouble, MC_ERROR_LIMIT,
                        "the archives within this file hold more than one file for every %d of "
                        "its bytes, the limit",
                        MIN_BYTES_A_MEMBER);
    }
    *archive->members_left -= inner;
    return true;
}

static bool examine_archive(subject *input, mc_error *error)
{
    mc_error trouble = {0};
    mc_file_set *file_set = NULL;
    if (input->depth >= MC_INPUT_MAX_LAYERS) {
        mc_error_store(&trouble, MC_ERROR_LIMIT, "archives are nested more than %d deep, the limit",
                       MC_INPUT_MAX_LAYERS);
    } else {
        mc_source *const source = mc_input_unwrap(open_bytes(input, &trouble), &trouble);
        if (source && !mc_file_set_is_archive(source, input->name)) {
            mc_error_store(&trouble, MC_ERROR_UNSUPPORTED,
                           "an archive of several inputs cannot be read from a pipe");
            mc_source_close(source);
        } else if (source) {
            file_set = mc_file_set_of_archive(source, input->name, &trouble);
        }
    }
    size_t members = 0;
    if (file_set && admit_members(input, mc_file_set_count(file_set), &trouble) &&
        examine_members(input, file_set, error)) {
        members = mc_file_set_count(file_set);
        mc_file_set_sound(file_set, &trouble);
    }
    mc_file_set_close(file_set);
    if (input->examiner->audit) {
        return !mc_failed(error) && list_archive(input, members, &trouble, error);
    }
    return !mc_failed(error) && (!mc_failed(&trouble) || examine_trouble(input, &trouble, error));
}

/* `place` is 0 for the input's own result, and then counts the members that it passed over. */
static mc_digest key_of(const subject *input, size_t place)
{
    struct sha256_ctx hash;
    sha256_init(&hash);
    mc_sha256_text(&hash, input->examiner->terms.text);
    mc_sha256_text(&hash, input->origin->text);
    mc_sha256_text(&hash, input->name);
    mc_sha256_text(&hash, MC_TEXT("%d %zu %zu", input->found, input->member, place));
    return mc_sha256_end(&hash);
}

static mc_result *find_stored(const subject *input, size_t place)
{
    if (!input->examiner->journal || !input->origin) {
        return NULL;
    }
    const mc_digest key = key_of(input, place);
    return mc_journal_find(input->examiner->journal, &key);
}

static bool store(const subject *input, size_t place, mc_result *result, mc_error *error)
{
    /* A failure of the machine says nothing of the file, so it is tried again next time. */
    if (!input->examiner->journal || !input->origin || result->error_kind == MC_ERROR_IO ||
        result->error_kind == MC_ERROR_MEMORY) {
        return true;
    }
    const mc_digest key = key_of(input, place);
    return mc_journal_add(input->examiner->journal, &key, result, error);
}

/* The result, as a skipped file, for a member that was passed over; NULL after the last. */
static mc_result *skip_member(const subject *input, size_t place, mc_error *error)
{
    if (place > input->passed_over.names.count) {
        return NULL;
    }
    const mc_error why = mc_passed_over_why(&input->passed_over, place - 1);
    mc_buffer name = {0};
    mc_result *result = NULL;
    if (mc_buffer_print(&name, error, "%s!%s", input->name,
                        input->passed_over.names.items[place - 1])) {
        result = judge(&(subject){.examiner = input->examiner,
                                  .name = mc_buffer_text(&name),
                                  .trouble = &why,
                                  .found = true},
                       error);
    }
    mc_buffer_free(&name);
    return result;
}

/* The input's own result goes in last, so that a journal which has it has the others too. */
static bool store_all(const subject *input, mc_result *result, mc_error *error)
{
    mc_result *other;
    for (size_t place = 1;
         input->origin && !mc_failed(error) && (other = skip_member(input, place, error));
         place++) {
        store(input, place, other, error);
        mc_result_free(other);
    }
    return !mc_failed(error) && store(input, 0, result, error);
}

static bool deliver_skipped(const subject *input, bool stored, mc_error *error)
{
    mc_result *other;
    for (size_t place = 1; !mc_failed(error) && (other = stored ? find_stored(input, place)
                                                                : skip_member(input, place, error));
         place++) {
        input->examiner->deliver(input->examiner->state, other, error);
        mc_result_free(other);
    }
    return !mc_failed(error);
}

/* A list's result depends on other files, so no journal keeps it. */
static bool examine_list(subject *input, const mc_list *list, mc_error *error)
{
    mc_result *const result = mc_list_result(&input->fixity->ledger, list, input->name,
                                             input->examiner->validation.strict, error);
    const bool done =
        result && keep_measures(input, result, error) && deliver(input, result, error);
    mc_result_free(result);
    return done;
}

static bool examine_subject(subject *input, mc_error *error)
{
    const mc_list *const list =
        input->fixity && can_reopen(input)
            ? mc_fixity_list(input->fixity, input->file_set
                                                ? mc_file_set_name(input->file_set, input->member)
                                                : input->name)
            : NULL;
    if (list) {
        return examine_list(input, list, error);
    }
    mc_result *const stored = find_stored(input, 0);
    mc_result *const result = stored ? stored : judge(input, error);
    bool done = result != NULL;
    if (done && result->error_kind == MC_ERROR_COLLECTION &&
        (input->file_set || is_plain_file(input))) {
        done = examine_archive(input, error);
    } else if (done) {
        done = (stored || store_all(input, result, error)) && deliver(input, result, error) &&
               deliver_skipped(input, stored != NULL, error);
    }
    mc_result_free(result);
    mc_passed_over_free(&input->passed_over);
    return done;
}

static bool hash_parts(struct sha256_ctx *hash, const char *folder, const subject *input)
{
    bool known = true;
    for (size_t i = 0; known && i < mc_file_set_count(input->file_set); i++) {
        const char *const name = mc_file_set_name(input->file_set, i);
        if (mc_part_set_has(input->set, name)) {
            char *const path = mc_path_join(folder, name, &(mc_error){0});
            mc_sha256_text(hash, name);
            known = path && mc_journal_hash_status(hash, path);
            free(path);
        }
    }
    return known;
}

bool mc_examine(const mc_examiner *examiner, const mc_task *task, mc_error *error)
{
    mc_error trouble = {0};
    const mc_part_set set = task->part ? mc_part_set_of(task->part) : (mc_part_set){0};
    uint64_t members_left = FREE_MEMBERS + task->bytes / MIN_BYTES_A_MEMBER;
    subject input = {.examiner = examiner,
                     .name = task->name,
                     .found = task->found,
                     .members_left = &members_left,
                     .fixity = examiner->fixity};
    if (task->trouble) {
        mc_error_store(&trouble, task->found ? MC_ERROR_UNKNOWN : MC_ERROR_IO, "%s", task->trouble);
    } else if (task->part) {
        input.file_set = mc_file_set_of_folder(task->folder, &trouble);
        input.set = &set;
    }
    char *const prefix = task->part ? mc_path_join(task->folder, "", &trouble) : NULL;
    input.prefix = prefix;
    input.trouble = mc_failed(&trouble) ? &trouble : NULL;

    struct sha256_ctx hash;
    sha256_init(&hash);
    const bool known = examiner->journal && !input.trouble &&
                       (input.set ? hash_parts(&hash, task->folder, &input)
                                  : mc_journal_hash_status(&hash, task->name));
    const mc_digest origin = known ? mc_sha256_end(&hash) : (mc_digest){0};
    input.origin = known ? &origin : NULL;
    const bool done = examine_subject(&input, error);
    mc_file_set_close(input.file_set);
    free(prefix);
    return done;
}

#include "runners/batch/examine.h"

#include "reference/base/io/files.h"
#include "reference/containers/input.h"
#include "runners/batch/kinds.h"
#include "runners/batch/subject.h"

#include <string.h>

/* A few nested archives can list more inputs than there is time to judge. No archive spends
 * fewer bytes than this on a member that has a name of its own. */
enum { FREE_MEMBERS = 4096, MIN_BYTES_A_MEMBER = 4 };

void mc_hash_options(struct sha256_ctx *hash, const mc_validation *validation)
{
    mc_sha256_text(hash, MAGCHECK_VERSION);
    mc_sha256_text(hash, mc_built_in_catalogue.digest);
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

/* What the lists say is entered only now, since they may change while a journal's result holds. */
static bool deliver(const mc_subject *input, mc_result *result, mc_error *error)
{
    const mc_standing standing = mc_subject_standing(input, error);
    return !mc_failed(error) && mc_standing_enter(&standing, result, error) &&
           input->examiner->deliver(input->examiner->state, result, error);
}

/* `place` is 0 for the input's own result, and then counts the members that it passed over. */
static mc_digest key_of(const mc_subject *input, size_t place)
{
    struct sha256_ctx hash;
    sha256_init(&hash);
    mc_sha256_text(&hash, input->examiner->terms.text);
    mc_sha256_text(&hash, input->origin->text);
    mc_sha256_text(&hash, input->name);
    mc_sha256_text(&hash, MC_TEXT("%d %zu %zu", input->found, input->member, place));
    return mc_sha256_end(&hash);
}

static mc_result *find_stored(const mc_subject *input, size_t place)
{
    if (!input->examiner->journal || !input->origin) {
        return NULL;
    }
    const mc_digest key = key_of(input, place);
    return mc_journal_find(input->examiner->journal, &key);
}

static bool store(const mc_subject *input, size_t place, mc_result *result, mc_error *error)
{
    /* A failure of the machine says nothing of the file, so it is tried again next time. */
    if (!input->examiner->journal || !input->origin || result->error_kind == MC_ERROR_IO ||
        result->error_kind == MC_ERROR_MEMORY) {
        return true;
    }
    const mc_digest key = key_of(input, place);
    return mc_journal_add(input->examiner->journal, &key, result, error);
}

static bool examine_subject(mc_subject *input, mc_error *error);

static bool examine_trouble(const mc_subject *outer, const mc_error *trouble, mc_error *error)
{
    return examine_subject(
        &(mc_subject){.examiner = outer->examiner, .name = outer->name, .trouble = trouble}, error);
}

/* In an audit the archive itself is a file too, and follows its members. */
static bool list_archive(mc_subject *archive, size_t members, const mc_error *trouble,
                         mc_error *error)
{
    mc_result *const stored = find_stored(archive, 1);
    mc_result *const result = stored ? stored : mc_result_create(archive->name, error);
    const bool listed = result &&
                        (stored || (mc_subject_measure(archive, result, error) &&
                                    mc_describe_archive(result, members, trouble, error) &&
                                    store(archive, 1, result, error))) &&
                        deliver(archive, result, error);
    mc_result_free(result);
    return listed;
}

static bool examine_members(const mc_subject *outer, mc_file_set *file_set, mc_error *error)
{
    const size_t count = mc_file_set_count(file_set);
    bool *const in_a_set = mc_allocate(count, sizeof *in_a_set, error);
    mc_buffer name = {0};
    mc_buffer prefix = {0};
    mc_buffer_print(&prefix, error, "%s!", outer->name);
    const mc_standing holder = mc_subject_standing(outer, error);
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
        mc_subject member = {.examiner = outer->examiner,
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
static bool admit_members(const mc_subject *archive, size_t count, mc_error *trouble)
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

static bool examine_archive(mc_subject *input, mc_error *error)
{
    mc_error trouble = {0};
    mc_file_set *file_set = NULL;
    if (input->depth >= MC_INPUT_MAX_LAYERS) {
        mc_error_store(&trouble, MC_ERROR_LIMIT, "archives are nested more than %d deep, the limit",
                       MC_INPUT_MAX_LAYERS);
    } else {
        mc_source *const source = mc_input_unwrap(mc_subject_bytes(input, &trouble), &trouble);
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

/* The result, as a skipped file, for a member that was passed over; NULL after the last. */
static mc_result *skip_member(const mc_subject *input, size_t place, mc_error *error)
{
    if (place > input->passed_over.names.count) {
        return NULL;
    }
    const mc_error why = mc_passed_over_why(&input->passed_over, place - 1);
    mc_buffer name = {0};
    mc_result *result = NULL;
    if (mc_buffer_print(&name, error, "%s!%s", input->name,
                        input->passed_over.names.items[place - 1])) {
        result = mc_subject_judge(&(mc_subject){.examiner = input->examiner,
                                                .name = mc_buffer_text(&name),
                                                .trouble = &why,
                                                .found = true},
                                  error);
    }
    mc_buffer_free(&name);
    return result;
}

/* The input's own result goes in last, so that a journal which has it has the others too. */
static bool store_all(const mc_subject *input, mc_result *result, mc_error *error)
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

static bool deliver_skipped(const mc_subject *input, bool stored, mc_error *error)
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
static bool examine_list(mc_subject *input, const mc_list *list, mc_error *error)
{
    mc_result *const result = mc_list_result(&input->fixity->ledger, list, input->name,
                                             input->examiner->validation.strict, error);
    const bool done =
        result && mc_subject_measure(input, result, error) && deliver(input, result, error);
    mc_result_free(result);
    return done;
}

static bool examine_subject(mc_subject *input, mc_error *error)
{
    const mc_list *const list =
        input->fixity && mc_subject_can_reopen(input)
            ? mc_fixity_list(input->fixity, input->file_set
                                                ? mc_file_set_name(input->file_set, input->member)
                                                : input->name)
            : NULL;
    if (list) {
        return examine_list(input, list, error);
    }
    mc_result *const stored = find_stored(input, 0);
    mc_result *const result = stored ? stored : mc_subject_judge(input, error);
    bool done = result != NULL;
    if (done && result->error_kind == MC_ERROR_COLLECTION &&
        (input->file_set || mc_subject_is_file(input))) {
        done = examine_archive(input, error);
    } else if (done) {
        done = (stored || store_all(input, result, error)) && deliver(input, result, error) &&
               deliver_skipped(input, stored != NULL, error);
    }
    mc_result_free(result);
    mc_passed_over_free(&input->passed_over);
    return done;
}

static bool hash_parts(struct sha256_ctx *hash, const char *folder, const mc_subject *input)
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
    mc_subject input = {.examiner = examiner,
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

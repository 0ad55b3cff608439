#include "runners/batch/kinds.h"

#include "reference/base/io/compression.h"
#include "reference/base/io/files.h"
#include "reference/containers/container.h"
#include "reference/containers/disk/raw.h"

#include <string.h>
#include <strings.h>

/* Beside those that the containers write. */
static const char *const image_extensions[] = {"tpc", "e11", "tape", "raw", "mfi"};
static const char *const raw_extensions[] = {"img", "ima", "dsk", "flp", "vfd", "rx01", "rx02"};
static const char *const archive_extensions[] = {"zip", "7z", "tar", "tgz", "tbz2", "txz"};

/* Under any compression's; "" for none. Returns `text`. */
static const char *extension_of(const char *path, char text[MC_TEXT_SIZE])
{
    size_t stem;
    mc_format(text, MC_TEXT_SIZE, "%s", mc_base_name(path));
    while (mc_compression_of_name(text, &stem) != MC_COMPRESSION_NONE) {
        text[stem] = '\0';
    }
    const char *const dot = strrchr(text, '.');
    return dot ? dot + 1 : "";
}

static bool is_among(const char *word, const char *const *words, size_t count)
{
    for (size_t i = 0; i < count; i++) {
        if (strcasecmp(word, words[i]) == 0) {
            return true;
        }
    }
    return false;
}

static bool has_raw_name(const char *name)
{
    return is_among(extension_of(name, (char[MC_TEXT_SIZE]){0}), raw_extensions,
                    MC_COUNT(raw_extensions));
}

/* .bin and .csv files may be anything. */
static bool promises_image(const char *name)
{
    static const char *const open_ended[] = {"", "bin", "csv"};
    const char *const extension = extension_of(name, (char[MC_TEXT_SIZE]){0});
    const mc_container *const container = mc_container_named(extension);
    return !is_among(extension, open_ended, MC_COUNT(open_ended)) &&
           ((container && container->stream != MC_STREAM_TABLE) || has_raw_name(name) ||
            is_among(extension, image_extensions, MC_COUNT(image_extensions)) ||
            is_among(extension, archive_extensions, MC_COUNT(archive_extensions)));
}

bool mc_may_be_raw(const mc_result *result, const char *name)
{
    return result->error_kind == MC_ERROR_UNKNOWN && !result->container && has_raw_name(name) &&
           (result->file_kind == MC_FILE_UNRECOGNISED || result->file_kind == MC_FILE_NEAR_MISS);
}

static mc_kind kind_of_unread(const mc_result *result, const char *name, bool found)
{
    /* The Finder leaves such a file of attributes beside each that it copies. */
    const bool promised = promises_image(name) && !mc_starts_with(mc_base_name(name), "._");
    switch (result->file_kind) {
    case MC_FILE_OTHER_IMAGE:
        return MC_KIND_OTHER_FORMAT;
    case MC_FILE_STAND_IN:
        return promised ? MC_KIND_MISNAMED : MC_KIND_STAND_IN;
    case MC_FILE_DOCUMENT:
    case MC_FILE_EMPTY:
        return promised ? MC_KIND_MISNAMED : MC_KIND_SIDECAR;
    case MC_FILE_NEAR_MISS: /* as many a program or font is */
        return promised || !found ? MC_KIND_IMAGE : MC_KIND_UNKNOWN;
    default:
        return promised || !found ? MC_KIND_UNDECODED : MC_KIND_UNKNOWN;
    }
}

/* Whether its code, a setting, a limit or the machine stopped us, so that another read would not
 * help. */
static bool is_undecoded(const mc_result *result)
{
    const mc_error_kind kind = result->error_kind;
    return result->condition == MC_CONDITION_UNREADABLE &&
           (result->other_medium || kind == MC_ERROR_USAGE || kind == MC_ERROR_SETTING ||
            kind == MC_ERROR_UNSUPPORTED || kind == MC_ERROR_LIMIT || kind == MC_ERROR_IO ||
            kind == MC_ERROR_MEMORY);
}

/* Any table of numbers could be a capture, given a sample rate. */
static bool is_table_of_numbers(const mc_result *result, const char *name)
{
    return !result->container && result->error_kind == MC_ERROR_USAGE && !promises_image(name);
}

/* The remarks on cylinders past the standard's last would read as if those had not been checked. */
static void drop_remarks_on_extent(mc_result *result, mc_error *error)
{
    const char **const kept =
        mc_arena_allocate(result->arena, result->remark_count, sizeof *kept, error);
    size_t count = 0;
    for (size_t i = 0; kept && i < result->remark_count; i++) {
        const char *const remark = result->remarks[i];
        if (!mc_starts_with(remark, "Cylinder addresses past") &&
            !mc_starts_with(remark, "Cylinders past")) {
            kept[count++] = remark;
        }
    }
    result->remarks = kept;
    result->remark_count = count;
}

static void drop_standard(mc_result *result, mc_error *error)
{
    drop_remarks_on_extent(result, error);
    size_t kept = 0;
    for (size_t i = 0; i < result->rule_count; i++) {
        if (strcmp(result->rules[i].rule->standard, result->standard) != 0) {
            result->rules[kept++] = result->rules[i];
        }
    }
    result->rule_count = kept;
    result->standard = NULL;
    result->headline = result->condition == MC_CONDITION_UNREADABLE ? result->headline : NULL;
    mc_result_settle(result);
}

/* Leaves what a report holds of a file that is only listed. */
static void list_only(mc_result *result)
{
    *result = (mc_result){.path = result->path,
                          .sha256 = result->sha256,
                          .size = result->size,
                          .kind = result->kind,
                          .error = result->error,
                          .error_kind = MC_ERROR_UNKNOWN,
                          .skipped = true,
                          .verdict = MC_VERDICT_ERROR,
                          .arena = result->arena};
}

/* A stream has no signature, and other files start alike. */
static bool is_chance_stream(const mc_result *result, const char *name)
{
    return result->container && strcmp(result->container, "kryoflux") == 0 &&
           result->condition == MC_CONDITION_UNREADABLE && result->part_count == 0 &&
           !promises_image(name);
}

/* A size proves less than a name that says something else. */
static bool is_belied(const mc_result *result, const char *name)
{
    return result->container && strcmp(result->container, "raw") == 0 && !has_raw_name(name) &&
           !mc_ends_with(name, ".raw") && promises_image(name);
}

static void refuse_guess(mc_result *result, mc_error *error)
{
    static const char why[] = "it is not of the format that its name says, though it has the size "
                              "of a raw disk image; --set format=raw reads it as one";
    *result = (mc_result){.path = result->path,
                          .sha256 = result->sha256,
                          .size = result->size,
                          .kind = MC_KIND_MISNAMED,
                          .error = why,
                          .error_kind = MC_ERROR_UNKNOWN,
                          .verdict = MC_VERDICT_ERROR,
                          .condition = MC_CONDITION_UNREADABLE,
                          .arena = result->arena};
    mc_result_add_loss(result, (mc_loss){.where = "", .what = why}, error);
}

static bool is_all_zeros(const mc_result *result)
{
    static const uint8_t zeros[4096];
    struct sha256_ctx hash;
    sha256_init(&hash);
    for (uint64_t done = 0; done < result->content.bytes; done += sizeof zeros) {
        sha256_update(&hash, mc_min_size(sizeof zeros, result->content.bytes - done), zeros);
    }
    return result->data_sha256 && strcmp(mc_sha256_end(&hash).text, result->data_sha256) == 0;
}

static void note_guess(mc_result *result, mc_error *error)
{
    if (result->condition == MC_CONDITION_SOUND && is_all_zeros(result)) {
        result->condition = MC_CONDITION_SUSPECT;
        mc_result_add_loss(
            result, (mc_loss){"", "every byte is zero, as after a failed copy", .suspected = true},
            error);
    }
    char rivals[MC_TEXT_SIZE];
    mc_raw_rivals(result->content.bytes, rivals, sizeof rivals);
    mc_result_add_fact(
        result, "guess",
        MC_TEXT("only the file's size gives the layout; %s%s",
                *rivals ? "these have that size too: " : "we know no other of that size", rivals),
        error);
}

bool mc_assign_kind(mc_result *result, const char *name, bool found, bool format_given,
                    mc_error *error)
{
    result->kind = MC_KIND_IMAGE;
    if (result->error_kind == MC_ERROR_UNKNOWN && !result->container) {
        result->kind = kind_of_unread(result, name, found);
    } else if (found && is_chance_stream(result, name)) {
        result->kind = MC_KIND_UNKNOWN;
        result->error = "it starts as a KryoFlux stream may, but holds no sector";
    } else if (found && is_table_of_numbers(result, name)) {
        result->kind = MC_KIND_UNKNOWN;
    } else if (is_undecoded(result)) {
        result->kind = MC_KIND_UNDECODED;
    } else if (result->condition == MC_CONDITION_NONE) {
        result->kind = MC_KIND_SIDECAR;
        result->error = "this is a table or a sheet of measurements";
    }
    if (result->other_medium && result->standard) {
        drop_standard(result, error);
    }
    if (!format_given && is_belied(result, name)) {
        refuse_guess(result, error);
    } else if (result->container && strcmp(result->container, "raw") == 0) {
        note_guess(result, error);
    }
    if (result->kind >= MC_KIND_OTHER_FORMAT) {
        list_only(result);
    }
    return !mc_failed(error);
}

bool mc_describe_archive(mc_result *result, size_t members, const mc_error *trouble,
                         mc_error *error)
{
    if (!mc_failed(trouble)) {
        result->kind = MC_KIND_ARCHIVE;
        result->error = mc_result_keep(
            result, MC_TEXT("an archive of %zu file%s", members, mc_plural(members)), error);
        list_only(result);
        return !mc_failed(error);
    }
    result->condition = members > 0 ? MC_CONDITION_DAMAGED : MC_CONDITION_UNREADABLE;
    result->error = mc_result_keep(result, trouble->message, error);
    result->error_kind = trouble->kind;
    result->kind = is_undecoded(result) ? MC_KIND_UNDECODED : MC_KIND_IMAGE;
    result->verdict = MC_VERDICT_ERROR;
    return mc_result_add_loss(result, (mc_loss){.where = "", .what = trouble->message}, error);
}

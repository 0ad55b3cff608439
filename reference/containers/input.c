#include "reference/containers/input.h"

#include "reference/base/io/compression.h"
#include "reference/base/io/files.h"
#include "reference/containers/capture/hole_watch.h"
#include "reference/containers/detect.h"
#include "reference/containers/foreign/foreign.h"
#include "reference/containers/tape/drive/device.h"
#include "reference/containers/tape/drive/drive_input.h"
#include "reference/containers/unread/bytes.h"

#include <string.h>

enum { LIST_SIZE = 600 }; /* of the names in one message */

/* An input with all that it owns. */
typedef struct opened {
    mc_input input; /* first, so that one pointer serves for both */
    mc_names names;
    mc_file_set *file_sets[MC_INPUT_MAX_LAYERS + 1]; /* outermost first */
    size_t file_set_count;
    unsigned layers;
    char inner_path[LIST_SIZE]; /* of the archive in hand within the file, as "a.zip!" */
    mc_passed_over passed_over;
    mc_hole_watch holes;
} opened;

static bool add_layer(unsigned *layers, mc_error *error)
{
    return ++*layers <= MC_INPUT_MAX_LAYERS ||
           MC_ERROR(error, MC_ERROR_LIMIT,
                    "more than %d layers of compression and archives, the limit",
                    MC_INPUT_MAX_LAYERS);
}

static mc_source *unwrap(mc_source *source, unsigned *layers, mc_error *error)
{
    mc_compression compression;
    while (source && (compression = mc_compression_of_source(source)) != MC_COMPRESSION_NONE) {
        if (!add_layer(layers, error)) {
            mc_source_close(source);
            return NULL;
        }
        source = mc_decompress(source, compression, error);
    }
    return source;
}

mc_source *mc_input_unwrap(mc_source *source, mc_error *error)
{
    unsigned layers = 0;
    return unwrap(source, &layers, error);
}

/* The container that takes `file_set` as one input, or NULL. */
static const mc_container *claimant_of(mc_file_set *file_set)
{
    const mc_container *container;
    for (size_t i = 0; (container = mc_container_at(i)); i++) {
        if (container->claims && container->claims(file_set)) {
            return container;
        }
    }
    return NULL;
}

/* Without a compression's extension, so that a container sees the name that it knows. */
static bool set_name(opened *open, const char *name, mc_error *error)
{
    size_t stem;
    if (!mc_names_add(&open->names, name, error)) {
        return false;
    }
    char *const copy = open->names.items[open->names.count - 1];
    mc_compression_of_name(copy, &stem);
    copy[stem] = '\0';
    open->input.name = copy;
    return true;
}

static bool start_container(mc_input *input, const mc_container *container, mc_error *error)
{
    input->container = container;
    input->format = container->id;
    input->stream = container->stream;
    input->evidence = container->evidence;
    input->excerpt = input->context->excerpt;
    if (input->source) {
        mc_source_reset_claims(input->source);
    }
    if (container->open(input, error)) {
        mc_hole_watch_start(&((opened *)input)->holes, input);
        return true;
    }
    mc_input_finish(input, error);
    return false;
}

/* An MC_ERROR_UNKNOWN if the member is of no kind that we read. */
static mc_error try_member(mc_file_set *file_set, size_t index)
{
    mc_error error = {0};
    mc_source *const source = mc_input_unwrap(mc_file_set_member(file_set, index, &error), &error);
    const char *const name = mc_file_set_name(file_set, index);
    if (source && !mc_file_set_is_archive(source, name)) {
        mc_detect(source, name, &error);
    }
    mc_source_close(source);
    return error;
}

/* Adds a name to a list in a message, or says how many are `left` once there is no room. */
static bool list_name(char text[LIST_SIZE], const char *name, size_t left)
{
    const bool fits = strlen(text) + strlen(name) + sizeof ", and 1000000 more, " < LIST_SIZE;
    mc_append(text, LIST_SIZE, "%s%s", *text ? ", " : "",
              fits ? name : MC_TEXT("%s%zu more", *text ? "and " : "", left));
    return fits;
}

static const char *list_members(const mc_file_set *file_set, char text[LIST_SIZE])
{
    const size_t count = mc_file_set_count(file_set);
    text[0] = '\0';
    for (size_t i = 0; i < count && list_name(text, mc_file_set_name(file_set, i), count - i);) {
        i++;
    }
    return text;
}

static bool pass_over(opened *open, const char *name, const mc_error *why, mc_error *error)
{
    mc_buffer path = {0};
    const bool added = mc_buffer_print(&path, error, "%s%s", open->inner_path, name) &&
                       mc_passed_over_add(&open->passed_over, mc_buffer_text(&path), why, error);
    mc_buffer_free(&path);
    return added;
}

/* Notes the members other than the parts that `claimant` reads. */
static bool pass_over_others(opened *open, const mc_container *claimant, mc_error *error)
{
    const mc_file_set *const file_set = open->input.file_set;
    const mc_error why = {.message = "not read: no part of the archive's one known image"};
    for (size_t i = 0; claimant->is_part && i < mc_file_set_count(file_set); i++) {
        const char *const name = mc_file_set_name(file_set, i);
        if (!claimant->is_part(name) && !pass_over(open, name, &why, error)) {
            return false;
        }
    }
    return true;
}

static void name_passed_over(const opened *open)
{
    const mc_names *const others = &open->passed_over.names;
    char list[LIST_SIZE] = "";
    for (size_t i = 0; i < others->count && list_name(list, others->items[i], others->count - i);) {
        i++;
    }
    if (others->count > 0) {
        mc_notice(open->input.context, MC_NOTICE_REMARK, NULL, "beside it, and not read: %s", list);
    }
}

/* The archive counts as the member that most suggests a missing image. */
static void refuse_members(const mc_file_set *file_set, const mc_passed_over *unknown,
                           mc_error *error)
{
    const size_t count = unknown->names.count;
    mc_error gravest = {.file_kind = count > 0 ? MC_FILE_DOCUMENT : MC_FILE_UNRECOGNISED};
    for (size_t i = 0; i < count && !mc_failed(&gravest); i++) {
        const mc_error why = mc_passed_over_why(unknown, i);
        if (why.file_kind == MC_FILE_UNRECOGNISED || why.file_kind == MC_FILE_EMPTY) {
            gravest.file_kind = MC_FILE_UNRECOGNISED;
        } else if (why.file_kind != MC_FILE_DOCUMENT) {
            gravest = why;
            mc_error_prefix(&gravest, unknown->names.items[i]);
        }
    }
    char list[LIST_SIZE];
    mc_file_set_sound(file_set, error);
    mc_error_store_unknown(error, gravest.file_kind, "the archive holds no file that we %s%s%s%s%s",
                           mc_failed(&gravest) ? "read" : "know", count > 0 ? ": " : "",
                           list_members(file_set, list), mc_failed(&gravest) ? "; " : "",
                           gravest.message);
}

/* An archive is one input if it holds one file, or one beside others of no known kind. */
static bool find_only_member(opened *open, size_t *only, mc_error *error)
{
    mc_file_set *const file_set = open->input.file_set;
    const size_t count = mc_file_set_count(file_set);
    mc_passed_over unknown = {0};
    size_t known = count == 1;
    *only = 0;
    for (size_t i = 0; count > 1 && i < count && known < 2 && !mc_failed(error); i++) {
        const mc_error why = try_member(file_set, i);
        if (why.kind == MC_ERROR_UNKNOWN) {
            mc_passed_over_add(&unknown, mc_file_set_name(file_set, i), &why, error);
        } else {
            *only = i;
            known++;
        }
    }
    char list[LIST_SIZE];
    if (known == 0) {
        refuse_members(file_set, &unknown, error);
    } else if (known > 1) {
        mc_error_store(error, MC_ERROR_COLLECTION, "the archive holds several inputs: %s",
                       list_members(file_set, list));
    }
    for (size_t i = 0; i < unknown.names.count && !mc_failed(error); i++) {
        const mc_error why = mc_passed_over_why(&unknown, i);
        pass_over(open, unknown.names.items[i], &why, error);
    }
    mc_passed_over_free(&unknown);
    if (!mc_failed(error)) {
        mc_append(open->inner_path, sizeof open->inner_path, "%s!",
                  mc_file_set_name(file_set, *only));
    }
    return !mc_failed(error);
}

static void hold_file_set(opened *open, mc_file_set *file_set)
{
    open->file_sets[open->file_set_count++] = file_set;
    open->input.file_set = file_set;
}

static bool open_source(opened *open, mc_source *source, mc_error *error)
{
    mc_input *const input = &open->input;
    while ((source = unwrap(source, &open->layers, error)) &&
           mc_file_set_is_archive(source, input->name)) {
        mc_file_set *const file_set = mc_file_set_of_archive(source, input->name, error);
        if (!file_set) {
            return false;
        }
        hold_file_set(open, file_set);
        const mc_container *const claimant = claimant_of(file_set);
        if (claimant) {
            return pass_over_others(open, claimant, error) &&
                   start_container(input, claimant, error);
        }
        size_t only;
        if (mc_name_foreign_archive(file_set, error) || !add_layer(&open->layers, error) ||
            !find_only_member(open, &only, error) ||
            !set_name(open, mc_file_set_name(file_set, only), error)) {
            return false;
        }
        input->path = NULL;
        source = mc_file_set_member(file_set, only, error);
    }
    input->source = source;
    if (!source) {
        mc_input_finish(input, error);
        return false;
    }
    const char *const format = mc_setting_text(input->context, "format", NULL);
    const mc_container *const container =
        format ? mc_container_named(format) : mc_detect(source, input->name, error);
    if (!container && !format && open->file_set_count > 0) {
        /* The archive's only member is of no known kind, which its damage may explain. */
        mc_error_prefix(error, input->name);
        return mc_input_finish(input, error);
    }
    if (!container ||
        (format && container->claims && !container->probe && !container->probe_whole)) {
        return MC_ERROR(error, MC_ERROR_USAGE, "a single file cannot be read as '%s'",
                        format ? format : "");
    }
    return start_container(input, container, error);
}

static bool open_file_set(opened *open, mc_file_set *file_set, mc_error *error)
{
    if (!file_set) {
        return false;
    }
    hold_file_set(open, file_set);
    const mc_container *const claimant = claimant_of(file_set);
    return claimant ? pass_over_others(open, claimant, error) &&
                          start_container(&open->input, claimant, error)
                    : MC_ERROR(error, MC_ERROR_COLLECTION, "this is a folder, not one recording");
}

static opened *create(const char *name, const mc_context *context, mc_error *error)
{
    opened *const open = mc_allocate(1, sizeof *open, error);
    if (open && !set_name(open, name, error)) {
        mc_input_close(&open->input);
        return NULL;
    }
    if (open) {
        open->input.context = context;
    }
    return open;
}

static mc_input *conclude(opened *open, bool done)
{
    name_passed_over(open);
    if (!done) {
        mc_input_close(&open->input);
        return NULL;
    }
    return &open->input;
}

mc_input *mc_input_of_drive(mc_drive *drive, const char *name, const mc_context *context,
                            mc_error *error)
{
    opened *const open = drive ? create(name, context, error) : NULL;
    if (!open) {
        mc_drive_close(drive);
        return NULL;
    }
    open->input.state = drive;
    return conclude(open, start_container(&open->input, &mc_drive_container, error));
}

mc_input *mc_input_open(const char *path, const mc_context *context, mc_error *error)
{
    if (strcmp(path, "-") != 0 && mc_is_character_device(path)) {
        return mc_input_of_drive(mc_drive_open(path, false, error), path, context, error);
    }
    opened *const open = create(path, context, error);
    if (!open) {
        return NULL;
    }
    if (strcmp(path, "-") != 0) {
        if (!mc_names_add(&open->names, path, error)) {
            return conclude(open, false);
        }
        open->input.path = open->names.items[open->names.count - 1];
    }
    if (open->input.path && mc_is_folder(path)) {
        return conclude(open, open_file_set(open, mc_file_set_of_folder(path, error), error));
    }
    mc_source *const source = mc_source_open(path, error);
    if (source) {
        mc_source_watch(source, context->progress);
    }
    return conclude(open, open_source(open, source, error));
}

mc_input *mc_input_of_source(mc_source *source, const char *name, const mc_context *context,
                             mc_error *error)
{
    opened *const open = create(name, context, error);
    if (!open) {
        mc_source_close(source);
        return NULL;
    }
    return conclude(open, open_source(open, source, error));
}

mc_input *mc_input_of_file_set(mc_file_set *file_set, const char *name, const mc_context *context,
                               mc_error *error)
{
    opened *const open = create(name, context, error);
    if (!open) {
        mc_file_set_close(file_set);
        return NULL;
    }
    return conclude(open, open_file_set(open, file_set, error));
}

mc_input *mc_input_as(mc_source *source, const char *name, const mc_container *container,
                      const mc_context *context, mc_error *error)
{
    opened *const open = create(name, context, error);
    if (!open) {
        mc_source_close(source);
        return NULL;
    }
    open->input.source = source;
    return conclude(open, start_container(&open->input, container, error));
}

bool mc_input_finish(mc_input *input, mc_error *error)
{
    opened *const open = (opened *)input;
    mc_error root = {0};
    mc_hole_watch_report(&open->holes, input->context);
    if (input->source) {
        /* This also reaches the end of a compressed stream, where alone it proves whole. */
        if (!mc_failed(error)) {
            mc_report_unread(input);
        }
        mc_source_sound(input->source, &root);
    }
    for (size_t i = open->file_set_count; i > 0; i--) {
        /* A spoilt header can name a method that we lack. */
        mc_error damage = {0};
        if (!mc_file_set_sound(open->file_sets[i - 1], &damage) &&
            (!mc_failed(&root) || root.kind == MC_ERROR_UNSUPPORTED)) {
            root = damage;
        }
    }
    if (mc_failed(&root) && error->kind != MC_ERROR_USAGE && error->kind != MC_ERROR_IO) {
        *error = root;
        const int length = (int)strlen(open->inner_path);
        if (length > 0) {
            mc_append(error->message, sizeof error->message, " (member %.*s)", length - 1,
                      open->inner_path);
        }
    }
    return !mc_failed(error);
}

const mc_passed_over *mc_input_passed_over(const mc_input *input)
{
    return &((const opened *)input)->passed_over;
}

void mc_input_close(mc_input *input)
{
    opened *const open = (opened *)input;
    if (!open) {
        return;
    }
    if (input->release && input->state) {
        input->release(input->state);
    }
    mc_source_close(input->source);
    mc_buffer_free(&input->caption.comment);
    for (size_t i = open->file_set_count; i > 0; i--) {
        mc_file_set_close(open->file_sets[i - 1]);
    }
    mc_passed_over_free(&open->passed_over);
    mc_names_free(&open->names);
    free(open);
}

/* Gathers the user data of a file. */
#include "runners/run/data/contents.h"

#include "reference/containers/bin.h"
#include "reference/containers/input.h"
#include "reference/containers/output.h"
#include "reference/convert.h"

#include <string.h>

/* Far above what any case holds. They bound the memory that a command's wrong output can take. */
enum { MAX_BYTES = 48 << 20, MAX_ITEMS = 1 << 19 };

void mc_contents_free(mc_contents *contents)
{
    mc_buffer_free(&contents->bytes);
    free(contents->items);
    *contents = (mc_contents){0};
}

static bool add_item(mc_contents *contents, mc_data_item item, const uint8_t *data, mc_error *error)
{
    if (contents->count == MAX_ITEMS || item.size > MAX_BYTES - contents->bytes.size) {
        return MC_ERROR(error, MC_ERROR_LIMIT, "it holds more than %d MiB or %d records",
                        MAX_BYTES >> 20, MAX_ITEMS);
    }
    mc_data_item *const items =
        mc_grow(contents->items, &contents->capacity, contents->count + 1, sizeof item, error);
    if (!items) {
        return false;
    }
    item.offset = contents->bytes.size;
    contents->items = items;
    items[contents->count++] = item;
    return item.size == 0 || mc_buffer_append(&contents->bytes, data, item.size, error);
}

static bool put_record(void *state, const mc_record *record, mc_error *error)
{
    const bool mark = record->kind != MC_RECORD_DATA;
    const mc_data_item item = {.size = mark ? 0 : record->size, .mark = mark, .bad = record->bad};
    return add_item(state, item, record->data, error);
}

mc_record_writer mc_contents_writer(mc_contents *contents)
{
    return (mc_record_writer){contents, put_record};
}

bool mc_contents_write(const mc_contents *contents, const char *path, mc_error *error)
{
    const mc_context context = {0};
    const mc_container *const format = mc_output_container(path, error);
    mc_sink *const sink = format ? mc_sink_create(path, error) : NULL;
    mc_output *const output = sink ? mc_output_create(format, sink, &context, error) : NULL;
    for (size_t i = 0; output && i < contents->count && !mc_failed(error); i++) {
        const mc_data_item *const item = &contents->items[i];
        const mc_record record = {.kind = item->mark ? MC_RECORD_MARK : MC_RECORD_DATA,
                                  .data =
                                      item->size > 0 ? contents->bytes.data + item->offset : NULL,
                                  .size = item->size};
        mc_record_put(&output->records, &record, error);
    }
    const bool written = output && !mc_failed(error) && mc_output_finish(output, error) &&
                         mc_sink_commit(output->sink, error);
    mc_output_close(output);
    return written;
}

static bool add_sector(mc_contents *contents, const mc_track *track, const mc_sector *sector,
                       size_t number, mc_error *error)
{
    const mc_data_item item = {.size = sector->size,
                               .bad = sector->data != MC_DATA_GOOD || sector->bad_identifier,
                               .deleted = sector->deleted,
                               .cylinder = (uint8_t)track->cylinder,
                               .side = (uint8_t)track->side,
                               .number = (uint8_t)number};
    return add_item(contents, item, track->bytes.data + sector->offset, error);
}

/* In order of their numbers, and of each number the best copy, as in a flat file. */
static bool put_track(void *state, const mc_track *track, mc_error *error)
{
    const mc_sector *best[UINT8_MAX + 1] = {0};
    for (size_t i = 0; i < track->sector_count; i++) {
        const mc_sector *const sector = &track->sectors[i];
        const mc_sector **const held = &best[sector->address.number];
        if (!*held || mc_sector_better(sector, *held)) {
            *held = sector;
        }
    }
    for (size_t number = 0; number < MC_COUNT(best); number++) {
        const mc_sector *const sector = best[number];
        if (sector && sector->size > 0 && !add_sector(state, track, sector, number, error)) {
            return false;
        }
    }
    return true;
}

static void keep_corruption(void *state, mc_notice_kind kind, const char *where, const char *what)
{
    if (kind == MC_NOTICE_CORRUPT) {
        mc_error_store(state, MC_ERROR_CORRUPT, "%s: %s", where ? where : "the file", what);
    }
}

static bool decode_to(const mc_codec *codec, const char *path, mc_output *output, uint64_t *losses,
                      mc_error *error)
{
    mc_account account = {0};
    mc_context context = *output->context;
    mc_error corruption = {0};
    context.account = &account;
    context.listener = (mc_listener){&corruption, keep_corruption};
    mc_input *const input = mc_input_open(path, &context, error);
    const bool decoded = input && mc_decode(codec->id, input, output, error);
    /* The bad record that stands for a break in a tape image is not one that its writer flagged. */
    if (decoded && input->stream == MC_STREAM_RECORDS) {
        mc_error_copy(error, &corruption);
    }
    mc_input_close(input);
    *losses += account.losses;
    mc_account_free(&account);
    return decoded && !mc_failed(error);
}

bool mc_contents_decode(mc_contents *contents, const mc_codec *codec, const char *path,
                        const mc_context *context, mc_error *error)
{
    const mc_container memory = {
        .id = "memory", .title = "memory", .extensions = "", .stream = codec->data};
    mc_output output = {
        .container = &memory,
        .context = context,
        .records = mc_contents_writer(contents),
        .tracks = {.form = MC_TRACK_SECTORS, .state = contents, .put = put_track},
    };
    contents->sectors = codec->data == MC_STREAM_TRACKS;
    return decode_to(codec, path, &output, &contents->losses, error);
}

bool mc_is_flat_format(const mc_container *format)
{
    return format == &mc_bin_container || strcmp(format->id, "raw") == 0;
}

static bool read_flat_file(mc_contents *contents, const char *path, mc_error *error)
{
    mc_source *const source = mc_source_open(path, error);
    const bool read = source && mc_source_read_all(source, MAX_BYTES, &contents->bytes, error) &&
                      mc_source_sound(source, error);
    mc_source_close(source);
    return read;
}

bool mc_contents_read(mc_contents *contents, const mc_codec *codec, const char *path,
                      const mc_container *format, const mc_context *context, mc_error *error)
{
    return mc_is_flat_format(format) ? read_flat_file(contents, path, error)
                                     : mc_contents_decode(contents, codec, path, context, error);
}

typedef struct track_tee {
    mc_track_writer file;
    mc_contents *seen;
} track_tee;

static bool put_track_twice(void *state, const mc_track *track, mc_error *error)
{
    const track_tee *const tee = state;
    if (!tee->file.data_only) {
        put_track(tee->seen, track, error);
    }
    /* A flat image is given its sectors in order, without their addresses. */
    for (size_t i = 0; tee->file.data_only && i < track->sector_count; i++) {
        add_sector(tee->seen, track, &track->sectors[i], i + 1, error);
    }
    return !mc_failed(error) && tee->file.put(tee->file.state, track, error);
}

bool mc_decode_file(const mc_codec *codec, const char *from, const char *to,
                    const mc_context *context, mc_contents *seen, mc_error *error)
{
    const mc_container *const format = mc_output_container(to, error);
    mc_sink *const sink = format ? mc_sink_create(to, error) : NULL;
    mc_output *const output = sink ? mc_output_create(format, sink, context, error) : NULL;
    if (!output) {
        return false;
    }
    track_tee tee = {output->tracks, seen};
    if (format->stream == MC_STREAM_TRACKS) {
        seen->sectors = true;
        output->tracks.state = &tee;
        output->tracks.put = put_track_twice;
    }
    const bool decoded = decode_to(codec, from, output, &seen->losses, error);
    output->tracks = tee.file;
    const bool written =
        decoded && mc_output_finish(output, error) && mc_sink_commit(output->sink, error);
    mc_output_close(output);
    return written;
}

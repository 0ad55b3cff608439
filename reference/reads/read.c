#include "reference/reads/read.h"

#include "reference/containers/input.h"
#include "reference/convert.h"
#include "reference/floppy/read/decoder.h"
#include "reference/floppy/read/disk_account.h"
#include "reference/iso7065/format/profile.h"
#include "reference/volume_account.h"

typedef struct loader {
    mc_read *read;
    mc_context context;
    mc_context quiet; /* for what the data itself shows: it feeds the account alone */
    mc_volume_account volume;
    mc_item pending; /* a break, if `bad` is set */
    bool after_bad;
} loader;

static void take_notice(void *state, mc_notice_kind kind, const char *where, const char *what)
{
    loader *const self = state;
    mc_account *const notices = &self->read->notices;
    if (kind < MC_NOTICE_SUSPECT) {
        return;
    }
    const size_t index = notices->kept_count;
    mc_account_enter(notices, (mc_loss){where, what, 0, kind < MC_NOTICE_LOST});
    self->read->corrupt |= kind == MC_NOTICE_CORRUPT;
    if (kind >= MC_NOTICE_LOST && self->pending.kind != MC_ITEM_LOSS) {
        self->pending =
            (mc_item){.offset = index < notices->kept_count ? index : UINT64_MAX,
                      .number = self->read->account.content.records,
                      .kind = kind == MC_NOTICE_LOST ? MC_ITEM_LOSS : MC_ITEM_CORRUPTION,
                      .bad = true};
    }
}

/* A bad record beside the break stands for it. */
static bool put_break(loader *self, bool before_bad, mc_error *error)
{
    const mc_item item = self->pending;
    self->pending = (mc_item){0};
    return !item.bad || before_bad || self->after_bad ||
           mc_item_append(&self->read->items, &item, error);
}

static bool put_data(mc_read *read, mc_item item, const uint8_t *data, mc_error *error)
{
    item.offset = read->data.size;
    if (item.size > 0 && read->medium == MC_MEDIUM_TAPE) {
        struct sha256_ctx hash;
        sha256_init(&hash);
        sha256_update(&hash, item.size, data);
        sha256_digest(&hash, sizeof item.digest, (uint8_t *)item.digest);
        item.uniform = memcmp(data, data + 1, item.size - 1) == 0;
    }
    return mc_item_append(&read->items, &item, error) &&
           mc_store_append(&read->data, data, item.size, error);
}

static bool is_label(const mc_record *record)
{
    return record->size == MC_LABEL_SIZE &&
           (mc_label_read(MC_LABELS_ISO, record).kind != MC_NO_LABEL ||
            mc_label_read(MC_LABELS_IBM, record).kind != MC_NO_LABEL);
}

static bool put_record(void *state, const mc_record *record, mc_error *error)
{
    loader *const self = state;
    mc_account_record(&self->quiet, record);
    if (self->read->medium == MC_MEDIUM_TAPE) {
        mc_volume_account_take(&self->volume, &self->quiet, record);
    }
    const mc_item item = {.number = self->read->account.content.records,
                          .size = record->kind == MC_RECORD_DATA ? (uint32_t)record->size : 0,
                          .kind = record->kind == MC_RECORD_DATA   ? MC_ITEM_DATA
                                  : record->kind == MC_RECORD_MARK ? MC_ITEM_MARK
                                                                   : MC_ITEM_SET_MARK,
                          .bad = record->bad,
                          .corrected = record->corrected,
                          .label = is_label(record)};
    const bool put =
        put_break(self, record->bad, error) && put_data(self->read, item, record->data, error);
    self->after_bad = record->bad;
    return put;
}

/* Ends the input. An error that leaves what was read before it standing becomes a notice. */
static bool finish(loader *self, mc_input *input, mc_error *trouble, mc_error *error)
{
    mc_input_finish(input, trouble);
    if (mc_input_broke_off(trouble)) {
        mc_notice(&self->context, MC_NOTICE_CORRUPT, NULL, "%s", trouble->message);
        self->after_bad = false;
    } else {
        mc_error_copy(error, trouble);
    }
    return !mc_failed(error);
}

static bool load_records(loader *self, mc_input *input, const mc_codec *codec, mc_error *error)
{
    const mc_container list = {.id = "list", .extensions = "", .stream = MC_STREAM_RECORDS};
    mc_output output = {
        .container = &list, .context = &self->context, .records = {self, put_record}};
    mc_error trouble = {0};
    if (codec && input->stream != MC_STREAM_RECORDS) {
        codec->decode(input, &output, &trouble);
    } else {
        mc_records_copy(&input->records, &output.records, &trouble);
    }
    mc_volume_account_end(&self->volume, &self->quiet, !input->excerpt && !mc_failed(&trouble));
    return finish(self, input, &trouble, error) && put_break(self, false, error);
}

static bool list_track(mc_read *read, unsigned cylinder, unsigned side, mc_error *error)
{
    const mc_floppy_track *const track = &read->disk->tracks[cylinder][side];
    for (unsigned number = 0; number < MC_FLOPPY_NUMBERS && !mc_failed(error); number++) {
        const mc_sector *const sector = mc_floppy_sector(track, number);
        if (sector && sector->size > 0) {
            const mc_item item = {.size = sector->size,
                                  .cylinder = (uint8_t)cylinder,
                                  .side = (uint8_t)side,
                                  .sector = (uint8_t)number,
                                  .bad = mc_floppy_sector_is_bad(sector)};
            put_data(read, item, track->bytes + sector->offset, error);
        }
    }
    return !mc_failed(error);
}

static bool load_disk(loader *self, mc_input *input, mc_error *error)
{
    mc_read *const read = self->read;
    read->disk = mc_floppy_disk_create(&mc_iso7065_profile, error);
    if (!read->disk) {
        return false;
    }
    mc_error trouble = {0};
    const bool broken = !mc_floppy_decode(input, NULL, read->disk, &trouble);
    read->survey = mc_floppy_survey_disk(read->disk, input, broken, error);
    if (!read->survey || !finish(self, input, &trouble, error)) {
        return false;
    }
    mc_floppy_account_disk(read->survey, &self->quiet);
    for (unsigned i = 0; i < read->disk->cylinders * MC_SIDES; i++) {
        if (!mc_floppy_is_bad(read->disk, i / MC_SIDES) &&
            !list_track(read, i / MC_SIDES, i % MC_SIDES, error)) {
            return false;
        }
    }
    return true;
}

static bool load(loader *self, mc_input *input, const char *standard, mc_error *error)
{
    const mc_codec *codec = NULL;
    if (self->read->medium != MC_MEDIUM_BYTES &&
        !mc_codec_for_input(input, standard, &codec, error)) {
        return false;
    }
    if (input->stream == MC_STREAM_TABLE) {
        return MC_ERROR(error, MC_ERROR_UNSUPPORTED, "a sheet holds no recording");
    }
    self->read->excerpt = input->excerpt || self->context.excerpt;
    if (codec && codec->data == MC_STREAM_TRACKS) {
        self->read->medium = MC_MEDIUM_DISK;
        return load_disk(self, input, error);
    }
    return load_records(self, input, codec, error);
}

static mc_input *open_plain(const char *path, const mc_context *context, mc_error *error)
{
    mc_source *const source = mc_source_open(path, error);
    if (source) {
        mc_source_watch(source, context->progress);
    }
    return mc_open_user_data(source, path, context, error);
}

mc_read *mc_read_load(const char *path, const char *standard, bool plain, const mc_context *context,
                      mc_error *error)
{
    static const mc_setting as_bytes = {"format", "bin"};
    mc_read *const read = mc_allocate(1, sizeof *read, error);
    if (!read) {
        return NULL;
    }
    read->name = path;
    read->medium = plain ? MC_MEDIUM_BYTES : MC_MEDIUM_TAPE;
    loader self = {.read = read, .context = *context, .quiet = {.account = &read->account}};
    if (plain) {
        self.context =
            (mc_context){.settings = &as_bytes, .setting_count = 1, .progress = context->progress};
    }
    self.context.account = &read->account;
    self.context.listener = (mc_listener){&self, take_notice};
    mc_input *const input = (plain ? open_plain : mc_input_open)(path, &self.context, error);
    if (input && load(&self, input, standard, error)) {
        read->account.declared_empty |= plain;
        read->condition = mc_account_close(&read->account, error);
    }
    mc_input_close(input);
    if (read->condition == MC_CONDITION_UNREADABLE) {
        const mc_loss *const loss = mc_gravest_loss(read->account.kept, read->account.kept_count);
        char text[MC_ERROR_SIZE];
        mc_error_store(error, MC_ERROR_CORRUPT, "%s", mc_loss_text(loss, text, sizeof text));
    }
    if (mc_failed(error)) {
        mc_read_free(read);
        return NULL;
    }
    return read;
}

void mc_read_free(mc_read *read)
{
    if (read) {
        mc_store_free(&read->items);
        mc_store_free(&read->data);
        free(read->survey);
        mc_floppy_disk_free(read->disk);
        mc_account_free(&read->account);
        mc_account_free(&read->notices);
    }
    free(read);
}

const char *mc_read_break_text(const mc_read *read, const mc_item *item, char *text, size_t size)
{
    return item->offset < read->notices.kept_count
               ? mc_loss_text(&read->notices.kept[item->offset], text, size)
               : mc_format(text, size, "something could not be read");
}

/* Records user data as a conforming disk, from plain bytes or from the sectors of another disk. */
#include "reference/iso7065/convert.h"
#include "reference/iso7065/disk.h"
#include "reference/iso7065/recorder.h"

enum { MAX_BAD = MC_ISO7065_CYLINDERS - 1 - MC_ISO7065_LAST_ADDRESS, MAX_BYTES = 1 << 21 };

typedef struct encoder {
    mc_iso7065_recorder *recorder;
    const mc_context *context;
    bool excerpt;
    unsigned size_code;
    bool bad[MC_ISO7065_CYLINDERS];
    unsigned bad_count;
} encoder;

/* Begins the plan of a track. Each bad cylinder before it lowers its address (7.4.2.2.1). */
static void plan_track(encoder *self, unsigned cylinder, unsigned side)
{
    const mc_iso7065_shape *const shape = mc_iso7065_shape_at(cylinder, side, self->size_code);
    unsigned address = 0;
    for (unsigned before = 0; before < cylinder; before++) {
        address += !self->bad[before];
    }
    if (self->bad[cylinder]) {
        mc_iso7065_plan_bad(&self->recorder->plan, cylinder, side, shape);
    } else {
        mc_iso7065_plan_good(&self->recorder->plan, cylinder, side, shape, address);
    }
}

static bool record_track(encoder *self, mc_error *error)
{
    mc_iso7065_plan_seal(&self->recorder->plan, &self->recorder->crc);
    return mc_iso7065_record(self->recorder, error);
}

static bool mark_bad(encoder *self, int64_t cylinder, mc_error *error)
{
    if (cylinder < 1 || cylinder >= MC_ISO7065_CYLINDERS || self->bad_count == MAX_BAD) {
        return MC_ERROR(error, MC_ERROR_USAGE,
                        "a disk may have two bad cylinders, between 01 and 76 (7.3)");
    }
    self->bad_count += !self->bad[cylinder];
    self->bad[cylinder] = true;
    return true;
}

/* --- From plain bytes --- */

static bool read_bad_cylinders(encoder *self, mc_error *error)
{
    const char *list = mc_setting_text(self->context, "bad-cylinders", "");
    while (*list != '\0') {
        char *end = NULL;
        const long cylinder = strtol(list, &end, 10);
        if (end == list) {
            return MC_ERROR(error, MC_ERROR_USAGE, "bad-cylinders takes numbers, such as 12,40");
        }
        if (!mark_bad(self, cylinder, error)) {
            return false;
        }
        list = end + (*end == ',');
    }
    return true;
}

static size_t capacity_of(unsigned size_code, unsigned tracks)
{
    size_t size = 0;
    for (unsigned track = 0; track < tracks; track++) {
        const mc_iso7065_shape *const shape =
            mc_iso7065_shape_at(track / MC_SIDES, track % MC_SIDES, size_code);
        size += shape->sectors * mc_size_of_code(shape->size_code);
    }
    return size;
}

/* The fewest good tracks that hold `size` bytes and make a disk, or an excerpt; else 0. */
static unsigned tracks_for(const encoder *self, unsigned size_code, size_t size)
{
    const unsigned most = MC_SIDES * (MC_ISO7065_CYLINDERS - self->bad_count);
    for (unsigned tracks = self->excerpt ? 1 : MC_SIDES * (MC_ISO7065_LAST_ADDRESS + 1);
         tracks <= most; tracks += self->excerpt ? 1 : MC_SIDES) {
        if (capacity_of(size_code, tracks) >= size) {
            return tracks;
        }
    }
    return 0;
}

/* Sets the size code and returns the number of good tracks; or 0. A whole disk is preferred. */
static unsigned choose_layout(encoder *self, size_t size, mc_error *error)
{
    const int64_t wanted = mc_setting_integer(self->context, "sector-size", 0);
    unsigned chosen = 0;
    for (unsigned code = 1; code <= MC_ISO7065_LARGEST_CODE; code++) {
        const unsigned tracks = tracks_for(self, code, size);
        const bool fits =
            wanted != 0 ? wanted == mc_size_of_code(code) : capacity_of(code, tracks) == size;
        if (tracks > 0 && fits && (chosen == 0 || tracks > MC_SIDES * MC_ISO7065_LAST_ADDRESS)) {
            self->size_code = code;
            chosen = tracks;
        }
    }
    if (chosen == 0) {
        const unsigned all = MC_SIDES * (MC_ISO7065_CYLINDERS - self->bad_count);
        mc_error_store(error, MC_ERROR_UNSUPPORTED,
                       "%zu bytes do not make a disk, which holds %zu, %zu or %zu with sectors of "
                       "256, 512 or 1024 bytes; --set sector-size=N fills up with zeros, and "
                       "--excerpt allows fewer tracks",
                       size, capacity_of(1, all), capacity_of(2, all), capacity_of(3, all));
    }
    return chosen;
}

static bool record_bytes(encoder *self, mc_buffer *data, mc_error *error)
{
    unsigned left = choose_layout(self, data->size, error);
    /* 7.4.2.4.2: what the data does not fill is zeros. */
    if (left == 0 ||
        !mc_buffer_fill(data, 0, capacity_of(self->size_code, left) - data->size, error)) {
        return false;
    }
    mc_iso7065_plan *const plan = &self->recorder->plan;
    const uint8_t *next = data->data;
    for (unsigned track = 0; track < MC_ISO7065_CYLINDERS * MC_SIDES; track++) {
        const bool bad = self->bad[track / MC_SIDES];
        if (left == 0 && (!bad || self->excerpt)) {
            continue;
        }
        plan_track(self, track / MC_SIDES, track % MC_SIDES);
        for (size_t i = 0; i < plan->sector_count && !bad; i++) {
            plan->sectors[i].data = next;
            next += plan->sectors[i].size;
        }
        left -= !bad;
        if (!record_track(self, error)) {
            return false;
        }
    }
    return true;
}

static bool encode_bytes(encoder *self, const mc_record_reader *reader, mc_error *error)
{
    mc_buffer data = {0};
    mc_record record;
    while (mc_record_next(reader, &record, error)) {
        if (record.kind != MC_RECORD_DATA || record.bad) {
            mc_error_store(error, MC_ERROR_UNSUPPORTED,
                           "a disk holds no tape marks or bad records");
        } else if (data.size + record.size > MAX_BYTES) {
            mc_error_store(error, MC_ERROR_UNSUPPORTED, "the data is more than a disk holds");
        }
        if (mc_failed(error) || !mc_buffer_append(&data, record.data, record.size, error)) {
            break;
        }
    }
    const bool done =
        !mc_failed(error) && read_bad_cylinders(self, error) && record_bytes(self, &data, error);
    mc_buffer_free(&data);
    return done;
}

/* --- From another disk --- */

static bool fill_plan(mc_iso7065_plan *plan, const mc_iso7065_track *track, mc_error *error)
{
    for (size_t i = 0; i < plan->sector_count; i++) {
        mc_iso7065_planned_sector *const planned = &plan->sectors[i];
        const mc_sector *const sector = mc_iso7065_sector(track, planned->address.number);
        if (!sector || sector->size != planned->size || sector->bad_identifier ||
            sector->data != MC_DATA_GOOD) {
            return MC_ERROR(error, MC_ERROR_UNSUPPORTED,
                            "%s: the input has no good sector of %u bytes for it",
                            MC_SECTOR_PLACE(plan->cylinder, plan->side, planned->address.number),
                            planned->size);
        }
        planned->data = track->bytes + sector->offset;
        if (sector->deleted && plan->cylinder == 0 && planned->data[0] != MC_ISO7065_LETTER_D) {
            return MC_ERROR(error, MC_ERROR_UNSUPPORTED,
                            "%s: on cylinder 00 a deleted block must start with D (7.4.2.4.3)",
                            MC_SECTOR_PLACE(plan->cylinder, plan->side, planned->address.number));
        }
        planned->data_mark.byte = sector->deleted ? MC_ISO7065_DELETED_MARK : MC_ISO7065_DATA_MARK;
    }
    for (size_t i = 0; i < track->sector_count; i++) {
        const unsigned number = track->sectors[i].address.number;
        if (number < 1 || number > plan->sector_count) {
            return MC_ERROR(error, MC_ERROR_UNSUPPORTED, "%s has no place on an ISO 7065/2 disk",
                            MC_SECTOR_PLACE(plan->cylinder, plan->side, number));
        }
    }
    return true;
}

static bool record_disk(encoder *self, const mc_iso7065_disk *disk, mc_error *error)
{
    self->size_code = (unsigned)mc_max_size(mc_iso7065_size_code(disk), 1);
    if (disk->cylinders > MC_ISO7065_CYLINDERS) {
        mc_notice(self->context, MC_NOTICE_LOST, "cylinder 77", "cylinders past 76 are left out");
    }
    for (unsigned cylinder = 0; cylinder < MC_ISO7065_CYLINDERS; cylinder++) {
        const mc_iso7065_track *const tracks = disk->tracks[cylinder];
        if (mc_iso7065_is_bad(disk, cylinder) && !mark_bad(self, cylinder, error)) {
            return false;
        }
        const bool spare =
            cylinder > MC_ISO7065_LAST_ADDRESS + self->bad_count && cylinder >= disk->cylinders;
        for (unsigned side = 0; side < MC_SIDES; side++) {
            if (tracks[side].sector_count == 0 && (spare || self->excerpt)) {
                continue;
            }
            plan_track(self, cylinder, side);
            if (!(self->bad[cylinder] || fill_plan(&self->recorder->plan, &tracks[side], error)) ||
                !record_track(self, error)) {
                return false;
            }
        }
    }
    return disk->cylinders > 0 || MC_ERROR(error, MC_ERROR_UNSUPPORTED, "the input has no sectors");
}

static bool encode_disk(encoder *self, mc_input *input, mc_error *error)
{
    mc_iso7065_disk *const disk = mc_iso7065_disk_create(error);
    const bool done =
        disk && mc_iso7065_scan(input, NULL, disk, error) && record_disk(self, disk, error);
    mc_iso7065_disk_free(disk);
    return done;
}

bool mc_iso7065_encode(mc_input *input, mc_output *output, mc_error *error)
{
    encoder self = {.recorder = mc_iso7065_recorder_open(output, error),
                    .context = input->context,
                    .excerpt = input->excerpt || input->context->excerpt};
    const bool done =
        self.recorder &&
        (input->stream == MC_STREAM_RECORDS ? encode_bytes(&self, &input->records, error)
                                            : encode_disk(&self, input, error)) &&
        mc_iso7065_recorder_finish(self.recorder, error);
    mc_iso7065_recorder_close(self.recorder);
    return done;
}

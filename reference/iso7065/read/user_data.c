/* Finds the sector size, the bad cylinders and the data in an input, and hands them to
 * the encoder. */
#include "reference/iso7065/read/user_data.h"

#include "reference/floppy/read/decoder.h"

enum { MAX_BYTES = 1 << 21 };

typedef struct copier {
    mc_iso7065_encoder encoder;
    const mc_context *context;
    bool excerpt;
} copier;

/* --- From plain bytes --- */

static bool read_bad_cylinders(copier *self, mc_error *error)
{
    const char *list = mc_setting_text(self->context, "bad-cylinders", "");
    while (*list != '\0') {
        char *end = NULL;
        const long cylinder = strtol(list, &end, 10);
        if (end == list) {
            return MC_ERROR(error, MC_ERROR_USAGE, "bad-cylinders takes numbers, such as 12,40");
        }
        if (!mc_iso7065_set_bad_cylinder(&self->encoder, cylinder, error)) {
            return false;
        }
        list = end + (*end == ',');
    }
    return true;
}

/* The fewest good tracks that hold `size` bytes and make a disk, or an excerpt; else 0. */
static unsigned tracks_for(const copier *self, unsigned size_code, size_t size)
{
    const unsigned most = MC_SIDES * (MC_ISO7065_CYLINDERS - self->encoder.bad_count);
    for (unsigned tracks = self->excerpt ? 1 : MC_SIDES * (MC_ISO7065_LAST_ADDRESS + 1);
         tracks <= most; tracks += self->excerpt ? 1 : MC_SIDES) {
        if (mc_iso7065_capacity_of(size_code, tracks) >= size) {
            return tracks;
        }
    }
    return 0;
}

/* Sets the size code and returns the number of good tracks; or 0. A whole disk is preferred. */
static unsigned choose_layout(copier *self, size_t size, mc_error *error)
{
    const int64_t wanted = mc_setting_integer(self->context, "sector-size", 0);
    unsigned chosen = 0;
    for (unsigned code = MC_ISO7065_MIN_SIZE_CODE; code <= MC_ISO7065_MAX_SIZE_CODE; code++) {
        const unsigned tracks = tracks_for(self, code, size);
        const bool fits = wanted != 0 ? wanted == mc_size_of_code(code)
                                      : mc_iso7065_capacity_of(code, tracks) == size;
        if (tracks > 0 && fits && (chosen == 0 || tracks > MC_SIDES * MC_ISO7065_LAST_ADDRESS)) {
            self->encoder.size_code = code;
            chosen = tracks;
        }
    }
    if (chosen == 0) {
        const unsigned all = MC_SIDES * (MC_ISO7065_CYLINDERS - self->encoder.bad_count);
        mc_error_store(error, MC_ERROR_UNSUPPORTED,
                       "%zu bytes do not make a disk, which holds %zu, %zu or %zu with sectors of "
                       "256, 512 or 1024 bytes; --set sector-size=N fills up with zeros, and "
                       "--excerpt allows fewer tracks",
                       size, mc_iso7065_capacity_of(1, all), mc_iso7065_capacity_of(2, all),
                       mc_iso7065_capacity_of(3, all));
    }
    return chosen;
}

static bool record_bytes(copier *self, mc_buffer *data, mc_error *error)
{
    const unsigned tracks = choose_layout(self, data->size, error);
    return tracks > 0 && mc_iso7065_encode_disk(&self->encoder, data, tracks, self->excerpt, error);
}

static bool copy_bytes(copier *self, const mc_record_reader *reader, mc_error *error)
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

static bool fill_plan(mc_iso7065_encoder *encoder, const mc_floppy_track *track, mc_error *error)
{
    const mc_floppy_plan *const plan = &encoder->recorder->plan;
    for (size_t i = 0; i < plan->sector_count; i++) {
        const mc_floppy_planned_sector *const planned = &plan->sectors[i];
        const mc_sector *const sector = mc_floppy_sector(track, planned->address.number);
        if (!sector || sector->size != planned->size || sector->bad_identifier ||
            sector->data != MC_DATA_GOOD) {
            return MC_ERROR(error, MC_ERROR_UNSUPPORTED,
                            "%s: the input has no good sector of %u bytes for it",
                            MC_SECTOR_PLACE(plan->cylinder, plan->side, planned->address.number),
                            planned->size);
        }
        if (!mc_iso7065_set_data_block(encoder, i, track->bytes + sector->offset, sector->deleted,
                                       error)) {
            return false;
        }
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

static bool record_disk(copier *self, const mc_floppy_disk *disk, mc_error *error)
{
    self->encoder.size_code = (unsigned)mc_max_size(mc_floppy_size_code(disk), 1);
    if (disk->cylinders > MC_ISO7065_CYLINDERS) {
        mc_notice(self->context, MC_NOTICE_LOST, "cylinder 77", "cylinders past 76 are left out");
    }
    for (unsigned cylinder = 0; cylinder < MC_ISO7065_CYLINDERS; cylinder++) {
        const mc_floppy_track *const tracks = disk->tracks[cylinder];
        if (mc_floppy_is_bad(disk, cylinder) &&
            !mc_iso7065_set_bad_cylinder(&self->encoder, cylinder, error)) {
            return false;
        }
        const bool spare = cylinder > MC_ISO7065_LAST_ADDRESS + self->encoder.bad_count &&
                           cylinder >= disk->cylinders;
        for (unsigned side = 0; side < MC_SIDES; side++) {
            if (tracks[side].sector_count == 0 && (spare || self->excerpt)) {
                continue;
            }
            mc_iso7065_plan_track(&self->encoder, cylinder, side);
            if (!(self->encoder.bad[cylinder] || fill_plan(&self->encoder, &tracks[side], error)) ||
                !mc_iso7065_record_track(&self->encoder, error)) {
                return false;
            }
        }
    }
    return disk->cylinders > 0 || MC_ERROR(error, MC_ERROR_UNSUPPORTED, "the input has no sectors");
}

static bool copy_disk(copier *self, mc_input *input, mc_error *error)
{
    mc_floppy_disk *const disk = mc_floppy_disk_create(&mc_iso7065_profile, error);
    const bool done =
        disk && mc_floppy_decode(input, NULL, disk, error) && record_disk(self, disk, error);
    mc_floppy_disk_free(disk);
    return done;
}

bool mc_iso7065_record_user_data(mc_input *input, mc_floppy_recorder *recorder, mc_error *error)
{
    copier self = {.encoder = {.recorder = recorder},
                   .context = input->context,
                   .excerpt = input->excerpt || input->context->excerpt};
    return input->stream == MC_STREAM_RECORDS ? copy_bytes(&self, &input->records, error)
                                              : copy_disk(&self, input, error);
}

/* Writes out the sectors of a disk. */
#include "reference/floppy/read/disk_writer.h"

#include "reference/floppy/capture/output.h"
#include "reference/floppy/diagnose/expected_sectors.h"

typedef struct disk_writer {
    const mc_floppy_survey *survey;
    const mc_floppy_disk *disk;
    const mc_context *context;
    mc_output *output;
    mc_floppy_recorder *recorder; /* NULL for an output of records */
    bool fills;    /* the output has a place for every sector, and nothing but data in it */
    size_t filled; /* places for which there was no data */
    unsigned cylinder, side;
    const mc_floppy_track *track;
    const mc_floppy_surveyed_track *layout;
} disk_writer;

static void name_misfits(const disk_writer *self)
{
    for (unsigned number = 0; number < MC_FLOPPY_NUMBERS; number++) {
        const mc_sector *const sector = mc_floppy_sector(self->track, number);
        if (!sector || sector->size == 0) {
            continue;
        }
        const char *const where = MC_SECTOR_PLACE(self->cylinder, self->side, number);
        if (!mc_floppy_has_number(&self->layout->expected, number)) {
            mc_notice(self->context, MC_NOTICE_LOST, where,
                      "the sector has no place in the image, and is left out");
        } else if (sector->size != self->layout->size) {
            mc_notice(self->context, MC_NOTICE_LOST, where,
                      "%u bytes were made to fit a place of %u", sector->size, self->layout->size);
        }
    }
}

static bool put_records(const disk_writer *self, mc_error *error)
{
    for (unsigned number = 0; number < MC_FLOPPY_NUMBERS; number++) {
        const mc_sector *const sector = mc_floppy_sector(self->track, number);
        if (!sector || sector->size == 0) {
            continue;
        }
        const mc_record record = {.data = self->track->bytes + sector->offset,
                                  .size = sector->size,
                                  .bad = mc_floppy_sector_is_bad(sector)};
        if (!mc_record_put(&self->output->records, &record, error)) {
            return false;
        }
    }
    return true;
}

static bool list_expected(disk_writer *self, bool bad, mc_track *list, mc_error *error)
{
    const uint32_t size = self->layout->size;
    if (!bad) {
        name_misfits(self);
    }
    for (unsigned number = 0; number < MC_FLOPPY_NUMBERS; number++) {
        if (!mc_floppy_has_number(&self->layout->expected, number)) {
            continue;
        }
        const mc_sector *const sector = bad ? NULL : mc_floppy_sector(self->track, number);
        uint8_t *const room = mc_track_add(list, &(mc_sector){.size = size}, error);
        if (!room) {
            return false;
        }
        memset(room, 0, size);
        if (sector && sector->size > 0) {
            memcpy(room, self->track->bytes + sector->offset, mc_min_size(sector->size, size));
        } else {
            self->filled++;
        }
    }
    return true;
}

static bool list_sectors(const mc_floppy_track *track, mc_track *list, mc_error *error)
{
    for (size_t i = 0; i < track->sector_count; i++) {
        uint8_t *const room = mc_track_add(list, &track->sectors[i], error);
        if (!room) {
            return false;
        }
        memcpy(room, track->bytes + track->sectors[i].offset, track->sectors[i].size);
    }
    return true;
}

static bool put_list(disk_writer *self, bool bad, mc_error *error)
{
    mc_track *const list = &self->recorder->track;
    const mc_track_writer *const writer = &self->recorder->writer;
    mc_track_begin(list, MC_TRACK_SECTORS, self->cylinder, self->side);
    list->rate = self->track->rate;
    return (self->fills ? list_expected(self, bad, list, error)
                        : list_sectors(self->track, list, error)) &&
           writer->put(writer->state, list, error);
}

/* Lays the sectors out afresh, in their order and with their faults. */
static bool put_recording(const disk_writer *self, mc_error *error)
{
    const mc_floppy_track *const track = self->track;
    const mc_sector *const typical = mc_floppy_typical_sector(track);
    const mc_floppy_profile *const profile = self->disk->profile;
    const unsigned usual_code =
        (unsigned)mc_max_size(mc_floppy_size_code(self->disk), profile->min_size_code);
    const mc_floppy_layout *const layout =
        mc_floppy_layout_of(profile, typical ? typical->address.size_code : usual_code);
    mc_floppy_plan *const plan = &self->recorder->plan;
    if (!layout || self->disk->rx02 ||
        (typical &&
         (typical->modulation != layout->modulation || track->sector_count > layout->sectors))) {
        return MC_ERROR(error, MC_ERROR_UNSUPPORTED,
                        "%s is of another format, so it can be written only as bin, img or imd",
                        MC_TRACK_PLACE(self->cylinder, self->side));
    }
    mc_floppy_plan_track(plan, profile, self->cylinder, self->side, layout, 0);
    if (!typical) {
        profile->make_bad(plan);
        mc_floppy_compute_edcs(plan, &self->recorder->crc);
        return mc_floppy_record(self->recorder, error);
    }
    plan->sector_count = track->sector_count;
    for (size_t i = 0; i < track->sector_count; i++) {
        const mc_sector *const sector = &track->sectors[i];
        mc_floppy_planned_sector *const planned = &plan->sectors[i];
        planned->address = sector->address;
        planned->data_mark.blank = sector->size == 0;
        planned->data_mark.byte = sector->deleted ? MC_FLOPPY_DELETED_MARK : MC_FLOPPY_DATA_MARK;
        planned->data = track->bytes + sector->offset;
        planned->size = sector->size > 0 ? sector->size : planned->size;
    }
    mc_floppy_compute_edcs(plan, &self->recorder->crc);
    for (size_t i = 0; i < track->sector_count; i++) {
        plan->sectors[i].identifier_edc ^= track->sectors[i].bad_identifier ? 0xFFFF : 0;
        plan->sectors[i].data_edc ^= track->sectors[i].data == MC_DATA_BAD ? 0xFFFF : 0;
    }
    return mc_floppy_record(self->recorder, error);
}

static bool put_track(disk_writer *self, mc_error *error)
{
    const bool bad = mc_floppy_is_bad(self->disk, self->cylinder);
    self->track = &self->disk->tracks[self->cylinder][self->side];
    self->layout = &self->survey->tracks[self->cylinder][self->side];
    if (!self->recorder) {
        return bad || put_records(self, error);
    }
    if (self->recorder->writer.form == MC_TRACK_SECTORS) {
        return !(self->fills || self->track->present) || put_list(self, bad, error);
    }
    return self->track->sector_count == 0 || put_recording(self, error);
}

static void put_disk(disk_writer *self, mc_error *error)
{
    for (self->cylinder = 0; self->cylinder < self->survey->cylinders; self->cylinder++) {
        for (self->side = 0; self->side < self->survey->sides; self->side++) {
            if (!put_track(self, error)) {
                return;
            }
        }
    }
    if (self->filled > 0) {
        mc_notice(self->context, MC_NOTICE_REMARK, NULL,
                  "The place%s of %zu sector%s without data %s filled with zeros.",
                  mc_plural(self->filled), self->filled, mc_plural(self->filled),
                  self->filled == 1 ? "is" : "are");
    }
}

bool mc_floppy_write_disk(const mc_floppy_survey *survey, const mc_context *context,
                          mc_output *output, mc_error *error)
{
    const mc_floppy_disk *const disk = survey->disk;
    disk_writer self = {.survey = survey, .disk = disk, .context = context, .output = output};
    if (output->container->stream == MC_STREAM_RECORDS) {
        put_disk(&self, error);
        return !mc_failed(error);
    }
    mc_floppy_output *const tracks = mc_floppy_output_open(disk->profile, output, error);
    if (!tracks) {
        return false;
    }
    self.recorder = &tracks->recorder;
    self.fills = self.recorder->writer.data_only;
    put_disk(&self, error);
    const bool done = !mc_failed(error) && mc_floppy_output_finish(tracks, error);
    mc_floppy_output_close(tracks);
    return done;
}

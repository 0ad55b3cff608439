/* Writes out the sectors of a disk, and names all that could not be read. */
#include "reference/floppy/read/disk_writer.h"

#include "reference/floppy/capture/output.h"
#include "reference/floppy/diagnose/expected_sectors.h"

enum { NUMBERS = UINT8_MAX + 1 };

typedef struct disk_writer {
    const mc_floppy_disk *disk;
    const mc_context *context;
    mc_output *output;
    mc_floppy_recorder *recorder; /* NULL for an output of records */
    bool excerpt;
    bool broken; /* the input broke off, and its error explains the tracks that it lacks */
    bool fills;  /* the output has a place for every sector, and nothing but data in it */
    unsigned cylinder, side;
    const mc_floppy_track *track;
    mc_floppy_expected_sectors expected;
} disk_writer;

static void lose(const disk_writer *self, unsigned number, const char *what, bool filled)
{
    mc_notice(self->context, MC_NOTICE_LOST, MC_SECTOR_PLACE(self->cylinder, self->side, number),
              "%s%s", what, filled && self->fills ? "; filled with zeros" : "");
}

static bool is_expected(const disk_writer *self, unsigned number)
{
    return number >= self->expected.first && number - self->expected.first < self->expected.count;
}

static bool has_other_data(const mc_floppy_track *track, const mc_sector *chosen)
{
    for (size_t i = 0; i < track->sector_count; i++) {
        const mc_sector *const other = &track->sectors[i];
        if (other->address.number == chosen->address.number && other->data == MC_DATA_GOOD &&
            (other->size != chosen->size ||
             memcmp(track->bytes + other->offset, track->bytes + chosen->offset, other->size) !=
                 0)) {
            return true;
        }
    }
    return false;
}

static void name_sector_losses(const disk_writer *self, unsigned number)
{
    const mc_sector *const sector = mc_floppy_sector(self->track, number);
    if (!sector) {
        if (is_expected(self, number)) {
            lose(self, number, "the sector was not found", true);
        }
    } else if (sector->size == 0) {
        lose(self, number,
             sector->data == MC_DATA_UNSEEN ? "the input does not hold the sector's data"
                                            : "the sector has no data block",
             true);
    } else if (self->fills && !is_expected(self, number)) {
        lose(self, number, "the sector has no place in the image, and is left out", false);
    } else if (self->fills && sector->size != self->expected.size) {
        lose(self, number,
             MC_TEXT("%u bytes were made to fit a place of %u", sector->size, self->expected.size),
             false);
    } else if (sector->data == MC_DATA_BAD || sector->bad_identifier) {
        lose(self, number,
             sector->bad_identifier ? "the identifier's EDC is wrong, so the data may be misplaced"
                                    : "the data's EDC is wrong; it is written as it was read",
             false);
    } else if (sector->size != self->expected.size &&
               sector->size != mc_size_of_code(sector->address.size_code)) {
        lose(self, number,
             MC_TEXT("%u bytes are not the size that the identifier gives; they are written as "
                     "they were read",
                     sector->size),
             false);
    } else if ((self->fills || !self->recorder) && has_other_data(self->track, sector)) {
        lose(self, number, "a second sector with this number and other data is left out", false);
    }
}

static void name_losses(const disk_writer *self, bool bad)
{
    const mc_floppy_track *const track = self->track;
    const char *const where = MC_TRACK_PLACE(self->cylinder, self->side);
    const char *const filled = self->fills ? "; filled with zeros" : "";
    if (!bad && track->sector_count > 0) {
        for (unsigned number = 0; number < NUMBERS; number++) {
            name_sector_losses(self, number);
        }
    } else if (bad || mc_floppy_is_passed_over(self->disk, self->cylinder)) {
        mc_notice(self->context, MC_NOTICE_REMARK, where, "A bad cylinder holds no data%s.",
                  filled);
    } else if (track->recorded || !(self->excerpt || self->broken)) {
        mc_notice(self->context, MC_NOTICE_LOST, where, "%s%s",
                  track->present ? "no sector was found" : "the input lacks this track", filled);
    } else if (self->fills) {
        mc_notice(self->context, MC_NOTICE_REMARK, where, "Not in the input%s.", filled);
    }
}

static bool put_records(const disk_writer *self, mc_error *error)
{
    for (unsigned number = 0; number < NUMBERS; number++) {
        const mc_sector *const sector = mc_floppy_sector(self->track, number);
        if (!sector || sector->size == 0) {
            continue;
        }
        const mc_record record = {.data = self->track->bytes + sector->offset,
                                  .size = sector->size,
                                  .bad = sector->data == MC_DATA_BAD || sector->bad_identifier};
        if (!mc_record_put(&self->output->records, &record, error)) {
            return false;
        }
    }
    return true;
}

static bool list_expected(const disk_writer *self, bool bad, mc_track *list, mc_error *error)
{
    for (unsigned i = 0; i < self->expected.count; i++) {
        const mc_sector *const sector =
            bad ? NULL : mc_floppy_sector(self->track, self->expected.first + i);
        uint8_t *const room = mc_track_add(list, &(mc_sector){.size = self->expected.size}, error);
        if (!room) {
            return false;
        }
        memset(room, 0, self->expected.size);
        if (sector) {
            memcpy(room, self->track->bytes + sector->offset,
                   mc_min_size(sector->size, self->expected.size));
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

static bool put_list(const disk_writer *self, bool bad, mc_error *error)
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
    if (!layout || (typical && (typical->modulation != layout->modulation ||
                                track->sector_count > layout->sectors))) {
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
    self->expected = mc_floppy_expected_sectors_of(self->disk, self->cylinder, self->side);
    name_losses(self, bad);
    if (!self->recorder) {
        return bad || put_records(self, error);
    }
    if (self->recorder->writer.form == MC_TRACK_SECTORS) {
        return !(self->fills || self->track->present) || put_list(self, bad, error);
    }
    return self->track->sector_count == 0 || put_recording(self, error);
}

/* An image with fewer tracks than any disk has was meant as part of one. */
static bool has_few_tracks(const mc_floppy_disk *disk)
{
    enum { MIN_TRACKS = 35 };
    size_t count = 0;
    for (unsigned i = 0; i < MC_MAX_CYLINDERS * MC_SIDES; i++) {
        const mc_floppy_track *const track = &disk->tracks[i / MC_SIDES][i % MC_SIDES];
        count += track->recorded || track->sector_count > 0;
    }
    return count < MIN_TRACKS;
}

/* The cylinders up to the last with a sector. A disk whose first track has the profile's mode and
 * rate ought to have all that have an address. */
static unsigned count_cylinders(const disk_writer *self)
{
    const mc_floppy_profile *const profile = self->disk->profile;
    const mc_modulation modulation = mc_floppy_layout_at(profile, 0, 0, 0)->modulation;
    const mc_floppy_track *const first = &self->disk->tracks[0][0];
    const bool whole = !self->excerpt && !self->broken && first->sector_count > 0 &&
                       first->sectors[0].modulation == modulation && first->rate == profile->rate;
    return (unsigned)mc_max_size(self->disk->cylinders, whole ? profile->last_address + 1 : 0);
}

static void put_disk(disk_writer *self, mc_error *error)
{
    const unsigned cylinders = count_cylinders(self);
    if (cylinders == 0 && !self->broken) {
        mc_notice(self->context, MC_NOTICE_LOST, NULL, "no FM or MFM sector was found");
    }
    for (self->cylinder = 0; self->cylinder < cylinders; self->cylinder++) {
        for (self->side = 0; self->side < self->disk->sides; self->side++) {
            if (!put_track(self, error)) {
                return;
            }
        }
    }
}

bool mc_floppy_write_disk(const mc_floppy_disk *disk, const mc_input *input, bool broken,
                          mc_output *output, mc_error *error)
{
    disk_writer self = {.disk = disk,
                        .context = input->context,
                        .output = output,
                        .excerpt = input->excerpt || has_few_tracks(disk),
                        .broken = broken};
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

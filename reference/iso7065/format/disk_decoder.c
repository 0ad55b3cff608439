/* Clause 7: good and bad cylinders, and the address that each good one must have. */
#include "reference/iso7065/format/plain_decoder.h"

#include "reference/departure.h"

typedef struct disk_decoder {
    const mc_track_reader *reader;
    const mc_track_writer *writer;
    bool excerpt;
    mc_track cells; /* the next track of the input */
    bool ended;     /* there is none */
    mc_iso7065_track_decoder track;

    /* The bad cylinders so far. It is a range after cylinders that show nothing, and may be bad. */
    unsigned min_bad, max_bad;
} disk_decoder;

static bool fetch(disk_decoder *self, mc_error *error)
{
    self->ended = !self->reader->next(self->reader->state, &self->cells, error);
    return !mc_failed(error);
}

/* Whether a track of this kind may lie here. `other` is the kind on the side before, if any. */
static bool accept_track(const disk_decoder *self, unsigned cylinder, mc_iso7065_track_kind kind,
                         mc_iso7065_track_kind other, bool recorded, mc_error *error)
{
    /* 7.3: cylinder 00 and 74 more are good. What comes after them need not be formatted. */
    if (kind == MC_ISO7065_TRACK_UNFORMATTED) {
        const bool spare = cylinder > MC_ISO7065_LAST_ADDRESS + self->min_bad;
        return spare || (self->excerpt && !recorded) ||
               MC_DEPARTURE(error, "7.3", "%s",
                            recorded
                                ? "the track is not formatted"
                                : "the input lacks this track, and is not marked as an excerpt");
    }
    if (cylinder >= MC_ISO7065_CYLINDERS) {
        return MC_DEPARTURE(error, "7.3", "the last cylinder is %d", MC_ISO7065_CYLINDERS - 1);
    }
    if (kind == MC_ISO7065_TRACK_BAD && cylinder == 0) {
        return MC_DEPARTURE(error, "7.3", "cylinder 00 is marked as bad");
    }
    if (kind == MC_ISO7065_TRACK_BAD && self->min_bad == MC_ISO7065_MAX_BAD_CYLINDERS) {
        return MC_DEPARTURE(error, "7.3", "a third bad cylinder leaves too few good ones");
    }
    /* 7.2: both tracks are of one kind. */
    return other == MC_ISO7065_TRACK_UNFORMATTED || other == kind ||
           MC_DEPARTURE(error, "7.2", "the cylinder has one good track and one bad one");
}

/* `cylinder_kind` takes the kind of the track, if that is formatted. */
static bool decode_side(disk_decoder *self, unsigned cylinder, unsigned side,
                        mc_iso7065_track_kind *cylinder_kind, mc_error *error)
{
    const mc_track *const cells = &self->cells;
    const bool present = !self->ended && cells->cylinder == cylinder && cells->side == side;
    if (present && !mc_iso7065_decode_track(&self->track, cells, error)) {
        return false;
    }
    const mc_iso7065_track_kind kind = present ? self->track.kind : MC_ISO7065_TRACK_UNFORMATTED;
    const bool recorded = present && (cells->flux.count > 0 || cells->bytes.size > 0);
    if (!accept_track(self, cylinder, kind, *cylinder_kind, recorded, error)) {
        mc_error_prefix(error, MC_TRACK_PLACE(cylinder, side));
        return false;
    }
    if (kind != MC_ISO7065_TRACK_UNFORMATTED) {
        *cylinder_kind = kind;
        if (!self->writer->put(self->writer->state, &self->track.sectors, error)) {
            return false;
        }
    }
    return !present || fetch(self, error);
}

static bool decode_cylinder(disk_decoder *self, unsigned cylinder, mc_error *error)
{
    /* 7.4.2.2.1: only good cylinders have addresses, and those are consecutive. As in the encoder,
     * they may go on to 76. */
    self->track.min_address = cylinder - self->max_bad;
    self->track.max_address = cylinder - self->min_bad;
    mc_iso7065_track_kind kind = MC_ISO7065_TRACK_UNFORMATTED;
    for (unsigned side = 0; side < MC_SIDES; side++) {
        if (!decode_side(self, cylinder, side, &kind, error)) {
            return false;
        }
    }
    if (kind == MC_ISO7065_TRACK_GOOD) {
        self->min_bad = self->max_bad = cylinder - self->track.max_address;
    } else if (cylinder > 0) {
        self->min_bad += kind == MC_ISO7065_TRACK_BAD;
        self->max_bad += self->max_bad < MC_ISO7065_MAX_BAD_CYLINDERS;
    }
    return true;
}

bool mc_iso7065_decode_disk(const mc_track_reader *cells, bool excerpt,
                            const mc_track_writer *sectors, mc_error *error)
{
    disk_decoder *const self = mc_allocate(1, sizeof *self, error);
    if (!self) {
        return false;
    }
    self->reader = cells;
    self->writer = sectors;
    self->excerpt = excerpt;
    mc_crc_init(&self->track.crc, &mc_floppy_edc_model);
    bool done = fetch(self, error);
    for (unsigned cylinder = 0; cylinder < MC_MAX_CYLINDERS && done; cylinder++) {
        done = decode_cylinder(self, cylinder, error);
    }
    if (done && !self->ended) {
        done = MC_ERROR(error, MC_ERROR_UNSUPPORTED, "%s is out of order in the file",
                        MC_TRACK_PLACE(self->cells.cylinder, self->cells.side));
    }
    mc_floppy_cell_reader_free(&self->track.reader);
    mc_track_free(&self->track.sectors);
    mc_track_free(&self->cells);
    free(self);
    return done;
}

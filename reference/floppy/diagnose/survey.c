/* Settles which tracks belong to a disk. expected_sectors.c settles what each ought to hold. */
#include "reference/floppy/diagnose/survey.h"

#include "reference/floppy/diagnose/expected_sectors.h"

/* The cylinders of 5.25-inch and 3.5-inch drives. Drives of 100 tracks an inch have 77. */
enum { EARLY_CYLINDERS = 35, WIDE_CYLINDERS = 40, NARROW_CYLINDERS = 80 };

/* A drive steps up to this many cylinders past its last. */
enum { OVERRUN = 4 };

/* Noise makes a false identifier now and then, but not this many on one track. */
enum { MIN_IDENTIFIERS = 3 };

typedef struct surveyor {
    mc_floppy_survey *survey;
    const mc_floppy_disk *disk;
    bool named; /* the user has said that the disk is of the profile's standard */
    int addresses[MC_MAX_CYLINDERS];
    bool used[MC_SIDES];
    unsigned phase;       /* which of each two cylinders is the disk's, where the step is 2 */
    unsigned first, last; /* the tracks with a sector, counted in the order of a file */
    const mc_floppy_surveyed_track *model; /* of most tracks */
    unsigned rate;                         /* the model's */
} surveyor;

static void note_what_is_there(surveyor *self)
{
    mc_floppy_survey *const survey = self->survey;
    self->first = MC_MAX_CYLINDERS * MC_SIDES;
    for (unsigned i = 0; i < MC_MAX_CYLINDERS * MC_SIDES; i++) {
        const mc_floppy_track *const track = &self->disk->tracks[i / MC_SIDES][i % MC_SIDES];
        mc_floppy_surveyed_track *const own = &survey->tracks[i / MC_SIDES][i % MC_SIDES];
        survey->held += track->present && (track->recorded || track->form == MC_TRACK_SECTORS);
        own->typical = mc_floppy_typical_sector(track);
        for (size_t j = 0; j < track->sector_count; j++) {
            const mc_sector *const sector = &track->sectors[j];
            if (!sector->bad_identifier && !mc_floppy_sector_marks_bad(sector, track->listing)) {
                mc_floppy_add_number(&own->found, sector->address.number);
            }
        }
        if (track->sector_count > 0) {
            self->first = i < self->first ? i : self->first;
            self->last = i;
        }
    }
    for (unsigned cylinder = 0; cylinder < MC_MAX_CYLINDERS; cylinder++) {
        self->addresses[cylinder] = mc_floppy_address_at(self->disk, cylinder);
    }
    survey->few = survey->held < EARLY_CYLINDERS;
}

/* A disk of 40 cylinders in a drive of 80 has the address n on cylinder 2n, or 2n + 1. The reverse
 * is a disk of 80 that was read with two steps for each cylinder. */
static void find_step(surveyor *self)
{
    enum { FIRST_TELLING = 6 }; /* before it, two bad cylinders could explain such an address */
    unsigned halved[2] = {0};
    unsigned good[2] = {0};
    unsigned doubled = 0;
    unsigned addressed = 0;
    for (unsigned cylinder = FIRST_TELLING; cylinder < self->disk->cylinders; cylinder++) {
        const mc_floppy_track *const track = &self->disk->tracks[cylinder][0];
        const int address = self->addresses[cylinder];
        addressed += address >= 0;
        doubled += address == 2 * (int)cylinder;
        halved[cylinder % 2] += address == (int)cylinder / 2;
        for (size_t i = 0; i < track->sector_count && address == (int)cylinder / 2; i++) {
            good[cylinder % 2] += track->sectors[i].data == MC_DATA_GOOD;
        }
    }
    self->phase = good[1] > 2 * good[0];
    self->survey->step = halved[self->phase] > 1 && 3 * halved[self->phase] > addressed ? 2 : 1;
    self->phase = self->survey->step > 1 ? self->phase : 0;
    self->survey->overstepped = doubled > 1 && 2 * doubled > addressed;
}

static bool lies_between(const surveyor *self, unsigned cylinder)
{
    return cylinder % self->survey->step != self->phase;
}

/* The model is the track that has the most likes, and of those the last. */
static void find_model(surveyor *self)
{
    unsigned most = 0;
    for (unsigned i = 0; i < self->disk->cylinders * MC_SIDES; i++) {
        const mc_floppy_surveyed_track *const own =
            &self->survey->tracks[i / MC_SIDES][i % MC_SIDES];
        unsigned sectors = 0;
        for (unsigned j = 0; j <= i && own->typical; j++) {
            const mc_floppy_surveyed_track *const other =
                &self->survey->tracks[j / MC_SIDES][j % MC_SIDES];
            const bool like = mc_floppy_same_kind(own->typical, other->typical) &&
                              other->found.count == own->found.count;
            sectors += like ? own->found.count : 0;
        }
        if (own->typical && sectors >= most) {
            most = sectors;
            self->model = own;
            self->rate = self->disk->tracks[i / MC_SIDES][i % MC_SIDES].rate;
        }
    }
}

/* Whether the track has more than a false identifier or two. */
static bool is_formatted(const surveyor *self, unsigned cylinder, unsigned side)
{
    const mc_floppy_track *const track = &self->disk->tracks[cylinder][side];
    const unsigned usual = self->model ? self->model->found.count : 0;
    return track->marked_bad || track->sector_count >= MIN_IDENTIFIERS ||
           (track->sector_count > 0 && 2 * track->sector_count > usual);
}

static bool is_8_inch(const surveyor *self)
{
    enum { PC_SIZE_CODE = 2, MAX_PC_SECTORS = 17 }; /* that fit a turn at 360 r/min */
    const mc_floppy_profile *const profile = self->disk->profile;
    if (!self->model || (self->rate != 0 && self->rate != profile->rate)) {
        return false;
    }
    const mc_sector *const first = self->survey->tracks[0][0].typical;
    return self->model->typical->address.size_code != PC_SIZE_CODE ||
           (self->model->found.count <= MAX_PC_SECTORS &&
            ((first && first->modulation == MC_FM) || self->model->typical->modulation == MC_FM ||
             self->survey->formatted == profile->cylinders));
}

static unsigned usual_cylinders(const surveyor *self)
{
    const unsigned formatted = self->survey->formatted;
    const unsigned eight_inch = self->disk->profile->cylinders;
    if (!self->model || is_8_inch(self)) {
        /* A raw image may leave out the spare cylinders, and has one of few sizes. */
        const bool raw = self->disk->tracks[0][0].present &&
                         self->disk->tracks[0][0].listing == MC_LISTING_INFERRED;
        return raw && formatted > self->disk->profile->last_address ? formatted : eight_inch;
    }
    if (self->rate == 0 || self->rate == self->disk->profile->rate) {
        return NARROW_CYLINDERS;
    }
    /* The layouts of the IBM PC, 8 or 9 sectors of 512 bytes, have only 40 or 80. */
    const bool pc = self->model->typical->address.size_code == 2 &&
                    (self->model->found.count == 8 || self->model->found.count == 9);
    if (!pc && (formatted == EARLY_CYLINDERS || formatted == eight_inch)) {
        return formatted;
    }
    return formatted <= WIDE_CYLINDERS + OVERRUN ? WIDE_CYLINDERS : NARROW_CYLINDERS;
}

/* A head that has reached its stop reads the last cylinder again. */
static bool repeats_the_last(const surveyor *self, unsigned cylinder)
{
    const unsigned step = self->survey->step;
    const int address = self->addresses[cylinder];
    bool repeats = cylinder >= EARLY_CYLINDERS * step && address >= EARLY_CYLINDERS - 1 &&
                   address == self->addresses[cylinder - step];
    for (unsigned later = cylinder + 1; later < self->disk->cylinders && repeats; later++) {
        repeats = self->addresses[later] < 0 || self->addresses[later] == address;
    }
    return repeats;
}

static void find_extent(surveyor *self)
{
    mc_floppy_survey *const survey = self->survey;
    self->used[1] = self->named;
    for (unsigned cylinder = self->phase; cylinder < self->disk->cylinders;
         cylinder += survey->step) {
        for (unsigned side = 0; side < MC_SIDES; side++) {
            if (is_formatted(self, cylinder, side)) {
                self->used[side] = true;
                survey->formatted = repeats_the_last(self, cylinder) ? survey->formatted
                                                                     : cylinder / survey->step + 1;
            }
        }
    }
    self->used[0] |= survey->whole || self->named;
    survey->usual = usual_cylinders(self);
}

/* Whether the input says that nothing readable is on the track. A container that must have every
 * track fills those that an excerpt lacks with nothing, and so says it only among others. */
static bool is_shown(const surveyor *self, unsigned cylinder, unsigned side)
{
    const mc_floppy_track *const tracks = self->disk->tracks[cylinder];
    const unsigned place = cylinder * MC_SIDES + side;
    return tracks[side].present &&
           (tracks[side].recorded || tracks[side].captured ||
            tracks[side].form == MC_TRACK_SECTORS || (self->survey->whole && !self->survey->few) ||
            (place > self->first && place < self->last && tracks[1 - side].sector_count > 0 &&
             self->disk->sides > 1));
}

/* For a track that is not formatted. */
static bool is_missed(const surveyor *self, unsigned cylinder, unsigned side)
{
    const mc_floppy_survey *const survey = self->survey;
    const unsigned own = cylinder / survey->step;
    const bool due = survey->whole && !survey->few;
    const bool shown = is_shown(self, cylinder, side);
    if (!self->used[side]) {
        return false;
    }
    if (own < survey->formatted) {
        /* Past its usual end, a disk may keep single tracks of an earlier format. */
        return own < survey->usual && (shown || due);
    }
    /* An 8-inch disk may leave its spare cylinders unformatted. */
    const bool spares = is_8_inch(self);
    return own < (spares ? self->disk->profile->last_address + 1 : survey->usual) &&
           (shown || (due && self->named && spares));
}

static mc_floppy_role role_of(const surveyor *self, unsigned cylinder, unsigned side)
{
    const mc_floppy_survey *const survey = self->survey;
    const mc_floppy_track *const track = &self->disk->tracks[cylinder][side];
    const bool past = cylinder / survey->step >= survey->usual;
    if (mc_floppy_is_bad(self->disk, cylinder)) {
        return MC_FLOPPY_ROLE_BAD;
    }
    if (lies_between(self, cylinder) || (past && repeats_the_last(self, cylinder))) {
        return track->sector_count > 0 ? MC_FLOPPY_ROLE_ECHO : MC_FLOPPY_ROLE_OUTSIDE;
    }
    if (is_formatted(self, cylinder, side) && !track->marked_bad) {
        return MC_FLOPPY_ROLE_DATA;
    }
    if (survey->step == 1 && cylinder < self->disk->cylinders && self->addresses[cylinder] < 0 &&
        mc_floppy_is_passed_over(self->disk, cylinder)) {
        return MC_FLOPPY_ROLE_BAD;
    }
    const bool begun = track->sector_count > 0 && !past && (self->used[side] || !track->whole);
    return begun || is_missed(self, cylinder, side) ? MC_FLOPPY_ROLE_DATA : MC_FLOPPY_ROLE_OUTSIDE;
}

mc_floppy_survey *mc_floppy_survey_disk(const mc_floppy_disk *disk, const mc_input *input,
                                        bool broken, mc_error *error)
{
    mc_floppy_survey *const survey = mc_allocate(1, sizeof *survey, error);
    if (!survey) {
        return NULL;
    }
    surveyor self = {.survey = survey, .disk = disk, .named = input->standard_named};
    survey->disk = disk;
    survey->cylinders = disk->cylinders;
    survey->sides = disk->sides;
    survey->whole = !broken && !input->excerpt && !input->context->excerpt;
    note_what_is_there(&self);
    find_step(&self);
    find_model(&self);
    find_extent(&self);
    for (unsigned i = 0; i < MC_MAX_CYLINDERS * MC_SIDES && disk->cylinders > 0; i++) {
        const mc_floppy_role role = role_of(&self, i / MC_SIDES, i % MC_SIDES);
        survey->tracks[i / MC_SIDES][i % MC_SIDES].role = role;
        if (role == MC_FLOPPY_ROLE_DATA) {
            survey->cylinders = (unsigned)mc_max_size(survey->cylinders, i / MC_SIDES + 1);
            survey->sides = (unsigned)mc_max_size(survey->sides, i % MC_SIDES + 1);
        }
    }
    mc_floppy_expect_sectors(survey);
    return survey;
}

#include "reference/floppy/read/disk_account.h"

/* What may be the matter with a sector. Those before FIRST_SIGN are losses. */
typedef enum finding {
    NOT_FOUND,
    NO_BLOCK,
    NOT_HELD,
    BAD_IDENTIFIER,
    BAD_DATA,
    WRONG_SIZE,
    FIRST_SIGN,
    FILLER = FIRST_SIGN,
    TWICE,
    FIRST_REMARK,
    DECLARED = FIRST_REMARK,
    FINDINGS,
    NOTHING = FINDINGS
} finding;

static const char *const finding_texts[FINDINGS] = {
    [NOT_FOUND] = "not found",
    [NO_BLOCK] = "no data block",
    [NOT_HELD] = "the input does not hold the data",
    [BAD_IDENTIFIER] = "the identifier's EDC is wrong",
    [BAD_DATA] = "the data's EDC is wrong",
    [WRONG_SIZE] = "not of the size that the identifier gives",
    [FILLER] = "the text that a converter puts in place of a sector that it could not read",
    [TWICE] = "recorded twice with other data, of which the first is taken",
    [DECLARED] = "declared defective"};

typedef struct track_account {
    const mc_floppy_survey *survey;
    const mc_context *context;
    unsigned cylinder, side;
    const mc_floppy_track *track;
    const mc_floppy_surveyed_track *layout;
    mc_floppy_numbers findings[FINDINGS];
    unsigned misnumbered; /* bad identifiers whose number is not one of the layout's */
} track_account;

bool mc_floppy_is_filler(const uint8_t *data, size_t size)
{
    /* The first is that of Greaseweazle; the others are HxC's, which writes the last only once. */
    static const char *const repeated[] = {"-=[BAD SECTOR]=-", "!! BAD SECTOR !!",
                                           "!!  MISSING   !!"};
    static const char once[] = "!!! Missing Sector !!!\n";
    for (size_t i = 0; i < MC_COUNT(repeated); i++) {
        const size_t length = strlen(repeated[i]);
        if (size > length && memcmp(data, repeated[i], length) == 0 &&
            memcmp(data, data + length, size - length) == 0) {
            return true;
        }
    }
    return size >= sizeof once && memcmp(data, once, sizeof once) == 0;
}

static bool same_data(const mc_floppy_track *track, const mc_sector *sector,
                      const mc_floppy_track *other_track, const mc_sector *other)
{
    return other->size == sector->size && memcmp(other_track->bytes + other->offset,
                                                 track->bytes + sector->offset, other->size) == 0;
}

static bool has_other_data(const mc_floppy_track *track, const mc_sector *chosen)
{
    for (size_t i = 0; i < track->sector_count; i++) {
        const mc_sector *const other = &track->sectors[i];
        if (other->address.number == chosen->address.number && other->data == MC_DATA_GOOD &&
            !same_data(track, chosen, track, other)) {
            return true;
        }
    }
    return chosen->unsteady;
}

static finding examine(const track_account *self, const mc_sector *sector)
{
    if (sector->bad_identifier) {
        return BAD_IDENTIFIER;
    }
    if (sector->size == 0) {
        return sector->data == MC_DATA_UNSEEN ? NOT_HELD : NO_BLOCK;
    }
    const uint8_t *const data = self->track->bytes + sector->offset;
    if (sector->data == MC_DATA_BAD) {
        return sector->deleted && data[0] == self->survey->disk->profile->defective_letter
                   ? DECLARED
                   : BAD_DATA;
    }
    if (sector->size != self->layout->size &&
        sector->size != mc_size_of_code(sector->address.size_code)) {
        return WRONG_SIZE;
    }
    return mc_floppy_is_filler(data, sector->size) ? FILLER
           : has_other_data(self->track, sector)   ? TWICE
                                                   : NOTHING;
}

/* Whether a worse read of the sector is in the track's list. */
static bool has_failed_twin(const mc_floppy_track *track, const mc_sector *chosen)
{
    for (size_t i = 0; i < track->sector_count; i++) {
        const mc_sector *const other = &track->sectors[i];
        if (mc_same_address(other->address, chosen->address) && mc_sector_better(chosen, other)) {
            return true;
        }
    }
    return false;
}

static void enter_sector(track_account *self, unsigned number, const mc_sector *sector)
{
    const bool expected = mc_floppy_has_number(&self->layout->expected, number);
    if (sector->size > 0) {
        const mc_record record = {.data = self->track->bytes + sector->offset,
                                  .size = sector->size,
                                  .bad = mc_floppy_sector_is_bad(sector),
                                  .corrected =
                                      self->layout->role == MC_FLOPPY_ROLE_DATA &&
                                      (sector->retried || has_failed_twin(self->track, sector))};
        mc_account_count(self->context, &record);
        mc_account_data(self->context->account, record.data, record.size);
    }
    const finding found = examine(self, sector);
    const bool noise = found == BAD_IDENTIFIER && !expected && sector->size == 0;
    if (found != NOTHING && !noise) {
        mc_floppy_add_number(&self->findings[found], number);
        self->misnumbered += found == BAD_IDENTIFIER && !expected;
    }
}

/* Appends the findings from `first` up to `end`, and returns how many sectors they name. */
static unsigned describe(const track_account *self, finding first, finding end, char *text,
                         size_t size)
{
    unsigned sectors = 0;
    for (finding kind = first; kind < end; kind++) {
        if (self->findings[kind].count > 0) {
            mc_append(text, size, "%s", *text ? "; " : "");
            mc_floppy_append_numbers(&self->findings[kind], text, size);
            mc_append(text, size, ": %s", finding_texts[kind]);
            sectors += self->findings[kind].count;
        }
    }
    return sectors;
}

static void tell_losses(const track_account *self, const char *where)
{
    const mc_floppy_track *const track = self->track;
    const unsigned missing = self->findings[NOT_FOUND].count;
    const char *const cause = !track->present          ? "the input lacks this track"
                              : !track->whole          ? "less than a turn was captured"
                              : !self->layout->typical ? "no sector was found"
                                                       : "";
    char what[MC_ERROR_SIZE];
    mc_format(what, sizeof what, "%s", cause);
    /* A bad identifier with a strange number is that of a sector that was not found. */
    const size_t lost = describe(self, NOT_FOUND, FIRST_SIGN, what, sizeof what) -
                        mc_min_size(missing, self->misnumbered);
    const bool past = self->cylinder / self->survey->step >= self->survey->usual;
    const bool remains =
        self->layout->role == MC_FLOPPY_ROLE_OUTSIDE ||
        (past && track->whole && 2 * self->layout->found.count <= self->layout->expected.count);
    if (remains && lost > 0) {
        mc_notice(self->context, MC_NOTICE_SUSPECT, where,
                  "a few sectors lie outside the disk's layout; %s", what);
    } else if (!remains && (lost > 0 || (*cause && !self->layout->certain))) {
        mc_notice_lost(self->context, lost, where, "%s", what);
    }
}

/* Whether the track is that of the cylinder before or after, as when a step of the head fails. */
static bool repeats(const track_account *self, unsigned neighbour)
{
    const mc_floppy_disk *const disk = self->survey->disk;
    const mc_sector *const typical = self->layout->typical;
    if (!typical || neighbour >= disk->cylinders ||
        typical->address.cylinder != neighbour / self->survey->step) {
        return false;
    }
    const mc_floppy_track *const other_track = &disk->tracks[neighbour][self->side];
    size_t same = 0;
    for (size_t i = 0; i < self->track->sector_count; i++) {
        const mc_sector *const sector = &self->track->sectors[i];
        const mc_sector *const other = mc_floppy_sector(other_track, sector->address.number);
        same += other && sector->size > 0 && mc_same_address(other->address, sector->address) &&
                same_data(self->track, sector, other_track, other);
    }
    return 2 * same > self->track->sector_count;
}

static void tell_signs(const track_account *self, const char *where)
{
    const unsigned step = self->survey->step;
    char what[MC_ERROR_SIZE] = "";
    if (repeats(self, self->cylinder - step) || repeats(self, self->cylinder + step)) {
        mc_format(what, sizeof what, "it repeats cylinder %02u, as if the head had missed a step",
                  self->layout->typical->address.cylinder * step);
    }
    describe(self, FIRST_SIGN, FIRST_REMARK, what, sizeof what);
    if (*what) {
        mc_notice(self->context, MC_NOTICE_SUSPECT, where, "%s", what);
    }
    what[0] = '\0';
    if (describe(self, FIRST_REMARK, FINDINGS, what, sizeof what) > 0) {
        mc_notice(self->context, MC_NOTICE_REMARK, where, "%s", what);
    }
}

static void account_track(track_account *self)
{
    const mc_floppy_role role = self->layout->role;
    const char *const where = MC_TRACK_PLACE(self->cylinder, self->side);
    const bool left_out = mc_floppy_is_bad(self->survey->disk, self->cylinder);
    for (unsigned number = 0; number < MC_FLOPPY_NUMBERS && !left_out; number++) {
        const mc_sector *const sector = mc_floppy_sector(self->track, number);
        if (sector) {
            enter_sector(self, number, sector);
        } else if (role == MC_FLOPPY_ROLE_DATA &&
                   mc_floppy_has_number(&self->layout->expected, number)) {
            mc_floppy_add_number(&self->findings[NOT_FOUND], number);
        }
    }
    if (role == MC_FLOPPY_ROLE_BAD) {
        mc_notice(self->context, MC_NOTICE_REMARK, where, "A bad cylinder holds no data.");
    } else if (role == MC_FLOPPY_ROLE_DATA) {
        tell_losses(self, where);
        tell_signs(self, where);
    } else if (role == MC_FLOPPY_ROLE_OUTSIDE) {
        tell_losses(self, where);
    } else if (self->survey->step == 1 && self->side == 0 &&
               self->survey->tracks[self->cylinder - 1][0].role != MC_FLOPPY_ROLE_ECHO) {
        mc_notice(self->context, MC_NOTICE_REMARK, where,
                  "From here on the head has read the last cylinder again.");
    }
}

static void tell_extent(const mc_floppy_survey *survey, const mc_context *context)
{
    if (survey->disk->rx02) {
        mc_notice(context, MC_NOTICE_REMARK, NULL,
                  "The disk is DEC RX02: its identifiers are FM, and its data has double density.");
    }
    if (survey->step > 1) {
        mc_notice(context, MC_NOTICE_REMARK, NULL,
                  "The drive has two cylinders for each of the disk's. What it read between them "
                  "is in the data too, but is not judged for loss.");
    }
    if (survey->overstepped) {
        mc_notice(context, MC_NOTICE_LOST, NULL,
                  "the cylinder addresses rise by two, so every other cylinder was not read");
    }
    if (survey->whole && survey->few) {
        mc_notice(context, MC_NOTICE_SUSPECT, NULL,
                  "the input has only %u track%s, and is not marked as an excerpt", survey->held,
                  mc_plural(survey->held));
    } else if (survey->whole && survey->formatted < survey->usual) {
        mc_notice(context, MC_NOTICE_SUSPECT,
                  MC_TEXT("cylinder %02u", survey->formatted * survey->step),
                  "the disk has %u cylinder%s, and its layout usually has %u", survey->formatted,
                  mc_plural(survey->formatted), survey->usual);
    }
}

void mc_floppy_account_disk(const mc_floppy_survey *survey, const mc_context *context)
{
    if (survey->cylinders == 0) {
        if (survey->held > 0 || survey->whole) {
            mc_notice(context, MC_NOTICE_LOST, NULL, "no FM or MFM sector was found");
        }
        return;
    }
    for (unsigned cylinder = 0; cylinder < survey->cylinders; cylinder++) {
        for (unsigned side = 0; side < survey->sides; side++) {
            account_track(&(track_account){.survey = survey,
                                           .context = context,
                                           .cylinder = cylinder,
                                           .side = side,
                                           .track = &survey->disk->tracks[cylinder][side],
                                           .layout = &survey->tracks[cylinder][side]});
        }
    }
    tell_extent(survey, context);
}

/* 7.2, 7.3 and 7.5.2: good and bad cylinders, and the address that each good one must have. */
#include "validator/iso7065/checks.h"

#include <math.h>

typedef enum kind {
    KIND_FORMATTED,
    KIND_BAD,
    KIND_BLANK,  /* it has no identifier, or the input lacks it */
    KIND_UNKNOWN /* the input does not show it, and need not */
} kind;

typedef struct cylinder_checks {
    mc_iso7065_checks *checks;
    const mc_iso7065_disk_format *disk_format;
    unsigned needed;

    /* By how much addresses lag behind cylinder numbers. It is a range after cylinders that may or
     * may not be bad. */
    unsigned min_lag, max_lag;
    bool lag_unseen; /* the input lacks such cylinders */

    /* Of the cylinders from 01 on. */
    unsigned possible; /* formatted, or not shown */
    unsigned flawless, bad;
    bool track_failed; /* 7.3 has a finding already */
    bool first_flawless, any_bad, inferred;
} cylinder_checks;

static kind kind_of(const mc_iso7065_checks *checks, const mc_floppy_track *track)
{
    if (track->sector_count > 0) {
        return mc_iso7065_looks_bad(track) ? KIND_BAD : KIND_FORMATTED;
    }
    /* A container that must have every track fills those that it lacks with nothing. */
    const bool shown = track->present && (track->recorded || track->form == MC_TRACK_SECTORS);
    return (track->present && !track->whole) || (checks->partial && !shown) ? KIND_UNKNOWN
                                                                            : KIND_BLANK;
}

static const char *blank_text(const mc_floppy_track *track)
{
    return track->present ? "no identifier" : "no such track in the input";
}

static void check_bad_cylinder(cylinder_checks *self, unsigned cylinder, const kind kinds[MC_SIDES])
{
    mc_iso7065_checks *const checks = self->checks;
    mc_check *const check = mc_check_of(checks->judge, "iso7065:7.5.2:identifier");
    for (unsigned side = 0; side < MC_SIDES; side++) {
        mc_iso7065_select_track(checks, cylinder, side);
        const mc_floppy_track *const track = checks->track;
        const mc_floppy_track *const model = &checks->disk->tracks[0][0];
        const bool hidden = kinds[side] == KIND_BLANK && model->present &&
                            model->form == MC_TRACK_SECTORS && model->listing != MC_LISTING_FULL;
        if (kinds[side] == KIND_UNKNOWN || hidden) {
            mc_not_assessed(check, "the input does not show the identifiers of a bad cylinder");
            continue;
        }
        MC_ISO7065_EXPECT(checks, check, track->marked_bad, SIZE_MAX,
                          kinds[side] == KIND_FORMATTED ? "only ordinary identifiers"
                          : kinds[side] == KIND_BAD     ? "no such identifier that is right"
                                                        : blank_text(track),
                          "an identifier FF FF FF FF with a right EDC, since the cylinder is bad");
        const unsigned code = checks->notes->size_code;
        if (track->marked_bad && code > 0 && self->disk_format->size_code > 0) {
            MC_ISO7065_EXPECT(checks, mc_check_of(checks->judge, "iso7065:7.5.1.4.2:data-field"),
                              code == self->disk_format->size_code, SIZE_MAX,
                              MC_TEXT("room for %u bytes", mc_size_of_code(code)),
                              MC_TEXT("%u", mc_size_of_code(self->disk_format->size_code)));
        }
    }
    self->min_lag++;
    self->max_lag++;
    self->bad++;
    self->any_bad = true;
}

/* The address that the cylinder must have. Within the range of the lag, its own word settles it. */
static unsigned settle_address(cylinder_checks *self, unsigned cylinder)
{
    const int address = mc_floppy_address_at(self->checks->disk, cylinder);
    const int lag = (int)cylinder - address;
    if (address >= 0 && lag >= (int)self->min_lag && lag <= (int)self->max_lag) {
        if (self->lag_unseen && lag > (int)self->min_lag) {
            mc_warn(mc_check_of(self->checks->judge, "iso7065:6.2.2.1:cylinder"),
                    MC_TEXT("cylinder %02u", cylinder), MC_TEXT("%d", address),
                    MC_TEXT("%u, unless a cylinder that the input lacks is bad",
                            cylinder - self->min_lag));
        }
        self->min_lag = self->max_lag = (unsigned)lag;
        self->lag_unseen = false;
    }
    return cylinder - self->min_lag;
}

static void fail_track(cylinder_checks *self, mc_check *check, const char *found,
                       const char *required)
{
    mc_iso7065_fail(self->checks, check, SIZE_MAX, found, required);
    self->track_failed |= self->checks->cylinder > 0;
}

/* Good cylinders have consecutive addresses (7.4.2.2.1), so after a blank track that keeps its own
 * none is good, and the count of 7.3 must have been reached before it.
 * In an excerpt, a converter's filler cannot be told from a track that was never formatted. */
static void check_blank(cylinder_checks *self, mc_check *check, kind other)
{
    mc_iso7065_checks *const checks = self->checks;
    const bool filler = checks->partial && other != KIND_FORMATTED && !checks->track->captured;
    if (filler) {
        mc_warn(check, MC_ISO7065_WHERE(checks, SIZE_MAX), blank_text(checks->track),
                "a formatted track");
    } else {
        fail_track(self, check, blank_text(checks->track),
                   checks->cylinder == 0
                       ? "a formatted track"
                       : "a formatted track, or a bad cylinder that the addresses leave out");
    }
}

static void check_ordinary_cylinder(cylinder_checks *self, unsigned cylinder,
                                    const kind kinds[MC_SIDES])
{
    mc_iso7065_checks *const checks = self->checks;
    mc_check *const check = cylinder == 0
                                ? mc_check_of(checks->judge, "iso7065:7.3:cylinder-00")
                                : mc_check_of(checks->judge, "iso7065:7.3:good-cylinders");
    const unsigned address = settle_address(self, cylinder);
    const bool spare = self->possible >= self->needed;
    bool flawless = true;
    for (unsigned side = 0; side < MC_SIDES; side++) {
        mc_iso7065_select_track(checks, cylinder, side);
        if (kinds[side] == KIND_FORMATTED) {
            mc_iso7065_check_sectors(checks, self->disk_format, address);
            mc_iso7065_check_index_position(checks);
            mc_iso7065_check_blocks(checks, self->disk_format);
            self->inferred |= checks->track->listing == MC_LISTING_INFERRED;
        } else if (kinds[side] == KIND_BLANK && !spare) {
            check_blank(self, check, kinds[1 - side]);
        } else if (kinds[side] == KIND_BAD && !spare) {
            fail_track(self, check, "the identifiers of a bad cylinder",
                       "a good track, since the cylinder keeps its address");
        }
        flawless = flawless && kinds[side] == KIND_FORMATTED && !checks->notes->faulty &&
                   checks->track->whole && !self->inferred;
    }
    if (cylinder == 0) {
        mc_pass_many(check, flawless);
        self->first_flawless = flawless;
        return;
    }
    const bool possible = checks->partial || (kinds[0] != KIND_BLANK && kinds[1] != KIND_BLANK);
    self->flawless += flawless;
    self->possible += possible;
    if (mc_floppy_address_at(checks->disk, cylinder) < 0 && possible &&
        self->max_lag < MC_ISO7065_CYLINDERS - 1 - self->needed) {
        self->max_lag++;
        self->lag_unseen = true;
    }
}

/* 7.2 does not cover a cylinder that is blank, or has a track of each kind. It is bad if the
 * addresses leave it out, and otherwise only not good. */
static bool is_meant_as_bad(const cylinder_checks *self, unsigned cylinder,
                            const kind kinds[MC_SIDES])
{
    const mc_floppy_disk *const disk = self->checks->disk;
    if (kinds[0] == KIND_BAD || kinds[1] == KIND_BAD) {
        return (kinds[0] != KIND_FORMATTED && kinds[1] != KIND_FORMATTED) ||
               mc_floppy_is_passed_over(disk, cylinder);
    }
    return kinds[0] == KIND_BLANK && kinds[1] == KIND_BLANK &&
           mc_floppy_is_passed_over(disk, cylinder) &&
           self->bad <= MC_ISO7065_CYLINDERS - 1 - self->needed;
}

static void check_cylinder(cylinder_checks *self, unsigned cylinder)
{
    const mc_iso7065_checks *const checks = self->checks;
    const mc_floppy_track *const tracks = checks->disk->tracks[cylinder];
    const kind kinds[MC_SIDES] = {kind_of(checks, &tracks[0]), kind_of(checks, &tracks[1])};
    if (!is_meant_as_bad(self, cylinder, kinds)) {
        check_ordinary_cylinder(self, cylinder, kinds);
    } else if (cylinder > 0) {
        check_bad_cylinder(self, cylinder, kinds);
    } else {
        mc_fail(mc_check_of(checks->judge, "iso7065:7.3:cylinder-00"), "cylinder 00",
                "the identifiers of a bad cylinder", "a good cylinder");
        self->max_lag++;
        self->any_bad = true;
    }
}

static void check_count(const cylinder_checks *self)
{
    mc_check *const check = mc_check_of(self->checks->judge, "iso7065:7.3:good-cylinders");
    const char *const reason =
        self->inferred          ? "a raw image does not show how its tracks are formatted"
        : self->checks->partial ? "the input is only part of a disk"
                                : "tracks are formatted, but are damaged or break other rules";
    if (!self->first_flawless) {
        mc_not_assessed(mc_check_of(self->checks->judge, "iso7065:7.3:cylinder-00"), reason);
    }
    if (self->flawless >= self->needed) {
        mc_pass_many(check, self->flawless);
    } else if (self->possible >= self->needed) {
        mc_not_assessed(check, reason);
    } else if (!self->track_failed) {
        mc_fail(check, "cylinders 01 to 76",
                MC_TEXT("%u bad cylinders, which leave at most %u good", self->bad, self->possible),
                MC_TEXT("at least %u good", self->needed));
    }
}

/* With no identifier anywhere, what is recorded must be of another kind. A blank disk breaks no
 * rule. */
static void check_unreadable_disk(mc_iso7065_checks *checks)
{
    mc_check *const density = mc_check_of(checks->judge, "iso7065:4.4.1:density");
    for (unsigned i = 0; i < MC_ISO7065_CYLINDERS * MC_SIDES; i++) {
        mc_iso7065_select_track(checks, i / MC_SIDES, i % MC_SIDES);
        if (!checks->notes->coded || !checks->track->whole) {
            continue;
        }
        mc_iso7065_fail(checks,
                        mc_iso7065_track_check(checks, "iso7065:4.1.1:mode", "iso7065:4.1.2:mode"),
                        SIZE_MAX, "transitions with no FM or MFM identifier among them",
                        checks->first ? "FM" : "MFM");
        mc_iso7065_fail(
            checks, mc_check_of(checks->judge, "iso7065:4.8:sectors"), SIZE_MAX, "no sectors",
            checks->cylinder == 0 ? MC_TEXT("%u", mc_iso7065_sectors_of(checks, checks->side))
                                  : MC_ISO7065_SECTOR_COUNTS(checks));
        const double share = checks->notes->density;
        if (share > 0 && fabs(100 / share - 100) > mc_limit(density, "play")) {
            mc_iso7065_fail(checks, density, SIZE_MAX,
                            MC_TEXT("about %.0f %% of the nominal density", 100 * share), "100 %");
        }
    }
}

void mc_iso7065_check_cylinders(mc_iso7065_checks *checks,
                                const mc_iso7065_disk_format *disk_format)
{
    cylinder_checks self = {.checks = checks,
                            .disk_format = disk_format,
                            .needed = (unsigned)mc_limit_integer(
                                mc_check_of(checks->judge, "iso7065:7.3:good-cylinders"), "good")};
    if (checks->disk->cylinders == 0) {
        check_unreadable_disk(checks);
        return;
    }
    for (unsigned cylinder = 0; cylinder < MC_ISO7065_CYLINDERS; cylinder++) {
        check_cylinder(&self, cylinder);
    }
    check_count(&self);
    if (!self.any_bad && !self.inferred) {
        mc_all_not_applicable(checks->judge, "iso7065:7.5.", "the input has no bad cylinder");
    }
}

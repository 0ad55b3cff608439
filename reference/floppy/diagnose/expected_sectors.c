/* Infers the sectors that a track ought to have, so that a decoder can name those it lacks.
 *
 * The tracks of one side that have one kind of sector vote on each number. So the two sides may be
 * numbered apart, numbers may start anywhere, and a false identifier counts for nothing. A number
 * that ends some way before the last cylinder, on both sides, marks the end of a zone. For example,
 * if cylinders 00 to 39 have 10 sectors and the rest 9, nothing is missing; but if 60 has 10 again,
 * or side 1 has 10 throughout, the tracks with 9 lack one. Where too few tracks vote, as on
 * cylinder 00 or in an excerpt, the profile decides if the kind of sector is one of its own.
 * The thresholds were chosen by trial on real images. */
#include "reference/floppy/diagnose/expected_sectors.h"

const mc_sector *mc_floppy_typical_sector(const mc_floppy_track *track)
{
    unsigned votes[UINT8_MAX + 1] = {0};
    const mc_sector *typical = NULL;
    for (size_t i = track->sector_count; i-- > 0;) {
        const mc_sector *const sector = &track->sectors[i];
        if (!mc_floppy_sector_marks_bad(sector, track->listing) &&
            ++votes[sector->address.size_code] >=
                (typical ? votes[typical->address.size_code] : 0)) {
            typical = sector;
        }
    }
    return typical;
}

unsigned mc_floppy_usual_code(const mc_floppy_track *track, const mc_sector *typical)
{
    size_t votes[UINT8_MAX + 1] = {0};
    unsigned best = typical->address.size_code;
    for (size_t i = 0; i < track->sector_count; i++) {
        const unsigned code = mc_code_of_size(track->sectors[i].size);
        votes[code] += track->sectors[i].size == mc_size_of_code(code);
        best = votes[code] > votes[best] ? code : best;
    }
    return best;
}

enum { CONVINCING = 5 }; /* tracks: that settle a layout, and that a zone has at least */

/* The tracks that vote, in the order of their cylinders. */
typedef struct group {
    const mc_floppy_numbers *sets[MC_MAX_CYLINDERS * MC_SIDES];
    unsigned count;
    unsigned whole;  /* those of which a whole turn was seen */
    unsigned before; /* those on lower cylinders than the track in hand */
} group;

/* `own` lies on `cylinder`. `side` may be MC_SIDES, for both where their numbers overlap. */
static void gather(group *self, const mc_floppy_survey *survey, const mc_floppy_surveyed_track *own,
                   unsigned cylinder, unsigned side)
{
    self->count = self->whole = self->before = 0;
    for (unsigned i = 0; i < survey->cylinders * MC_SIDES; i++) {
        const mc_floppy_surveyed_track *const other = &survey->tracks[i / MC_SIDES][i % MC_SIDES];
        const bool near = side == MC_SIDES
                              ? mc_floppy_common_numbers(&own->found, &other->found) > 0
                              : i % MC_SIDES == side;
        if (near && other->role == MC_FLOPPY_ROLE_DATA && other->found.count > 0 &&
            mc_floppy_same_kind(own->typical, other->typical)) {
            self->sets[self->count++] = &other->found;
            self->whole += survey->disk->tracks[i / MC_SIDES][i % MC_SIDES].whole;
            self->before += i / MC_SIDES < cylinder;
        }
    }
}

/* How many of a group have a number, and the places in the group of the first and the last. */
typedef struct tally {
    unsigned votes, first, last;
} tally;

static tally tally_of(const group *voters, unsigned number)
{
    tally found = {0};
    for (unsigned i = 0; i < voters->count; i++) {
        if (mc_floppy_has_number(voters->sets[i], number)) {
            found.first = found.votes++ == 0 ? i : found.first;
            found.last = i;
        }
    }
    return found;
}

static bool is_established(const group *voters, tally found)
{
    return found.votes > 0 &&
           (2 * found.votes >= voters->count ||
            (found.votes >= CONVINCING && 3 * found.votes > found.last - found.first));
}

/* Whether the track in hand lies in a zone that does not have the number. */
static bool is_zoned_out(const group *voters, tally found)
{
    return (voters->before < found.first && found.first >= CONVINCING) ||
           (voters->before > found.last && voters->count - 1 - found.last >= CONVINCING);
}

static mc_floppy_numbers vote(const group *voters, const group *other_side,
                              const mc_floppy_numbers *own)
{
    mc_floppy_numbers seen = {0};
    for (unsigned i = 0; i < voters->count; i++) {
        mc_floppy_add_number(&seen, voters->sets[i]->lowest);
        mc_floppy_add_number(&seen, voters->sets[i]->highest);
    }
    mc_floppy_numbers voted = {0};
    for (unsigned number = seen.lowest; number <= seen.highest; number++) {
        const tally found = tally_of(voters, number);
        if (!is_established(voters, found)) {
            continue;
        }
        bool zoned = is_zoned_out(voters, found) && number + 1 != own->lowest;
        if (zoned) {
            const tally opposite = tally_of(other_side, number);
            zoned = !is_established(other_side, opposite) || is_zoned_out(other_side, opposite);
        }
        if (!zoned) {
            mc_floppy_add_number(&voted, number);
        }
    }
    return voted;
}

/* Adds the numbers that lie between close ones, and those down to 1. Many tracks that all lack
 * a number may do so by design, so little is added to a `certain` set. */
static void fill_holes(mc_floppy_numbers *set, bool certain)
{
    const mc_floppy_numbers given = *set;
    const unsigned holes = given.highest + 1 - given.lowest - given.count;
    if (given.count == 0 || (certain && 4 * holes > given.count)) {
        return;
    }
    if (given.lowest > 1 && given.lowest - 1 <= (certain ? 1 : given.count / 2)) {
        mc_floppy_add_numbers(set, 1, given.lowest - 1);
    }
    for (unsigned before = given.lowest, number = before + 1; number <= given.highest; number++) {
        if (mc_floppy_has_number(&given, number)) {
            mc_floppy_add_numbers(set, before,
                                  number - before <= given.count ? number - before : 0);
            before = number;
        }
    }
}

/* The profile's numbers for the track, if its kind of sector and the votes agree with them. */
static bool expect_by_profile(const mc_floppy_disk *disk, const mc_floppy_track *track,
                              const group *voters, mc_floppy_surveyed_track *own)
{
    const mc_floppy_layout *const layout =
        mc_floppy_layout_of(disk->profile, own->typical->address.size_code);
    if (!layout || layout->modulation != own->typical->modulation ||
        (track->rate != 0 && track->rate != disk->profile->rate)) {
        return false;
    }
    const unsigned count = layout->sectors;
    const bool from_0 = 2 * tally_of(voters, 0).votes > voters->count &&
                        2 * tally_of(voters, count).votes < voters->count;
    const unsigned first = from_0 ? 0 : 1;
    mc_floppy_numbers numbers = {0};
    mc_floppy_add_numbers(&numbers, first, count);
    if (2 * mc_floppy_common_numbers(&numbers, &own->found) < own->found.count ||
        2 * tally_of(voters, first + count).votes > voters->count ||
        (voters->whole >= CONVINCING &&
         4 * tally_of(voters, first + count - 1).votes < 3 * voters->count)) {
        return false;
    }
    own->expected = numbers;
    own->certain = true;
    return true;
}

/* The bytes that its identifiers give, if they give several sizes; else 0. */
static size_t mixed_bytes(const mc_floppy_track *track, const mc_sector *typical)
{
    size_t bytes = 0;
    size_t others = 0;
    for (size_t i = 0; i < track->sector_count; i++) {
        const mc_sector *const sector = &track->sectors[i];
        const uint32_t size = mc_size_of_code(sector->address.size_code);
        bytes += size;
        others += !sector->bad_identifier && size == sector->size &&
                  !mc_floppy_same_kind(sector, typical);
    }
    return others > 0 ? bytes : 0;
}

static void expect_by_likes(mc_floppy_survey *survey, unsigned cylinder, unsigned side)
{
    const mc_floppy_track *const track = &survey->disk->tracks[cylinder][side];
    mc_floppy_surveyed_track *const own = &survey->tracks[cylinder][side];
    if (!own->typical) {
        return;
    }
    group voters;
    group other_side;
    gather(&voters, survey, own, cylinder, side);
    gather(&other_side, survey, own, cylinder, 1 - side);
    if (voters.count < CONVINCING && own->found.count > 0) {
        gather(&voters, survey, own, cylinder, MC_SIDES);
    }
    own->size = mc_size_of_code(mc_floppy_usual_code(track, own->typical));
    const size_t mixed = mixed_bytes(track, own->typical);
    if (!expect_by_profile(survey->disk, track, &voters, own)) {
        own->expected = vote(&voters, &other_side, &own->found);
        own->certain = voters.whole >= CONVINCING;
        /* A track that is numbered in a way of its own has only itself to go by. */
        if (2 * mc_floppy_common_numbers(&own->expected, &own->found) < own->found.count &&
            2 * own->found.count > own->expected.count) {
            own->expected = own->found;
            own->certain = false;
        }
        if (mixed == 0 || !own->certain) {
            fill_holes(&own->expected, own->certain);
        }
    }
    /* So has a track 00 that holds as much as the others in sectors of several sizes. */
    if (cylinder == 0 && mixed >= (size_t)own->expected.count * own->size) {
        own->expected = own->found;
    }
}

/* Whether the track has too few sectors to be of a kind that no other track has. */
static bool needs_model(const mc_floppy_surveyed_track *own)
{
    return own->expected.count == 0 || (!own->certain && own->expected.count < 3);
}

/* The nearest track of that side, or else of the other, that has a layout. Cylinder 00 is often
 * unlike the others, so it is the last to serve. */
static const mc_floppy_surveyed_track *find_model(const mc_floppy_survey *survey, unsigned cylinder,
                                                  unsigned side)
{
    const mc_floppy_surveyed_track *model = NULL;
    unsigned least = UINT32_MAX;
    for (unsigned i = 0; i < survey->cylinders * MC_SIDES; i++) {
        const unsigned at = i / MC_SIDES;
        const mc_floppy_surveyed_track *const other = &survey->tracks[at][i % MC_SIDES];
        const unsigned unlike = (at == 0 ? 4U : 0) + !other->certain * 2U + (i % MC_SIDES != side);
        const unsigned distance =
            unlike * MC_MAX_CYLINDERS + (at > cylinder ? at - cylinder : cylinder - at);
        if (other->role == MC_FLOPPY_ROLE_DATA && other->typical && other->found.count > 0 &&
            !needs_model(other) && distance < least) {
            model = other;
            least = distance;
        }
    }
    return model;
}

static void expect_by_model(mc_floppy_survey *survey, unsigned cylinder, unsigned side)
{
    const mc_floppy_profile *const profile = survey->disk->profile;
    mc_floppy_surveyed_track *const own = &survey->tracks[cylinder][side];
    const mc_floppy_surveyed_track *const model = find_model(survey, cylinder, side);
    if (!model || 2 * own->expected.count * own->size > model->expected.count * model->size) {
        return;
    }
    own->expected = model->expected;
    own->size = model->size;
    const unsigned code = model->typical->address.size_code;
    const mc_floppy_layout *layout = mc_floppy_layout_of(profile, code);
    if (cylinder == 0 && layout && layout->sectors == model->expected.count &&
        layout->modulation == MC_MFM && survey->formatted <= profile->cylinders) {
        layout = mc_floppy_layout_at(profile, cylinder, side, code);
        own->expected = (mc_floppy_numbers){0};
        mc_floppy_add_numbers(&own->expected, 1, layout->sectors);
        own->size = mc_size_of_code(layout->size_code);
    }
}

void mc_floppy_expect_sectors(mc_floppy_survey *survey)
{
    for (unsigned i = 0; i < survey->cylinders * MC_SIDES; i++) {
        expect_by_likes(survey, i / MC_SIDES, i % MC_SIDES);
    }
    for (unsigned i = 0; i < survey->cylinders * MC_SIDES; i++) {
        if (needs_model(&survey->tracks[i / MC_SIDES][i % MC_SIDES])) {
            expect_by_model(survey, i / MC_SIDES, i % MC_SIDES);
        }
    }
}

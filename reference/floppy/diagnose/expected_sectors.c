/* Infers the sectors that a track ought to have, so that a decoder can name those it lacks.
 *
 * Where the track's kind of sector is one of the profile's, the profile gives the count. Otherwise
 * the commonest count among the tracks of that kind does, if three or more have it; and failing
 * that the track's own highest number. For example, where most tracks have 9 sectors of 512 bytes
 * at 250 kbit/s, a track with sectors 1 to 8 lacks sector 9. The thresholds were chosen
 * by trial. */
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

static bool is_like(const mc_floppy_track *track, const mc_sector *typical)
{
    const mc_sector *const middle =
        track->sector_count > 0 ? &track->sectors[track->sector_count / 2] : NULL;
    return middle && middle->modulation == typical->modulation &&
           middle->address.size_code == typical->address.size_code;
}

/* The commonest number of sectors among the tracks with this kind of sector. */
static unsigned usual_count(const mc_floppy_disk *disk, const mc_sector *typical, unsigned *votes)
{
    unsigned tracks[MC_TRACK_MAX_SECTORS + 1] = {0};
    for (unsigned i = 0; i < disk->cylinders * MC_SIDES; i++) {
        const mc_floppy_track *const track = &disk->tracks[i / MC_SIDES][i % MC_SIDES];
        tracks[track->sector_count] += is_like(track, typical);
    }
    unsigned usual = 0;
    for (unsigned count = 1; count <= MC_TRACK_MAX_SECTORS; count++) {
        usual = tracks[count] > 0 && tracks[count] >= tracks[usual] ? count : usual;
    }
    *votes = tracks[usual];
    return usual;
}

static mc_floppy_expected_sectors
expected_like(const mc_floppy_disk *disk, const mc_floppy_track *track, const mc_sector *typical)
{
    enum { CONVINCING = 3, NEAR_THE_FIRST = 32 };
    const mc_floppy_layout *const layout =
        mc_floppy_layout_of(disk->profile, typical->address.size_code);
    unsigned votes = 0;
    mc_floppy_expected_sectors expected = {1, usual_count(disk, typical, &votes),
                                           mc_size_of_code(mc_floppy_usual_code(track, typical))};
    unsigned lowest = UINT8_MAX;
    unsigned highest = 0;
    for (size_t i = 0; i < track->sector_count; i++) {
        const unsigned number = track->sectors[i].address.number;
        lowest = number < lowest && !track->sectors[i].bad_identifier ? number : lowest;
        highest = number > highest && !track->sectors[i].bad_identifier ? number : highest;
    }
    if (layout && layout->modulation == typical->modulation &&
        (track->rate == 0 || track->rate == disk->profile->rate) &&
        (expected.count <= layout->sectors || (votes < CONVINCING && highest <= layout->sectors))) {
        /* Some systems count from 0. */
        expected.first = lowest == 0 && highest < layout->sectors ? 0 : 1;
        expected.count = layout->sectors;
    } else if (lowest <= highest) {
        expected.first = lowest == 0 || lowest > NEAR_THE_FIRST ? lowest : 1;
        if (votes < CONVINCING && highest - expected.first < 2 * track->sector_count) {
            expected.count = highest - expected.first + 1;
        }
    }
    return expected;
}

mc_floppy_expected_sectors mc_floppy_expected_sectors_of(const mc_floppy_disk *disk,
                                                         unsigned cylinder, unsigned side)
{
    const mc_floppy_track *const own = &disk->tracks[cylinder][side];
    const mc_sector *typical = own->marked_bad ? NULL : mc_floppy_typical_sector(own);
    if (typical) {
        return expected_like(disk, own, typical);
    }
    /* Cylinder 00 is often unlike the others, so it is the last to serve as a model. */
    for (unsigned i = 0; i < disk->cylinders * MC_SIDES; i++) {
        const mc_floppy_track *const track =
            &disk->tracks[(i / MC_SIDES + 1) % disk->cylinders][i % MC_SIDES];
        typical = track->marked_bad ? NULL : mc_floppy_typical_sector(track);
        if (!typical) {
            continue;
        }
        const mc_floppy_expected_sectors expected = expected_like(disk, track, typical);
        const mc_floppy_layout *layout =
            mc_floppy_layout_of(disk->profile, typical->address.size_code);
        if (cylinder > 0 || !layout || layout->sectors != expected.count) {
            return expected;
        }
        layout = mc_floppy_layout_at(disk->profile, cylinder, side, layout->size_code);
        return (mc_floppy_expected_sectors){1, layout->sectors, mc_size_of_code(layout->size_code)};
    }
    return (mc_floppy_expected_sectors){0};
}

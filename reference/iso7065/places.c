/* Infers the sectors that a track ought to have, so that a decoder can name those it lacks. */
#include "reference/iso7065/places.h"

const mc_sector *mc_iso7065_typical_sector(const mc_iso7065_track *track)
{
    unsigned votes[UINT8_MAX + 1] = {0};
    const mc_sector *typical = NULL;
    for (size_t i = track->sector_count; i-- > 0;) {
        const mc_sector *const sector = &track->sectors[i];
        if (!mc_iso7065_sector_marks_bad(sector, track->listing) &&
            ++votes[sector->address.size_code] >=
                (typical ? votes[typical->address.size_code] : 0)) {
            typical = sector;
        }
    }
    return typical;
}

unsigned mc_iso7065_usual_code(const mc_iso7065_track *track, const mc_sector *typical)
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

static bool is_like(const mc_iso7065_track *track, const mc_sector *typical)
{
    const mc_sector *const middle =
        track->sector_count > 0 ? &track->sectors[track->sector_count / 2] : NULL;
    return middle && middle->modulation == typical->modulation &&
           middle->address.size_code == typical->address.size_code;
}

/* The commonest number of sectors among the tracks with this kind of sector. */
static unsigned usual_count(const mc_iso7065_disk *disk, const mc_sector *typical, unsigned *votes)
{
    unsigned tracks[MC_TRACK_MAX_SECTORS + 1] = {0};
    for (unsigned i = 0; i < disk->cylinders * MC_SIDES; i++) {
        const mc_iso7065_track *const track = &disk->tracks[i / MC_SIDES][i % MC_SIDES];
        tracks[track->sector_count] += is_like(track, typical);
    }
    unsigned usual = 0;
    for (unsigned count = 1; count <= MC_TRACK_MAX_SECTORS; count++) {
        usual = tracks[count] > 0 && tracks[count] >= tracks[usual] ? count : usual;
    }
    *votes = tracks[usual];
    return usual;
}

static mc_iso7065_places places_like(const mc_iso7065_disk *disk, const mc_iso7065_track *track,
                                     const mc_sector *typical)
{
    enum { CONVINCING = 3, NEAR_THE_FIRST = 32 };
    const mc_iso7065_shape *const shape = mc_iso7065_shape_of(typical->address.size_code);
    unsigned votes = 0;
    mc_iso7065_places places = {1, usual_count(disk, typical, &votes),
                                mc_size_of_code(mc_iso7065_usual_code(track, typical))};
    unsigned lowest = UINT8_MAX;
    unsigned highest = 0;
    for (size_t i = 0; i < track->sector_count; i++) {
        const unsigned number = track->sectors[i].address.number;
        lowest = number < lowest && !track->sectors[i].bad_identifier ? number : lowest;
        highest = number > highest && !track->sectors[i].bad_identifier ? number : highest;
    }
    if (shape && shape->modulation == typical->modulation &&
        (track->rate == 0 || track->rate == MC_ISO7065_RATE) &&
        (places.count <= shape->sectors || (votes < CONVINCING && highest <= shape->sectors))) {
        /* Some systems count from 0. */
        places.first = lowest == 0 && highest < shape->sectors ? 0 : 1;
        places.count = shape->sectors;
    } else if (lowest <= highest) {
        places.first = lowest == 0 || lowest > NEAR_THE_FIRST ? lowest : 1;
        if (votes < CONVINCING && highest - places.first < 2 * track->sector_count) {
            places.count = highest - places.first + 1;
        }
    }
    return places;
}

mc_iso7065_places mc_iso7065_places_of(const mc_iso7065_disk *disk, unsigned cylinder,
                                       unsigned side)
{
    const mc_iso7065_track *const own = &disk->tracks[cylinder][side];
    const mc_sector *typical = own->marked_bad ? NULL : mc_iso7065_typical_sector(own);
    if (typical) {
        return places_like(disk, own, typical);
    }
    /* Cylinder 00 is often unlike the others, so it is the last to serve as a model. */
    for (unsigned i = 0; i < disk->cylinders * MC_SIDES; i++) {
        const mc_iso7065_track *const track =
            &disk->tracks[(i / MC_SIDES + 1) % disk->cylinders][i % MC_SIDES];
        typical = track->marked_bad ? NULL : mc_iso7065_typical_sector(track);
        if (!typical) {
            continue;
        }
        const mc_iso7065_places places = places_like(disk, track, typical);
        const mc_iso7065_shape *shape = mc_iso7065_shape_of(typical->address.size_code);
        if (cylinder > 0 || !shape || shape->sectors != places.count) {
            return places;
        }
        shape = mc_iso7065_shape_at(cylinder, side, shape->size_code);
        return (mc_iso7065_places){1, shape->sectors, mc_size_of_code(shape->size_code)};
    }
    return (mc_iso7065_places){0};
}

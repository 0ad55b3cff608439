#include "reference/reads/sectors.h"

#include "reference/floppy/read/disk_account.h"

static mc_sector_worth worth_of(const mc_floppy_disk *disk, const mc_sector *sector,
                                const uint8_t *data)
{
    if (sector->size == 0) {
        return MC_WORTH_LOST;
    }
    if (mc_floppy_sector_is_bad(sector)) {
        const bool declared = !sector->bad_identifier && sector->deleted &&
                              data[0] == disk->profile->defective_letter;
        return declared ? MC_WORTH_DECLARED : MC_WORTH_BAD;
    }
    return mc_floppy_is_filler(data, sector->size) ? MC_WORTH_FILLER : MC_WORTH_GOOD;
}

/* Where the drive has two cylinders for each of the disk's, one of them has the data. */
static unsigned drive_cylinder(const mc_floppy_survey *survey, unsigned cylinder, unsigned side)
{
    const unsigned first = cylinder * survey->step;
    return first + (survey->step > 1 && first < MC_MAX_CYLINDERS &&
                    survey->tracks[first + 1][side].role == MC_FLOPPY_ROLE_DATA);
}

static void fill_track(const mc_read *read, unsigned cylinder, unsigned side, mc_read_track *own)
{
    *own = (mc_read_track){0};
    if (cylinder >= read->survey->cylinders ||
        read->survey->tracks[cylinder][side].role == MC_FLOPPY_ROLE_ECHO) {
        return;
    }
    own->track = &read->disk->tracks[cylinder][side];
    own->layout = &read->survey->tracks[cylinder][side];
    for (unsigned number = 0; number < MC_FLOPPY_NUMBERS; number++) {
        const mc_sector *const sector = mc_floppy_sector(own->track, number);
        const bool expected = own->layout->role == MC_FLOPPY_ROLE_DATA &&
                              mc_floppy_has_number(&own->layout->expected, number);
        /* The number in a bad identifier counts only if the layout has it. */
        if (sector && (expected || !sector->bad_identifier)) {
            const uint8_t *const data = own->track->bytes + sector->offset;
            own->sectors[number] =
                (mc_read_sector){worth_of(read->disk, sector, data), sector, data};
        } else if (expected) {
            own->sectors[number].worth = MC_WORTH_LOST;
        }
    }
}

static bool is_raw(const mc_floppy_track *track)
{
    return track && track->sector_count > 0 && track->listing == MC_LISTING_INFERRED;
}

static void renumber(mc_read_track *raw, const mc_floppy_numbers *numbers)
{
    const mc_read_track before = *raw;
    size_t next = 0;
    for (unsigned number = 0; number < MC_FLOPPY_NUMBERS; number++) {
        raw->sectors[number] = mc_floppy_has_number(numbers, number)
                                   ? before.sectors[raw->track->sectors[next++].address.number]
                                   : (mc_read_sector){0};
    }
}

void mc_read_tracks(mc_read *const *reads, size_t count, unsigned cylinder, unsigned side,
                    mc_read_track *tracks)
{
    const mc_floppy_numbers *numbers = NULL;
    for (size_t i = 0; i < count; i++) {
        fill_track(reads[i], drive_cylinder(reads[i]->survey, cylinder, side), side, &tracks[i]);
        if (!numbers && tracks[i].track && !is_raw(tracks[i].track) &&
            tracks[i].layout->expected.count > 0) {
            numbers = &tracks[i].layout->expected;
        }
    }
    for (size_t i = 0; i < count && numbers; i++) {
        if (is_raw(tracks[i].track) && tracks[i].track->sector_count == numbers->count) {
            renumber(&tracks[i], numbers);
        }
    }
}

bool mc_read_is_raw(const mc_read *read)
{
    return read->disk && is_raw(&read->disk->tracks[0][0]);
}

bool mc_same_sector_data(const mc_read_sector *a, const mc_read_sector *b)
{
    return a->sector && b->sector && a->sector->size > 0 && a->sector->size == b->sector->size &&
           memcmp(a->data, b->data, a->sector->size) == 0;
}

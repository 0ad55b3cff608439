/* The sectors of a whole disk, and what follows from them for its cylinders. */
#include "reference/iso7065/disk.h"

mc_iso7065_disk *mc_iso7065_disk_create(mc_error *error)
{
    mc_iso7065_disk *const disk = mc_allocate(1, sizeof *disk, error);
    if (disk) {
        disk->arena = mc_arena_create(error);
        if (!disk->arena) {
            free(disk);
            return NULL;
        }
    }
    return disk;
}

void mc_iso7065_disk_free(mc_iso7065_disk *disk)
{
    if (disk) {
        mc_arena_free(disk->arena);
    }
    free(disk);
}

bool mc_iso7065_disk_add(mc_iso7065_disk *disk, const mc_iso7065_reading *reading, mc_error *error)
{
    const mc_track *const listed = reading->listed;
    mc_iso7065_track *const kept = &disk->tracks[listed->cylinder][listed->side];
    if (kept->present) {
        return MC_ERROR(error, MC_ERROR_CORRUPT, "%s is in the file twice",
                        MC_TRACK_PLACE(listed->cylinder, listed->side));
    }
    disk->size += listed->bytes.size;
    if (disk->size > MC_ISO7065_MAX_DISK_BYTES) {
        return MC_ERROR(error, MC_ERROR_LIMIT, "%s: a disk may hold %d bytes",
                        MC_TRACK_PLACE(listed->cylinder, listed->side), MC_ISO7065_MAX_DISK_BYTES);
    }
    mc_iso7065_track track = {.present = true,
                              .whole = reading->whole,
                              .recorded = reading->flux && reading->flux->count > 0,
                              .unplaced = listed->unplaced,
                              .ordered = reading->flux &&
                                         (reading->from_index_mark || reading->turns.cued),
                              .form = reading->source->form,
                              .listing = listed->listing,
                              .rate = listed->rate,
                              .sector_count = listed->sector_count};
    if (track.sector_count > 0) {
        track.sectors = mc_arena_copy(disk->arena, listed->sectors, track.sector_count,
                                      sizeof *track.sectors, error);
        track.bytes = mc_arena_copy(disk->arena, listed->bytes.data, listed->bytes.size, 1, error);
        if (!track.sectors || !track.bytes) {
            return false;
        }
        disk->cylinders = (unsigned)mc_max_size(disk->cylinders, listed->cylinder + 1);
        disk->sides = (unsigned)mc_max_size(disk->sides, listed->side + 1);
    }
    for (size_t i = 0; i < track.sector_count; i++) {
        const mc_sector *const sector = &track.sectors[i];
        track.marked_bad |=
            !sector->bad_identifier && mc_iso7065_sector_marks_bad(sector, track.listing);
    }
    *kept = track;
    return true;
}

bool mc_iso7065_is_bad(const mc_iso7065_disk *disk, unsigned cylinder)
{
    const mc_iso7065_track *const tracks = disk->tracks[cylinder];
    return (tracks[0].marked_bad && (tracks[1].marked_bad || !tracks[1].present)) ||
           (tracks[1].marked_bad && !tracks[0].present);
}

int mc_iso7065_address_at(const mc_iso7065_disk *disk, unsigned cylinder)
{
    unsigned votes[UINT8_MAX + 1] = {0};
    int best = -1;
    for (unsigned side = 0; side < MC_SIDES; side++) {
        const mc_iso7065_track *const track = &disk->tracks[cylinder][side];
        for (size_t i = 0; i < track->sector_count && !track->marked_bad; i++) {
            const uint8_t address = track->sectors[i].address.cylinder;
            votes[address] += !track->sectors[i].bad_identifier && address != UINT8_MAX;
            best = votes[address] > (best < 0 ? 0 : votes[best]) ? address : best;
        }
    }
    return best;
}

/* How far addresses lag behind cylinder numbers just beside `cylinder`, going by the nearest
 * cylinder that has one, and by the bad cylinders on the way to it. */
static bool find_lag(const mc_iso7065_disk *disk, int cylinder, int step, int *lag)
{
    int bad = 0;
    for (cylinder += step; cylinder >= 0 && cylinder < MC_ISO7065_CYLINDERS; cylinder += step) {
        const int address = mc_iso7065_address_at(disk, (unsigned)cylinder);
        if (address >= 0) {
            *lag = cylinder - address - step * bad;
            return true;
        }
        bad += mc_iso7065_is_bad(disk, (unsigned)cylinder);
    }
    return false;
}

bool mc_iso7065_is_passed_over(const mc_iso7065_disk *disk, unsigned cylinder)
{
    int before = 0;
    int after = 0;
    find_lag(disk, (int)cylinder, -1, &before);
    /* Of several in a row with no address, only as many are left out as the lag grows by. */
    for (unsigned i = cylinder; i > 1 && mc_iso7065_address_at(disk, i - 1) < 0; i--) {
        before += !mc_iso7065_is_bad(disk, i - 1);
    }
    return cylinder > 0 && find_lag(disk, (int)cylinder, 1, &after) && after > before;
}

/* Where the size of a block and the number of sectors agree, they outweigh the length byte. */
static unsigned meant_code(const mc_iso7065_track *track, const mc_sector *sector)
{
    const unsigned code = mc_code_of_size(sector->size);
    const bool agreed = sector->data == MC_DATA_GOOD && code >= 1 &&
                        code <= MC_ISO7065_LARGEST_CODE &&
                        mc_iso7065_shape_of(code)->sectors == track->sector_count;
    return agreed ? code : sector->address.size_code;
}

unsigned mc_iso7065_size_code(const mc_iso7065_disk *disk)
{
    enum { TRACK_VOTES = 1560 }; /* shared among its sectors, be they 8, 15 or 26 */
    size_t votes[MC_ISO7065_LARGEST_CODE + 1] = {0};
    unsigned best = 0;
    for (unsigned cylinder = 1; cylinder < MC_ISO7065_CYLINDERS; cylinder++) {
        for (unsigned side = 0; side < MC_SIDES; side++) {
            const mc_iso7065_track *const track = &disk->tracks[cylinder][side];
            for (size_t i = 0; i < track->sector_count && !track->marked_bad; i++) {
                const unsigned code = meant_code(track, &track->sectors[i]);
                if (code >= 1 && code <= MC_ISO7065_LARGEST_CODE) {
                    votes[code] += TRACK_VOTES / mc_iso7065_shape_of(code)->sectors;
                }
            }
        }
        for (unsigned code = 1; code <= MC_ISO7065_LARGEST_CODE; code++) {
            best = votes[code] > votes[best] ? code : best;
        }
    }
    return best;
}

const mc_sector *mc_iso7065_sector(const mc_iso7065_track *track, unsigned number)
{
    const mc_sector *best = NULL;
    for (size_t i = 0; i < track->sector_count; i++) {
        const mc_sector *const sector = &track->sectors[i];
        if (sector->address.number == number &&
            !mc_iso7065_sector_marks_bad(sector, track->listing) &&
            (!best || mc_sector_better(sector, best))) {
            best = sector;
        }
    }
    return best;
}

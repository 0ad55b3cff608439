/* The sectors of a whole disk, and what follows from them for its cylinders. */
#include "reference/floppy/read/disk.h"

mc_floppy_disk *mc_floppy_disk_create(const mc_floppy_profile *profile, mc_error *error)
{
    mc_floppy_disk *const disk = mc_allocate(1, sizeof *disk, error);
    if (disk) {
        disk->profile = profile;
        disk->arena = mc_arena_create(error);
        if (!disk->arena) {
            free(disk);
            return NULL;
        }
    }
    return disk;
}

void mc_floppy_disk_free(mc_floppy_disk *disk)
{
    if (disk) {
        mc_arena_free(disk->arena);
    }
    free(disk);
}

bool mc_floppy_disk_add(mc_floppy_disk *disk, const mc_floppy_decoded_track *decoded,
                        mc_error *error)
{
    const mc_track *const listed = decoded->listed;
    mc_floppy_track *const kept = &disk->tracks[listed->cylinder][listed->side];
    if (kept->present) {
        return MC_ERROR(error, MC_ERROR_CORRUPT, "%s is in the file twice",
                        MC_TRACK_PLACE(listed->cylinder, listed->side));
    }
    disk->size += listed->bytes.size;
    if (disk->size > MC_FLOPPY_MAX_DISK_BYTES) {
        return MC_ERROR(error, MC_ERROR_LIMIT, "%s: a disk may hold %d bytes",
                        MC_TRACK_PLACE(listed->cylinder, listed->side), MC_FLOPPY_MAX_DISK_BYTES);
    }
    mc_floppy_track track = {
        .present = true,
        .whole = decoded->whole,
        .recorded = decoded->flux && decoded->flux->count > 0,
        .captured = decoded->flux && decoded->flux->timing == MC_TIMING_MEASURED,
        .unplaced = listed->unplaced,
        .ordered = decoded->flux && (decoded->from_index_mark || decoded->turns.cued),
        .form = decoded->source->form,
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
        disk->rx02 |= sector->rx02 && sector->data == MC_DATA_GOOD;
        track.marked_bad |=
            !sector->bad_identifier && mc_floppy_sector_marks_bad(sector, track.listing);
    }
    *kept = track;
    return true;
}

bool mc_floppy_disk_add_list(mc_floppy_disk *disk, const mc_track *sectors, mc_error *error)
{
    const mc_floppy_decoded_track decoded = {.source = sectors, .listed = sectors, .whole = true};
    return mc_floppy_disk_add(disk, &decoded, error);
}

bool mc_floppy_is_bad(const mc_floppy_disk *disk, unsigned cylinder)
{
    const mc_floppy_track *const tracks = disk->tracks[cylinder];
    return (tracks[0].marked_bad && (tracks[1].marked_bad || !tracks[1].present)) ||
           (tracks[1].marked_bad && !tracks[0].present);
}

int mc_floppy_address_at(const mc_floppy_disk *disk, unsigned cylinder)
{
    unsigned votes[UINT8_MAX + 1] = {0};
    int best = -1;
    for (unsigned side = 0; side < MC_SIDES; side++) {
        const mc_floppy_track *const track = &disk->tracks[cylinder][side];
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
static bool find_lag(const mc_floppy_disk *disk, int cylinder, int step, int *lag)
{
    int bad = 0;
    for (cylinder += step; cylinder >= 0 && cylinder < (int)disk->profile->cylinders;
         cylinder += step) {
        const int address = mc_floppy_address_at(disk, (unsigned)cylinder);
        if (address >= 0) {
            *lag = cylinder - address - step * bad;
            return true;
        }
        bad += mc_floppy_is_bad(disk, (unsigned)cylinder);
    }
    return false;
}

bool mc_floppy_is_passed_over(const mc_floppy_disk *disk, unsigned cylinder)
{
    int before = 0;
    int after = 0;
    find_lag(disk, (int)cylinder, -1, &before);
    /* Of several in a row with no address, only as many are left out as the lag grows by. */
    for (unsigned i = cylinder; i > 1 && mc_floppy_address_at(disk, i - 1) < 0; i--) {
        before += !mc_floppy_is_bad(disk, i - 1);
    }
    return cylinder > 0 && find_lag(disk, (int)cylinder, 1, &after) && after > before;
}

static bool is_allowed(const mc_floppy_profile *profile, unsigned size_code)
{
    return size_code >= profile->min_size_code && size_code <= profile->max_size_code;
}

/* Where the size of a block and the number of sectors agree, they outweigh the length byte. */
static unsigned meant_code(const mc_floppy_profile *profile, const mc_floppy_track *track,
                           const mc_sector *sector)
{
    const unsigned code = mc_code_of_size(sector->size);
    const bool agreed = sector->data == MC_DATA_GOOD && is_allowed(profile, code) &&
                        mc_floppy_layout_of(profile, code)->sectors == track->sector_count;
    return agreed ? code : sector->address.size_code;
}

unsigned mc_floppy_size_code(const mc_floppy_disk *disk)
{
    enum { TRACK_VOTES = 720720 }; /* shared among its sectors; 1 to 16, 18 and 26 divide it */
    const mc_floppy_profile *const profile = disk->profile;
    size_t votes[MC_MAX_SIZE_CODE + 1] = {0};
    unsigned best = 0;
    for (unsigned cylinder = 1; cylinder < profile->cylinders; cylinder++) {
        for (unsigned side = 0; side < MC_SIDES; side++) {
            const mc_floppy_track *const track = &disk->tracks[cylinder][side];
            for (size_t i = 0; i < track->sector_count && !track->marked_bad; i++) {
                const unsigned code = meant_code(profile, track, &track->sectors[i]);
                if (is_allowed(profile, code)) {
                    votes[code] += TRACK_VOTES / mc_floppy_layout_of(profile, code)->sectors;
                }
            }
        }
        for (unsigned code = profile->min_size_code; code <= profile->max_size_code; code++) {
            best = votes[code] > votes[best] ? code : best;
        }
    }
    return best;
}

const mc_sector *mc_floppy_sector(const mc_floppy_track *track, unsigned number)
{
    const mc_sector *best = NULL;
    for (size_t i = 0; i < track->sector_count; i++) {
        const mc_sector *const sector = &track->sectors[i];
        if (sector->address.number == number &&
            !mc_floppy_sector_marks_bad(sector, track->listing) &&
            (!best || mc_sector_better(sector, best))) {
            best = sector;
        }
    }
    return best;
}

/* The memory of a track, and what its readers and writers share. */
#include "reference/containers/tracks.h"

void mc_track_begin(mc_track *track, mc_track_form form, unsigned cylinder, unsigned side)
{
    track->form = form;
    track->cylinder = cylinder;
    track->side = side;
    track->unplaced = false;
    track->sector_count = 0;
    track->listing = MC_LISTING_READABLE;
    track->rate = 0;
    track->bytes.size = 0;
    track->identifier_count = 0;
    track->modulation = MC_MFM;
    track->flux =
        (mc_flux){.times = track->flux.times, .capacity = track->flux.capacity, .resolution = 1};
}

void mc_track_free(mc_track *track)
{
    mc_buffer_free(&track->bytes);
    free(track->flux.times);
    track->flux = (mc_flux){0};
}

uint8_t *mc_track_add(mc_track *track, const mc_sector *sector, mc_error *error)
{
    if (track->sector_count == MC_TRACK_MAX_SECTORS ||
        sector->size > MC_TRACK_MAX_BYTES - track->bytes.size) {
        mc_error_store(error, MC_ERROR_LIMIT, "%s: a track may hold %d sectors and %d bytes",
                       MC_TRACK_PLACE(track->cylinder, track->side), MC_TRACK_MAX_SECTORS,
                       MC_TRACK_MAX_BYTES);
        return NULL;
    }
    /* One byte more, so that a sector without data has an address too. */
    if (!mc_buffer_reserve(&track->bytes, (size_t)sector->size + 1, error)) {
        return NULL;
    }
    mc_sector *const added = &track->sectors[track->sector_count++];
    *added = *sector;
    added->offset = (uint32_t)track->bytes.size;
    track->bytes.size += sector->size;
    return track->bytes.data + added->offset;
}

bool mc_flux_reserve(mc_flux *flux, size_t more, mc_error *error)
{
    uint32_t *const times =
        mc_grow(flux->times, &flux->capacity, flux->count + more + 1, sizeof *times, error);
    if (!times) {
        return false;
    }
    flux->times = times;
    return true;
}

void mc_flux_add_index(mc_flux *flux, uint32_t time)
{
    const size_t count = flux->index_count;
    if (count < MC_COUNT(flux->index) && (count == 0 || time > flux->index[count - 1])) {
        flux->index[flux->index_count++] = time;
    }
}

size_t mc_flux_before(const mc_flux *flux, uint32_t time)
{
    size_t low = 0;
    size_t high = flux->count;
    while (low < high) {
        const size_t middle = low + (high - low) / 2;
        if (flux->times[middle] < time) {
            low = middle + 1;
        } else {
            high = middle;
        }
    }
    return low;
}

uint8_t mc_code_of_size(size_t size)
{
    uint8_t code = 0;
    while (code < MC_MAX_SIZE_CODE && mc_size_of_code(code) < size) {
        code++;
    }
    return code;
}

bool mc_sector_better(const mc_sector *a, const mc_sector *b)
{
    return a->bad_identifier != b->bad_identifier ? b->bad_identifier : a->data < b->data;
}

const char *mc_modulation_name(mc_modulation modulation)
{
    return modulation == MC_FM ? "FM" : "MFM";
}

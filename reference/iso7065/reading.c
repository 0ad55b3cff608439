/* Reads one track, of whatever form, into sectors. */
#include "reference/iso7065/reading.h"

#include <math.h>

/* A single turn is read with a little of its end before it and some of its start after it, so
 * that a field across the index is whole. The shares are of the turn. */
enum { RING_BEFORE = 32, RING_AFTER = 4 };

static bool is_one_turn(const mc_flux *flux, const mc_iso7065_turns *turns)
{
    return turns->whole == 1 && !flux->partial && flux->end - turns->length < 1e-4 * flux->end;
}

static void append_times(mc_flux *to, const mc_flux *from, size_t first, size_t end, uint32_t shift)
{
    for (size_t i = first; i < end; i++) {
        to->times[to->count++] = from->times[i] + shift;
    }
}

static bool unroll(mc_iso7065_reading *reading, mc_error *error)
{
    const mc_flux *const ring = reading->flux;
    mc_flux *const flux = &reading->unrolled.flux;
    const uint32_t before = ring->end / RING_BEFORE;
    const uint32_t after = ring->end / RING_AFTER;
    const size_t tail = mc_flux_before(ring, ring->end - before);
    const size_t head = mc_flux_before(ring, after);
    mc_track_begin(&reading->unrolled, MC_TRACK_FLUX, 0, 0);
    if (!mc_flux_reserve(flux, 2 * ring->count - tail + head, error)) {
        return false;
    }
    append_times(flux, ring, tail, ring->count, before - ring->end);
    append_times(flux, ring, 0, ring->count, before);
    append_times(flux, ring, 0, head, before + ring->end);
    flux->end = before + ring->end + after;
    flux->tick = ring->tick;
    flux->resolution = ring->resolution;
    flux->timing = ring->timing;
    for (size_t i = 0; i < reading->turns.count; i++) {
        reading->turns.starts[i] += before;
    }
    reading->flux = flux;
    reading->seam = before + ring->end;
    return true;
}

/* The time until the field's identifier comes again, or 0. */
static double time_to_repeat(const mc_iso7065_reading *reading, const mc_iso7065_field *first)
{
    const mc_iso7065_fields *const fields = &reading->fields;
    if (first->kind != MC_ISO7065_FIELD_IDENTIFIER || !mc_iso7065_field_good(first)) {
        return 0;
    }
    const mc_address address = mc_iso7065_address_of(fields, first);
    for (const mc_iso7065_field *again = first + 1; again < fields->items + fields->count;
         again++) {
        if (again->kind == first->kind && mc_iso7065_field_good(again) &&
            mc_same_address(address, mc_iso7065_address_of(fields, again))) {
            return mc_clock_time(&reading->clocked, again->mark) -
                   mc_clock_time(&reading->clocked, first->mark);
        }
    }
    return 0;
}

/* The median time after which identifiers come again, or 0. */
static double turn_of_repeats(const mc_iso7065_reading *reading)
{
    enum { MAX_REPEATS = 15, MAX_TRIED = 128 };
    static const double shortest = 0.08; /* seconds; sooner, it is another sector of that name */
    double repeats[MAX_REPEATS];
    size_t count = 0;
    for (size_t i = 0; i < mc_min_size(reading->fields.count, MAX_TRIED) && count < MAX_REPEATS;
         i++) {
        const double length = time_to_repeat(reading, &reading->fields.items[i]);
        if (length * reading->flux->tick >= shortest) {
            size_t at = count++;
            for (; at > 0 && repeats[at - 1] > length; at--) {
                repeats[at] = repeats[at - 1];
            }
            repeats[at] = length;
        }
    }
    return count > 0 ? repeats[(count - 1) / 2] : 0;
}

/* Takes the place of a track from the settings, or else from its identifiers. */
static void find_place(mc_track *track, const mc_context *context)
{
    mc_address likeliest = {.cylinder = track->sector_count > 0};
    size_t most = 0;
    for (size_t i = 0; i < track->sector_count; i++) {
        const mc_address address = track->sectors[i].address;
        size_t votes = 0;
        for (size_t j = 0; j < track->sector_count; j++) {
            const mc_sector *const other = &track->sectors[j];
            votes += !other->bad_identifier && other->address.cylinder == address.cylinder &&
                     other->address.side == address.side;
        }
        if (votes > most && address.cylinder < MC_ISO7065_CYLINDERS) {
            likeliest = address;
            most = votes;
        }
    }
    track->cylinder = (unsigned)mc_setting_integer(context, "cylinder", likeliest.cylinder);
    track->side = (unsigned)mc_setting_integer(context, "side", likeliest.side & 1);
    track->unplaced = mc_setting_integer(context, "cylinder", -1) < 0 ||
                      mc_setting_integer(context, "side", -1) < 0;
}

double mc_iso7065_density(const mc_iso7065_reading *reading)
{
    const unsigned nominal = mc_iso7065_coding_of(reading->windows.modulation)->turn;
    return reading->window > 0
               ? reading->turns.length / reading->window / (nominal * MC_ISO7065_BYTE)
               : 0;
}

double mc_iso7065_rate(const mc_iso7065_reading *reading)
{
    if (reading->source->form == MC_TRACK_BYTES || reading->window <= 0) {
        return 0;
    }
    const double nominal = reading->windows.modulation == MC_FM ? 2e-6 : 1e-6;
    return nominal / (reading->window * reading->flux->tick);
}

/* The setting of a controller that would read the track. */
static unsigned controller_rate(const mc_iso7065_reading *reading)
{
    /* Shares of the nominal rate, half way between those that a controller has. */
    static const double above_300 = 0.8;
    static const double above_250 = 0.55;
    const double density = mc_iso7065_density(reading);
    const double rate = mc_iso7065_rate(reading);
    if ((density > 0 ? density : rate) > above_300) {
        return MC_ISO7065_RATE;
    }
    return rate > above_250 ? 300 : 250;
}

static bool read_flux(mc_iso7065_reading *reading, const mc_context *context, mc_error *error)
{
    static const double slowest_turn = 0.25; /* seconds */
    const mc_flux *const stored = reading->flux;
    reading->turns = mc_iso7065_turns_of_index(stored);
    const bool ring = is_one_turn(stored, &reading->turns);
    if ((ring && !unroll(reading, error)) || !mc_iso7065_recover(reading, error)) {
        return false;
    }
    if (reading->turns.count == 0 && stored->count > 0) {
        const double rpm = mc_setting_number(context, "rpm", 0);
        const double length = turn_of_repeats(reading);
        reading->turns = mc_iso7065_turns_of_length(
            stored, length > 0 || rpm == 0 ? length : 60 / (rpm * stored->tick));
    }
    reading->whole = !stored->partial && (reading->turns.whole > 0 || stored->end == 0 ||
                                          stored->end * stored->tick > slowest_turn);
    reading->found.listing = MC_LISTING_FULL;
    reading->found.rate = controller_rate(reading);
    return mc_iso7065_gather(reading, ring ? reading->turns.starts[0] : 0,
                             ring ? reading->turns.starts[1] : INFINITY, error);
}

bool mc_iso7065_read(mc_iso7065_reading *reading, const mc_track *track, const mc_crc *crc,
                     const mc_context *context, mc_error *error)
{
    reading->source = track;
    reading->listed = track;
    reading->whole = true;
    reading->flux = NULL;
    reading->seam = 0;
    reading->from_index_mark = false;
    if (track->form == MC_TRACK_SECTORS) {
        return true;
    }
    mc_track_begin(&reading->found, MC_TRACK_SECTORS, track->cylinder, track->side);
    reading->listed = &reading->found;
    reading->windows = (mc_iso7065_windows){&reading->clocked.windows, MC_MFM, crc};
    reading->flux = track->form == MC_TRACK_BYTES ? &reading->rebuilt.flux : &track->flux;
    if ((track->form == MC_TRACK_BYTES && !mc_iso7065_restore_clocks(reading, error)) ||
        !read_flux(reading, context, error)) {
        return false;
    }
    if (track->unplaced) {
        find_place(&reading->found, context);
    }
    return true;
}

void mc_iso7065_reading_free(mc_iso7065_reading *reading)
{
    mc_clock_free(&reading->clocked);
    mc_clock_free(&reading->other_clocked);
    mc_iso7065_fields_free(&reading->fields);
    mc_iso7065_fields_free(&reading->other_fields);
    mc_track_free(&reading->found);
    mc_track_free(&reading->rebuilt);
    mc_track_free(&reading->unrolled);
    mc_bits_free(&reading->bits);
    free(reading->bytes);
    reading->bytes = NULL;
}

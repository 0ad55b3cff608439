/* Reads one track, of whatever form, into sectors. */
#include "reference/floppy/read/track_decoder.h"

#include "reference/base/median.h"
#include "reference/floppy/diagnose/clock_search.h"
#include "reference/floppy/format/clock_restorer.h"
#include "reference/floppy/read/sector_assembly.h"

#include <math.h>

/* A single turn is read with a little of its end before it and some of its start after it, so
 * that a field across the index is whole. The shares are of the turn. */
enum { RING_BEFORE = 32, RING_AFTER = 4 };

static bool is_one_turn(const mc_flux *flux, const mc_floppy_turns *turns)
{
    return turns->whole == 1 && !flux->partial && flux->end - turns->length < 1e-4 * flux->end;
}

static void append_times(mc_flux *to, const mc_flux *from, size_t first, size_t end, uint32_t shift)
{
    for (size_t i = first; i < end; i++) {
        to->times[to->count++] = from->times[i] + shift;
    }
}

static bool unroll(mc_floppy_decoded_track *decoded, mc_error *error)
{
    const mc_flux *const ring = decoded->flux;
    mc_flux *const flux = &decoded->unrolled.flux;
    const uint32_t before = ring->end / RING_BEFORE;
    const uint32_t after = ring->end / RING_AFTER;
    const size_t tail = mc_flux_before(ring, ring->end - before);
    const size_t head = mc_flux_before(ring, after);
    mc_track_begin(&decoded->unrolled, MC_TRACK_FLUX, 0, 0);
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
    for (size_t i = 0; i < decoded->turns.count; i++) {
        decoded->turns.starts[i] += before;
    }
    decoded->flux = flux;
    decoded->seam = before + ring->end;
    return true;
}

/* The time until the field's identifier comes again, or 0. */
static double time_to_repeat(const mc_floppy_decoded_track *decoded, const mc_floppy_field *first)
{
    const mc_floppy_fields *const fields = &decoded->fields;
    if (first->kind != MC_FLOPPY_FIELD_IDENTIFIER || !mc_floppy_field_good(first)) {
        return 0;
    }
    const mc_address address = mc_floppy_address_of(fields, first);
    for (const mc_floppy_field *again = first + 1; again < fields->items + fields->count; again++) {
        if (again->kind == first->kind && mc_floppy_field_good(again) &&
            mc_same_address(address, mc_floppy_address_of(fields, again))) {
            return mc_pll_time(&decoded->clocked, again->mark) -
                   mc_pll_time(&decoded->clocked, first->mark);
        }
    }
    return 0;
}

/* The median time after which identifiers come again, or 0. Of two middle times it is the
 * lesser, since an identifier that one turn does not show doubles its time. */
static double turn_of_repeats(const mc_floppy_decoded_track *decoded)
{
    enum { MAX_REPEATS = 15, MAX_TRIED = 128 };
    static const double shortest = 0.08; /* seconds; sooner, it is another sector of that name */
    double negated[MAX_REPEATS];
    size_t count = 0;
    for (size_t i = 0; i < mc_min_size(decoded->fields.count, MAX_TRIED) && count < MAX_REPEATS;
         i++) {
        const double length = time_to_repeat(decoded, &decoded->fields.items[i]);
        if (length * decoded->flux->tick >= shortest) {
            negated[count++] = -length;
        }
    }
    return count > 0 ? -mc_median(negated, count) : 0;
}

/* Takes the cylinder and side of a track from the settings, or else from its identifiers. */
static void infer_cylinder_and_side(mc_track *track, unsigned cylinders, const mc_context *context)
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
        if (votes > most && address.cylinder < cylinders) {
            likeliest = address;
            most = votes;
        }
    }
    track->cylinder = (unsigned)mc_setting_integer(context, "cylinder", likeliest.cylinder);
    track->side = (unsigned)mc_setting_integer(context, "side", likeliest.side & 1);
    track->unplaced = mc_setting_integer(context, "cylinder", -1) < 0 ||
                      mc_setting_integer(context, "side", -1) < 0;
}

/* The setting of a controller that would read the track. */
static unsigned controller_rate(const mc_floppy_decoded_track *decoded)
{
    /* Half way between the rates that a controller has: 300 and 500 kbit/s, and 250 and 300. */
    static const double min_nominal_share = 0.8;
    static const double between_250_and_300 = 275;
    const unsigned nominal = decoded->windows.profile->rate;
    const double density = mc_floppy_density(decoded, mc_floppy_format_of(&decoded->windows)->turn);
    const double rate = mc_floppy_rate(decoded);
    if ((density > 0 ? density : rate) > min_nominal_share) {
        return nominal;
    }
    return rate > between_250_and_300 / nominal ? 300 : 250;
}

static bool read_flux(mc_floppy_decoded_track *decoded, const mc_context *context, mc_error *error)
{
    static const double slowest_turn = 0.25; /* seconds: 240 r/min, well below any drive */
    const mc_flux *const stored = decoded->flux;
    decoded->turns = mc_floppy_turns_of_index(stored, decoded->windows.profile->rpm);
    const bool ring = is_one_turn(stored, &decoded->turns);
    if ((ring && !unroll(decoded, error)) || !mc_floppy_search_clock(decoded, error)) {
        return false;
    }
    if (decoded->turns.count == 0 && stored->count > 0) {
        const double rpm = mc_setting_number(context, "rpm", 0);
        const double length = turn_of_repeats(decoded);
        decoded->turns = mc_floppy_turns_of_length(
            stored, length > 0 || rpm == 0 ? length : 60 / (rpm * stored->tick));
    }
    decoded->whole = !stored->partial && (decoded->turns.whole > 0 || stored->end == 0 ||
                                          stored->end * stored->tick > slowest_turn);
    decoded->found.listing = MC_LISTING_FULL;
    decoded->found.rate = controller_rate(decoded);
    return mc_floppy_assemble_sectors(decoded, ring ? decoded->turns.starts[0] : 0,
                                      ring ? decoded->turns.starts[1] : INFINITY, error);
}

/* Fills in `rebuilt` with the flux of a source of bytes. */
static bool rebuild_flux(mc_floppy_decoded_track *decoded, mc_error *error)
{
    const mc_track *const source = decoded->source;
    const mc_floppy_profile *const profile = decoded->windows.profile;
    mc_track_begin(&decoded->rebuilt, MC_TRACK_FLUX, source->cylinder, source->side);
    if (source->bytes.size == 0) {
        return true;
    }
    if (!decoded->bytes) {
        decoded->bytes = mc_allocate(1, sizeof *decoded->bytes, error);
    }
    return decoded->bytes &&
           mc_floppy_restore_clocks(profile, source, decoded->bytes, &decoded->bits, error) &&
           mc_floppy_encode_flux(profile, &decoded->bits, source->modulation,
                                 &decoded->rebuilt.flux, error);
}

bool mc_floppy_decode_track(mc_floppy_decoded_track *decoded, const mc_track *track,
                            const mc_floppy_profile *profile, const mc_crc *crc,
                            const mc_context *context, mc_error *error)
{
    decoded->source = track;
    decoded->listed = track;
    decoded->whole = true;
    decoded->work = 0;
    decoded->flux = NULL;
    decoded->seam = 0;
    decoded->from_index_mark = false;
    if (track->form == MC_TRACK_SECTORS) {
        return true;
    }
    mc_track_begin(&decoded->found, MC_TRACK_SECTORS, track->cylinder, track->side);
    decoded->listed = &decoded->found;
    decoded->windows = (mc_floppy_windows){&decoded->clocked.windows, MC_MFM, crc, profile};
    decoded->flux = track->form == MC_TRACK_BYTES ? &decoded->rebuilt.flux : &track->flux;
    if ((track->form == MC_TRACK_BYTES && !rebuild_flux(decoded, error)) ||
        !read_flux(decoded, context, error)) {
        return false;
    }
    if (track->unplaced) {
        infer_cylinder_and_side(&decoded->found, profile->cylinders, context);
    }
    return true;
}

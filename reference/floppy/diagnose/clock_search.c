/* Tries modulations, rates and PLL settings until the fields verify. */
#include "reference/floppy/diagnose/clock_search.h"

#include "reference/floppy/diagnose/marginal_intervals.h"
#include "reference/floppy/read/field_decoder.h"
#include "reference/floppy/read/rx02.h"

#include <math.h>

typedef struct attempt {
    mc_modulation modulation;
    double window;
} attempt;

static bool parse(mc_floppy_decoded_track *decoded, const mc_pll_output *clocked,
                  mc_floppy_fields *fields, mc_error *error)
{
    mc_floppy_windows windows = decoded->windows;
    windows.bits = &clocked->windows;
    if (!mc_floppy_find_fields(&windows, fields, error)) {
        return false;
    }
    /* A track of bytes shows a wrongly clocked identifier mark, since the file has no pointer to
     * it. It has no pointers to data marks at all, so their clocks are taken to be right. */
    for (size_t i = 0; i < fields->count && decoded->source->form == MC_TRACK_BYTES; i++) {
        mc_floppy_field *const field = &fields->items[i];
        if (field->kind == MC_FLOPPY_FIELD_BLOCK) {
            field->unclocked = true;
            field->misclocked = false;
            field->starred = field->syncs;
        }
    }
    const bool read = windows.modulation == MC_MFM ||
                      mc_floppy_read_rx02(clocked, decoded->window, windows.crc, fields, error);
    decoded->work += decoded->flux->count + fields->work;
    return read;
}

/* After a change to the steps. */
static bool parse_again(mc_floppy_decoded_track *decoded, mc_error *error)
{
    return mc_pll_fill_windows(&decoded->clocked, error) &&
           parse(decoded, &decoded->clocked, &decoded->fields, error);
}

/* Puts the attempt in hand aside, and takes up the one that was. */
static void swap_attempts(mc_floppy_decoded_track *decoded)
{
    const mc_pll_output clocked = decoded->clocked;
    const mc_floppy_fields fields = decoded->fields;
    decoded->clocked = decoded->other_clocked;
    decoded->fields = decoded->other_fields;
    decoded->other_clocked = clocked;
    decoded->other_fields = fields;
}

static bool make_attempt(mc_floppy_decoded_track *decoded, attempt tried, mc_error *error)
{
    decoded->windows.modulation = tried.modulation;
    decoded->window = tried.window;
    return mc_pll_follow(&decoded->clocked, decoded->flux, tried.modulation, tried.window,
                         MC_PLL_NORMAL, error) &&
           parse(decoded, &decoded->clocked, &decoded->fields, error);
}

typedef struct tally {
    size_t good;      /* identifiers that verify */
    size_t plausible; /* identifiers that noise would hardly make */
    bool incomplete;  /* another PLL might read more */
} tally;

static tally tally_fields(const mc_floppy_decoded_track *decoded)
{
    const mc_floppy_fields *const fields = &decoded->fields;
    const mc_floppy_track_format *const format = mc_floppy_format_of(&decoded->windows);
    tally found = {0};
    for (size_t i = 0; i < fields->count; i++) {
        const mc_floppy_field *const field = &fields->items[i];
        const bool good = mc_floppy_field_good(field);
        const bool last = i + 1 == fields->count;
        if (field->kind == MC_FLOPPY_FIELD_IDENTIFIER && !field->cut) {
            const bool followed = !last && field[1].kind == MC_FLOPPY_FIELD_BLOCK;
            const bool bad_cylinder =
                mc_floppy_marks_bad(mc_floppy_address_of(fields, field), true);
            found.good += good;
            found.plausible += field->zeros >= format->identifier_mark.zeros &&
                               (followed || format->identifier_mark.syncs > 0);
            found.incomplete |= !good || !(followed || last || bad_cylinder);
        } else if (field->kind != MC_FLOPPY_FIELD_INDEX) {
            found.incomplete |= !good && !field->cut && i > 0;
        }
    }
    return found;
}

/* Takes the steps of each field that the other PLL read well and the normal one did not. */
static bool adopt_good_fields(mc_floppy_decoded_track *decoded)
{
    const mc_floppy_fields *const own = &decoded->fields;
    const mc_pll_output *const other = &decoded->other_clocked;
    bool adopted = false;
    size_t counterpart = 0;
    for (size_t i = 0; i < decoded->other_fields.count; i++) {
        const mc_floppy_field *const field = &decoded->other_fields.items[i];
        const size_t mark = mc_pll_find(other, field->mark).transition;
        const size_t lead = (size_t)field->zeros * MC_FLOPPY_BYTE;
        const size_t first = mc_pll_find(other, field->start - lead).transition + 1;
        const size_t last = mc_pll_find(other, field->end).transition;
        if (!mc_floppy_field_good(field) || last >= decoded->clocked.count) {
            continue;
        }
        const size_t window = mc_pll_window(&decoded->clocked, decoded->flux->times[mark]);
        while (counterpart < own->count && own->items[counterpart].mark + MC_FLOPPY_BYTE < window) {
            counterpart++;
        }
        if (counterpart == own->count || own->items[counterpart].mark > window + MC_FLOPPY_BYTE ||
            !mc_floppy_field_good(&own->items[counterpart])) {
            memcpy(decoded->clocked.steps + first, other->steps + first,
                   (last + 1 - first) * sizeof *other->steps);
            adopted = true;
        }
    }
    return adopted;
}

static bool retry_with_other_plls(mc_floppy_decoded_track *decoded, mc_error *error)
{
    for (mc_pll_response response = MC_PLL_NORMAL + 1; response < MC_PLL_RESPONSES; response++) {
        if (!mc_pll_follow(&decoded->other_clocked, decoded->flux, decoded->windows.modulation,
                           decoded->window, response, error) ||
            !parse(decoded, &decoded->other_clocked, &decoded->other_fields, error) ||
            (adopt_good_fields(decoded) && !parse_again(decoded, error))) {
            return false;
        }
        if (!tally_fields(decoded).incomplete) {
            return true;
        }
    }
    return mc_floppy_resolve_marginal_intervals(decoded, error) ? parse_again(decoded, error)
                                                                : !mc_failed(error);
}

/* Identifiers are written when the track is formatted, so they show the density of its layout. */
static void measure_window(mc_floppy_decoded_track *decoded)
{
    double time = 0;
    size_t windows = 0;
    for (size_t i = 0; i < decoded->fields.count; i++) {
        const mc_floppy_field *const field = &decoded->fields.items[i];
        if (field->kind == MC_FLOPPY_FIELD_IDENTIFIER && mc_floppy_field_good(field)) {
            time += mc_pll_time(&decoded->clocked, field->end - 1) -
                    mc_pll_time(&decoded->clocked, field->start);
            windows += field->end - 1 - field->start;
        }
    }
    decoded->window = time > 0 ? time / (double)windows : decoded->window;
}

/* Returns the number of attempts. The last two serve where noise drowns a few identifiers. */
static size_t list_attempts(const mc_floppy_decoded_track *decoded, attempt attempts[4])
{
    const mc_flux *const flux = decoded->flux;
    const mc_floppy_profile *const profile = decoded->windows.profile;
    if (decoded->source->form == MC_TRACK_BYTES) {
        const mc_modulation modulation = decoded->source->modulation;
        attempts[0] =
            (attempt){modulation, mc_floppy_window_seconds(profile, modulation) / flux->tick};
        return 1;
    }
    const mc_pll_guess guess = mc_pll_guess_of(flux);
    if (guess.shortest == 0) {
        return 0;
    }
    const mc_modulation other = guess.modulation == MC_FM ? MC_MFM : MC_FM;
    const double turn =
        decoded->turns.length > 0 ? decoded->turns.length : 60 / (profile->rpm * flux->tick);
    const double nominal = turn / (profile->formats[MC_MFM]->turn * MC_FLOPPY_BYTE);
    attempts[0] =
        (attempt){guess.modulation, guess.shortest / mc_shortest_windows(guess.modulation)};
    attempts[1] = (attempt){other, guess.shortest / mc_shortest_windows(other)};
    attempts[2] = (attempt){MC_MFM, nominal};
    attempts[3] = (attempt){MC_FM, 2 * nominal};
    /* On a grid, a window takes a whole number of stored bits. */
    for (size_t i = 0; i < 4 && flux->timing == MC_TIMING_NONE; i++) {
        attempts[i].window =
            fmax(rint(attempts[i].window / flux->resolution), 1) * flux->resolution;
    }
    return 4;
}

bool mc_floppy_search_clock(mc_floppy_decoded_track *decoded, mc_error *error)
{
    /* With fewer and none that verifies, the track is noise. Chosen by trial. */
    enum { MIN_PLAUSIBLE = 3 };
    attempt attempts[4];
    const size_t count = list_attempts(decoded, attempts);
    size_t best = 0;
    size_t most_plausible = 0;
    tally found = {0};
    decoded->fields.count = 0;
    decoded->window = 0;
    for (size_t i = 0; i < count && found.good == 0; i++) {
        if (!make_attempt(decoded, attempts[i], error)) {
            return false;
        }
        found = tally_fields(decoded);
        if (found.plausible > most_plausible) {
            most_plausible = found.plausible;
            best = i;
        }
        if (found.good == 0 && best == i) {
            swap_attempts(decoded);
        }
    }
    if (count == 0) {
        return true;
    }
    if (found.good == 0) {
        swap_attempts(decoded);
        decoded->windows.modulation = attempts[best].modulation;
        decoded->window = attempts[best].window;
    }
    if ((found.incomplete || found.good == 0) && decoded->flux->timing == MC_TIMING_MEASURED &&
        !retry_with_other_plls(decoded, error)) {
        return false;
    }
    if (most_plausible < MIN_PLAUSIBLE && tally_fields(decoded).good == 0) {
        decoded->fields.count = 0;
    }
    measure_window(decoded);
    return true;
}

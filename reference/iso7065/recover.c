/* From flux to fields: which modulation, at which rate, and by which loop for each field. */
#include "reference/iso7065/reading.h"

#include <math.h>

typedef struct attempt {
    mc_modulation modulation;
    double window;
} attempt;

static bool parse(const mc_iso7065_reading *reading, mc_clocked *clocked, mc_iso7065_fields *fields,
                  mc_error *error)
{
    mc_iso7065_windows windows = reading->windows;
    windows.bits = &clocked->windows;
    if (!mc_clock_lay(clocked, error) || !mc_iso7065_find_fields(&windows, fields, error)) {
        return false;
    }
    /* In a track of bytes only an identifier can be told to lack its star: no pointer finds it. */
    for (size_t i = 0; i < fields->count && reading->source->form == MC_TRACK_BYTES; i++) {
        mc_iso7065_field *const field = &fields->items[i];
        if (field->kind == MC_ISO7065_FIELD_BLOCK) {
            field->misclocked = false;
            field->starred = field->syncs;
        }
    }
    return true;
}

static bool make_attempt(mc_iso7065_reading *reading, attempt tried, mc_error *error)
{
    reading->windows.modulation = tried.modulation;
    reading->window = tried.window;
    return mc_clock_follow(&reading->clocked, reading->flux, tried.modulation, tried.window,
                           MC_LOOP_USUAL, error) &&
           parse(reading, &reading->clocked, &reading->fields, error);
}

typedef struct tally {
    size_t good;      /* identifiers that verify */
    size_t plausible; /* identifiers that noise would hardly make */
    bool troubled;    /* another loop might read more */
} tally;

static tally tally_fields(const mc_iso7065_reading *reading)
{
    const mc_iso7065_fields *const fields = &reading->fields;
    const mc_iso7065_coding *const coding = mc_iso7065_coding_of(reading->windows.modulation);
    tally found = {0};
    for (size_t i = 0; i < fields->count; i++) {
        const mc_iso7065_field *const field = &fields->items[i];
        const bool good = mc_iso7065_field_good(field);
        const bool last = i + 1 == fields->count;
        if (field->kind == MC_ISO7065_FIELD_IDENTIFIER && !field->cut) {
            const bool followed = !last && field[1].kind == MC_ISO7065_FIELD_BLOCK;
            const bool bad_cylinder =
                mc_iso7065_marks_bad(mc_iso7065_address_of(fields, field), true);
            found.good += good;
            found.plausible += field->zeros >= coding->zeros && (followed || coding->syncs > 0);
            found.troubled |= !good || !(followed || last || bad_cylinder);
        } else if (field->kind != MC_ISO7065_FIELD_INDEX) {
            found.troubled |= !good && !field->cut && i > 0;
        }
    }
    return found;
}

/* Takes the steps of each field that the other loop read well and the usual loop did not. */
static bool adopt_good_fields(mc_iso7065_reading *reading)
{
    const mc_iso7065_fields *const own = &reading->fields;
    const mc_clocked *const other = &reading->other_clocked;
    bool adopted = false;
    size_t twin = 0;
    for (size_t i = 0; i < reading->other_fields.count; i++) {
        const mc_iso7065_field *const field = &reading->other_fields.items[i];
        const size_t mark = mc_clock_find(other, field->mark).transition;
        const size_t lead = (size_t)field->zeros * MC_ISO7065_BYTE;
        const size_t first = mc_clock_find(other, field->start - lead).transition + 1;
        const size_t last = mc_clock_find(other, field->end).transition;
        if (!mc_iso7065_field_good(field) || last >= reading->clocked.count) {
            continue;
        }
        const size_t window = mc_clock_window(&reading->clocked, reading->flux->times[mark]);
        while (twin < own->count && own->items[twin].mark + MC_ISO7065_BYTE < window) {
            twin++;
        }
        if (twin == own->count || own->items[twin].mark > window + MC_ISO7065_BYTE ||
            !mc_iso7065_field_good(&own->items[twin])) {
            memcpy(reading->clocked.steps + first, other->steps + first,
                   (last + 1 - first) * sizeof *other->steps);
            adopted = true;
        }
    }
    return adopted;
}

static bool try_harder(mc_iso7065_reading *reading, mc_error *error)
{
    for (mc_clock_loop loop = MC_LOOP_USUAL + 1; loop < MC_LOOP_COUNT; loop++) {
        if (!mc_clock_follow(&reading->other_clocked, reading->flux, reading->windows.modulation,
                             reading->window, loop, error) ||
            !parse(reading, &reading->other_clocked, &reading->other_fields, error) ||
            (adopt_good_fields(reading) &&
             !parse(reading, &reading->clocked, &reading->fields, error))) {
            return false;
        }
        if (!tally_fields(reading).troubled) {
            return true;
        }
    }
    return mc_iso7065_settle_doubts(reading, error)
               ? parse(reading, &reading->clocked, &reading->fields, error)
               : !mc_failed(error);
}

/* Identifiers are written when the track is formatted, so they show the density of its layout. */
static void measure_window(mc_iso7065_reading *reading)
{
    double time = 0;
    size_t windows = 0;
    for (size_t i = 0; i < reading->fields.count; i++) {
        const mc_iso7065_field *const field = &reading->fields.items[i];
        if (field->kind == MC_ISO7065_FIELD_IDENTIFIER && mc_iso7065_field_good(field)) {
            time += mc_clock_time(&reading->clocked, field->end - 1) -
                    mc_clock_time(&reading->clocked, field->start);
            windows += field->end - 1 - field->start;
        }
    }
    reading->window = time > 0 ? time / (double)windows : reading->window;
}

/* Returns the number of attempts. The last two serve where noise drowns a few identifiers. */
static size_t list_attempts(const mc_iso7065_reading *reading, attempt attempts[4])
{
    const mc_flux *const flux = reading->flux;
    if (reading->source->form == MC_TRACK_BYTES) {
        const mc_modulation modulation = reading->source->modulation;
        attempts[0] = (attempt){modulation, (modulation == MC_FM ? 2e-6 : 1e-6) / flux->tick};
        return 1;
    }
    const mc_clock_guess guess = mc_clock_guess_of(flux);
    if (guess.shortest == 0) {
        return 0;
    }
    const mc_modulation other = guess.modulation == MC_FM ? MC_MFM : MC_FM;
    const double turn =
        reading->turns.length > 0 ? reading->turns.length : 60 / (MC_ISO7065_RPM * flux->tick);
    const double nominal = turn / (mc_iso7065_coding_of(MC_MFM)->turn * MC_ISO7065_BYTE);
    attempts[0] =
        (attempt){guess.modulation, guess.shortest / mc_shortest_windows(guess.modulation)};
    attempts[1] = (attempt){other, guess.shortest / mc_shortest_windows(other)};
    attempts[2] = (attempt){MC_MFM, nominal};
    attempts[3] = (attempt){MC_FM, 2 * nominal};
    /* On a grid, a window takes a whole number of places. */
    for (size_t i = 0; i < 4 && flux->timing == MC_TIMING_NONE; i++) {
        attempts[i].window =
            fmax(rint(attempts[i].window / flux->resolution), 1) * flux->resolution;
    }
    return 4;
}

bool mc_iso7065_recover(mc_iso7065_reading *reading, mc_error *error)
{
    enum { MIN_PLAUSIBLE = 3 };
    attempt attempts[4];
    const size_t count = list_attempts(reading, attempts);
    size_t best = 0;
    size_t most_plausible = 0;
    tally found = {0};
    reading->fields.count = 0;
    reading->window = 0;
    for (size_t i = 0; i < count && found.good == 0; i++) {
        if (!make_attempt(reading, attempts[i], error)) {
            return false;
        }
        found = tally_fields(reading);
        if (found.plausible > most_plausible) {
            most_plausible = found.plausible;
            best = i;
        }
    }
    if (count == 0 || (found.good == 0 && !make_attempt(reading, attempts[best], error))) {
        return count == 0;
    }
    if ((found.troubled || found.good == 0) && reading->flux->timing == MC_TIMING_MEASURED &&
        !try_harder(reading, error)) {
        return false;
    }
    if (most_plausible < MIN_PLAUSIBLE && tally_fields(reading).good == 0) {
        reading->fields.count = 0;
    }
    measure_window(reading);
    return true;
}

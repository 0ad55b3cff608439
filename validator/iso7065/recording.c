/* 4.1 and 4.4.1: the coding rules and the density of a track. */
#include "validator/iso7065/checks.h"

#include <math.h>

/* Shares of the nominal density beyond which the layout is that of another medium. It takes in
 * an 8-inch track that a converter has stretched to the turn of a 300 r/min drive, which has 1.2.
 * The lower bound is half way from 300 kbit/s to 500. */
static const double min_density = 0.8;
static const double max_density = 1.3;

/* The most sectors that can be squeezed into a turn beside those that belong there. */
enum { MAX_EXTRA_SECTORS = 2 };

static void check_rate(mc_iso7065_checks *checks, mc_check *check)
{
    const mc_floppy_track *const track = checks->track;
    const unsigned wanted = (unsigned)mc_limit_integer(check, "rate");
    if (track->rate == 0) {
        return;
    }
    /* Eight bits a byte in 200 ms, or in FM half as many. */
    const mc_sector *const first = &track->sectors[0];
    const size_t room = track->rate * (first->modulation == MC_FM ? 100 : 200) / 8;
    const bool overfull = track->sector_count * first->size > room;
    checks->notes->foreign |= track->rate != wanted;
    MC_ISO7065_EXPECT(checks, check, track->rate == wanted, SIZE_MAX,
                      MC_TEXT("a controller rate of %u kbit/s%s", track->rate,
                              overfull ? ", by the file's word, which cannot be true of so many "
                                         "sectors"
                                       : ""),
                      MC_TEXT("%u kbit/s", wanted));
    mc_not_assessed(check, "a sector image shows only the controller's rate");
}

static bool check_cells_in_a_turn(mc_iso7065_checks *checks, mc_check *check,
                                  const mc_floppy_decoded_track *decoded)
{
    const double density = checks->notes->density;
    const bool bytes = decoded->source->form == MC_TRACK_BYTES;
    const bool grid = !bytes && decoded->flux->timing == MC_TIMING_NONE;
    const unsigned nominal = mc_iso7065_turn_bytes(checks->judge, decoded->windows.modulation);
    const double play = mc_limit(check, grid ? "grid-play" : "play");
    const bool met = fabs(100 / density - 100) <= play;
    mc_iso7065_outcome outcome = {MC_ISO7065_UNSEEN};
    /* A track of bytes may have been padded. */
    const mc_iso7065_grade grade =
        !met && bytes && density > 1 ? MC_ISO7065_DOUBTED : mc_iso7065_met(met);
    MC_ISO7065_NOTE(&outcome, grade,
                    MC_TEXT("%.0f bytes in a turn, or %.1f %% of the nominal density",
                            density * nominal, 100 * density),
                    MC_TEXT("%u bytes", nominal));
    mc_iso7065_report(checks, check, SIZE_MAX, &outcome);
    return met;
}

bool mc_iso7065_check_density(mc_iso7065_checks *checks, const mc_floppy_decoded_track *decoded)
{
    mc_check *const check = mc_check_of(checks->judge, "iso7065:4.4.1:density");
    const mc_sector *const typical = mc_floppy_typical_sector(checks->track);
    if (!typical) {
        return false;
    }
    checks->notes->size_code = mc_floppy_usual_code(checks->track, typical);
    const unsigned code = checks->notes->size_code;
    const bool listed = code <= MC_ISO7065_MAX_SIZE_CODE;
    const bool overfull = listed && checks->track->sector_count >
                                        mc_iso7065_sectors_of(checks, code) + MAX_EXTRA_SECTORS;
    /* The only FM track is 00, side 0, and only that has the size code 0. */
    checks->notes->foreign = !listed || overfull || (code == 0) != (typical->modulation == MC_FM) ||
                             checks->first != (typical->modulation == MC_FM);
    if (!decoded->flux) {
        check_rate(checks, check);
        return false;
    }
    const double density = checks->notes->density;
    const double rate = mc_floppy_rate(decoded);
    const double share = density > 0 ? density : rate;
    const bool padded = decoded->source->form == MC_TRACK_BYTES;
    const bool far = share < min_density || (share > max_density && !padded);
    checks->notes->foreign |= far;
    if (density == 0 && far) {
        const double wanted = mc_limit(check, "rate");
        mc_iso7065_fail(checks, check, SIZE_MAX, MC_TEXT("a rate of %.0f kbit/s", rate * wanted),
                        MC_TEXT("%.0f kbit/s", wanted));
    } else if (density == 0) {
        mc_not_assessed(check, "the length of a turn is not known; capture the index, or set rpm");
    } else if (padded && typical->modulation == MC_FM &&
               fabs(200 / density - 100) <= mc_limit(check, "play")) {
        mc_not_assessed(check, "the image pads its FM tracks to the length of an MFM one");
    } else if (overfull && fabs(100 * rate - 100) <= mc_limit(check, "play")) {
        mc_not_assessed(check, "the rate is right, but the track holds more than an 8-inch turn "
                               "does, which is the finding under 4.8");
    } else {
        return check_cells_in_a_turn(checks, check, decoded);
    }
    return false;
}

static void note_clocks(mc_iso7065_outcome *outcome, const mc_floppy_decoded_track *decoded,
                        const mc_floppy_field *field, const char *name)
{
    if (!field || !mc_floppy_is_sound(decoded, field)) {
        return;
    }
    if (field->violations == 0) {
        outcome->grade = MC_ISO7065_MET;
        return;
    }
    mc_floppy_comparison cells = {&decoded->windows, field->mark + MC_FLOPPY_BYTE,
                                  .previous = field->byte & 1U};
    for (size_t i = 0; i < field->size; i++) {
        mc_floppy_compare(&cells, decoded->fields.bytes.data[field->offset + i], 0, 1);
    }
    mc_floppy_compare(&cells, (uint8_t)(field->edc >> 8), 0, 1);
    mc_floppy_compare(&cells, (uint8_t)field->edc, 0, 1);
    /* What is wrong in the mark's last byte is the mark's finding. */
    if (mc_floppy_differs(&cells)) {
        mc_departure departure = mc_floppy_departure_of(&cells);
        departure.found = field->kind; /* the wrong clocks depend on the data */
        mc_iso7065_note_departure(outcome, departure,
                                  MC_TEXT("%u clock%s missing or out of place in the %s",
                                          field->violations, mc_plural(field->violations), name),
                                  "none");
    }
}

/* A field with a wrong EDC is left out: its damage is one finding, under that EDC's clause. */
void mc_iso7065_check_clocks(mc_iso7065_checks *checks, const mc_floppy_decoded_track *decoded)
{
    mc_check *const check =
        mc_iso7065_track_check(checks, "iso7065:4.1.1:clocks", "iso7065:4.1.2:clocks");
    if (decoded->source->form == MC_TRACK_BYTES) {
        mc_not_assessed(check, "this image holds no clocks; HFE or flux does");
        return;
    }
    for (size_t i = 0; i < checks->track->sector_count; i++) {
        const mc_floppy_sector_reads *const seen = &decoded->reads[i];
        mc_iso7065_outcome identifier = {MC_ISO7065_UNSEEN};
        mc_iso7065_outcome block = {MC_ISO7065_UNSEEN};
        for (size_t j = 0; j < seen->count; j++) {
            note_clocks(&identifier, decoded, seen->items[j].identifier, "identifier");
            note_clocks(&block, decoded, seen->items[j].block, "data block");
        }
        mc_iso7065_report(checks, check, i, &identifier);
        mc_iso7065_report(checks, check, i, &block);
    }
    if (mc_iso7065_has_unread_fields(checks)) {
        mc_not_assessed(check, MC_ISO7065_UNREAD_FIELDS);
    }
}

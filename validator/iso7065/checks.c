/* The track in hand, and how findings on it are made. */
#include "validator/iso7065/checks.h"

void mc_iso7065_select_track(mc_iso7065_checks *checks, unsigned cylinder, unsigned side)
{
    checks->cylinder = cylinder;
    checks->side = side;
    checks->first = cylinder == 0 && side == 0;
    checks->track = &checks->disk->tracks[cylinder][side];
    checks->notes = &checks->all_notes[cylinder][side];
    mc_at_station(checks->judge, cylinder);
}

double mc_iso7065_sized_limit(mc_check *check, const char *name, unsigned size_code)
{
    return mc_limit(check, MC_TEXT("%s-%u", name, mc_size_of_code(size_code)));
}

unsigned mc_iso7065_turn_bytes(mc_judge *judge, mc_modulation modulation)
{
    return (unsigned)mc_limit_integer(mc_check_of(judge, "iso7065:4.4.1:density"),
                                      modulation == MC_FM ? "fm-bytes" : "mfm-bytes");
}

unsigned mc_iso7065_sectors_of(const mc_iso7065_checks *checks, unsigned size_code)
{
    return (unsigned)mc_iso7065_sized_limit(mc_check_of(checks->judge, "iso7065:4.8:sectors"),
                                            "sectors", size_code);
}

const char *mc_iso7065_sector_counts(const mc_iso7065_checks *checks, char *text, size_t size)
{
    return mc_format(text, size, "%u, %u or %u", mc_iso7065_sectors_of(checks, 1),
                     mc_iso7065_sectors_of(checks, 2), mc_iso7065_sectors_of(checks, 3));
}

const char *mc_iso7065_where(const mc_iso7065_checks *checks, size_t sector, char *text,
                             size_t size)
{
    mc_format(text, size, "%s", MC_TRACK_PLACE(checks->cylinder, checks->side));
    if (sector < checks->track->sector_count) {
        const mc_address address = checks->track->sectors[sector].address;
        if (mc_floppy_marks_bad(address, false)) {
            mc_append(text, size, " identifier %zu", sector + 1);
        } else {
            mc_append(text, size, " sector %u", address.number);
        }
    }
    return text;
}

void mc_iso7065_miss(mc_iso7065_checks *checks, mc_check *check, bool certain, size_t sector,
                     const char *found, const char *required)
{
    checks->notes->faulty |= certain && mc_check_rule(check)->level == MC_SHALL;
    mc_miss(check, certain, MC_ISO7065_WHERE(checks, sector), found, required);
}

void mc_iso7065_fail(mc_iso7065_checks *checks, mc_check *check, size_t sector, const char *found,
                     const char *required)
{
    mc_iso7065_miss(checks, check, true, sector, found, required);
}

bool mc_iso7065_looks_bad(const mc_floppy_track *track)
{
    size_t unaddressed = 0;
    for (size_t i = 0; i < track->sector_count; i++) {
        unaddressed += track->sectors[i].address.cylinder == UINT8_MAX;
    }
    return track->marked_bad || 2 * unaddressed > track->sector_count;
}

void mc_iso7065_note_miss(mc_iso7065_outcome *outcome, mc_iso7065_grade grade, const char *found,
                          const char *required)
{
    if (grade > outcome->grade) {
        outcome->grade = grade;
        outcome->departure = (mc_departure){.cause = MC_CAUSE_NONE};
        mc_format(outcome->found, sizeof outcome->found, "%s", found);
        mc_format(outcome->required, sizeof outcome->required, "%s", required);
    }
}

void mc_iso7065_note_departure(mc_iso7065_outcome *outcome, mc_departure departure,
                               const char *found, const char *required)
{
    const bool milder =
        outcome->grade == MC_ISO7065_BROKEN && outcome->departure.cause == MC_CAUSE_NONE;
    if (outcome->grade == MC_ISO7065_UNSEEN || milder) {
        outcome->grade = MC_ISO7065_UNSEEN;
        mc_iso7065_note_miss(outcome, MC_ISO7065_BROKEN, found, required);
        outcome->departure = departure;
    }
}

static void report_miss(mc_iso7065_checks *checks, mc_check *check, size_t sector,
                        const mc_iso7065_outcome *outcome)
{
    const bool certain = outcome->grade == MC_ISO7065_BROKEN;
    if (outcome->departure.cause == MC_CAUSE_NONE) {
        mc_iso7065_miss(checks, check, certain, sector, outcome->found, outcome->required);
        return;
    }
    mc_departure departure = outcome->departure;
    departure.occasion = (uint64_t)checks->tracks_read * MC_TRACK_MAX_SECTORS +
                         (sector < MC_TRACK_MAX_SECTORS ? sector : 0);
    checks->notes->faulty |= certain && mc_check_rule(check)->level == MC_SHALL;
    MC_DEPART(check, &departure, certain ? MC_LONE_FAILS : MC_LONE_WARNS,
              MC_ISO7065_WHERE(checks, sector), outcome->found, outcome->required);
}

void mc_iso7065_report(mc_iso7065_checks *checks, mc_check *check, size_t sector,
                       const mc_iso7065_outcome *outcome)
{
    switch (outcome->grade) {
    case MC_ISO7065_UNSEEN:
        break;
    case MC_ISO7065_BROKEN:
    case MC_ISO7065_DOUBTED:
        report_miss(checks, check, sector, outcome);
        break;
    case MC_ISO7065_UNRESOLVED:
        mc_not_assessed(check, "across some write splices the input does not resolve single bytes; "
                               "flux from a steady drive does");
        break;
    case MC_ISO7065_EXCUSED:
        mc_not_applicable(check, "the gaps have been overwritten, as clause 7 allows");
        break;
    case MC_ISO7065_MET:
        mc_pass(check);
        break;
    }
}

bool mc_iso7065_lacks_sectors(const mc_iso7065_checks *checks)
{
    return checks->track->sector_count < mc_iso7065_sectors_of(checks, checks->notes->size_code);
}

bool mc_iso7065_has_unread_fields(const mc_iso7065_checks *checks)
{
    const mc_floppy_track *const track = checks->track;
    bool unread = !checks->notes->foreign && track->whole && mc_iso7065_lacks_sectors(checks);
    for (size_t i = 0; i < track->sector_count; i++) {
        unread |= track->sectors[i].bad_identifier || track->sectors[i].data != MC_DATA_GOOD;
    }
    return unread;
}

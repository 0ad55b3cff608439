/* ISO 5652: one run of ZEROs in a tape mark is a dropout, and several may be noise. But noise does
 * not keep up a regular pattern, or leave three tracks alike. */
#include "reference/iso5652/diagnose/mark_errors.h"

#include "reference/iso5652/read/rows.h"

/* Chosen. A dropout has some 300 rows to start at, and any length. */
enum { MANY = 16, PLACE_ODDS = 256, PLACE_AND_LENGTH_ODDS = 4096, TRACK_ODDS = 16 };

static unsigned like_first(const mc_iso5652_survey *survey, unsigned tracks)
{
    const unsigned first = (unsigned)__builtin_ctz(tracks);
    unsigned alike = 0;
    for (unsigned lane = first; lane < MC_ISO5652_TRACKS; lane++) {
        alike |= (unsigned)(survey->transitions[lane] == survey->transitions[first] &&
                            survey->missing_pulses[lane] == survey->missing_pulses[first] &&
                            survey->first_missing[lane] == survey->first_missing[first])
                 << lane;
    }
    return alike & tracks;
}

mc_departure mc_iso5652_explain_mark_pattern(const mc_iso5652_survey *survey, unsigned tracks)
{
    const unsigned lane = (unsigned)__builtin_ctz(tracks);
    const uint64_t transitions = survey->transitions[lane];
    const uint64_t missing = survey->missing_pulses[lane];
    const uint64_t holes = survey->holes[lane];
    mc_departure departure = {MC_CAUSE_BURST, like_first(survey, tracks)};
    const unsigned alike = mc_iso5652_count(departure.lanes);
    const bool regular =
        (holes >= MANY && holes == missing) || (holes > 2 && alike >= MC_ISO5652_QUORUM);
    if (mc_iso5652_has(MC_ISO5652_MARK_ERASED, lane)) {
        departure.found = transitions;
        departure.odds = TRACK_ODDS;
        if (regular || (transitions > MANY && 8 * missing <= transitions)) {
            departure.cause = MC_CAUSE_NONE;
        } else if (transitions == 1 && alike == 1) {
            departure.cause = MC_CAUSE_STRAY;
        }
        return departure;
    }
    departure.position = (uint32_t)survey->first_missing[lane];
    departure.found = missing;
    departure.odds = missing > 2 ? PLACE_AND_LENGTH_ODDS : PLACE_ODDS;
    if (regular) {
        departure.cause = MC_CAUSE_NONE;
    } else if (holes == 1) {
        departure.cause = missing == 1 && alike == 1 ? MC_CAUSE_STRAY : MC_CAUSE_DROPOUT;
    }
    return departure;
}

mc_departure mc_iso5652_explain_mark_length(const mc_iso5652_survey *survey, unsigned tracks,
                                            uint64_t rows)
{
    const unsigned lane = (unsigned)__builtin_ctz(tracks);
    const uint64_t span = mc_iso5652_span(survey, lane);
    const bool tone_goes_on = span > rows + MANY && survey->missing_pulses[lane] == 0;
    return (mc_departure){span < rows    ? MC_CAUSE_DROPOUT
                          : tone_goes_on ? MC_CAUSE_NONE
                                         : MC_CAUSE_BURST,
                          like_first(survey, tracks), .found = span, .odds = PLACE_ODDS};
}

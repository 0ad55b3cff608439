/* ISO 5652: helpers that the checks of several clauses use. */
#include "validator/iso5652/checks.h"

#define RULE_ID(name, id) "iso5652:" id,

static const double row_mm = MC_ISO5652_ROW_PM / 1e9;

void mc_iso5652_checks_init(mc_iso5652_checks *checks, mc_judge *judge)
{
    static const char *const IDS[MC_ISO5652_RULE_COUNT] = {MC_ISO5652_RULES(RULE_ID)};
    *checks = (mc_iso5652_checks){.judge = judge, .shortest_row_pm = UINT32_MAX};
    for (size_t i = 0; i < MC_ISO5652_RULE_COUNT; i++) {
        checks->rule[i] = mc_check_of(judge, IDS[i]);
    }
}

double mc_iso5652_uncertainty_mm(const mc_iso5652_checks *checks, int64_t length_nm)
{
    /* A burst may be said to end at its last transition or with its last row, two rows later. */
    const double share = checks->capture ? checks->capture->length_uncertainty : 0;
    return 3 * row_mm + share * mc_iso5652_mm(length_nm < 0 ? -length_nm : length_nm);
}

bool mc_iso5652_lengths_known(const mc_iso5652_checks *checks, mc_check *check)
{
    if (checks->capture && !checks->capture->lengths_known) {
        mc_not_assessed(check, "the capture does not give the tape speed; use --set speed-ips=N");
        return false;
    }
    return true;
}

bool mc_iso5652_length_passes(const mc_iso5652_checks *checks, mc_check *check, int64_t length_nm)
{
    const double mm = mc_iso5652_mm(length_nm);
    if (!mc_iso5652_lengths_known(checks, check)) {
        return true;
    }
    /* A burst is a whole number of rows, so the row nearest to a limit is on it. */
    if (mc_fit_of(check, mm, row_mm / 2) == MC_FIT_MARGINAL) {
        mc_pass(check);
        return true;
    }
    return mc_measure_passes(check, mm);
}

void mc_iso5652_fail_or_doubt(bool certain, mc_check *check, const char *where, const char *found,
                              const char *required)
{
    (certain ? mc_fail : mc_warn)(check, where, found, required);
}

void mc_iso5652_unassessed(mc_iso5652_checks *checks, mc_iso5652_rule first, mc_iso5652_rule last,
                           const char *reason)
{
    for (size_t i = first; i <= last; i++) {
        mc_not_assessed(checks->rule[i], reason);
    }
}

void mc_iso5652_note_silence(mc_iso5652_checks *checks, mc_iso5652_rule rule, unsigned tracks,
                             const char *where)
{
    if (checks->silence_count == MC_ISO5652_MAX_SILENCES) {
        mc_iso5652_settle_silences(checks, checks->silent_tracks);
    }
    mc_iso5652_silence *const silence = &checks->silences[checks->silence_count++];
    *silence = (mc_iso5652_silence){.rule = rule, .tracks = tracks};
    mc_format(silence->where, sizeof silence->where, "%s", where);
}

void mc_iso5652_settle_silences(mc_iso5652_checks *checks, unsigned silent_tracks)
{
    for (size_t i = 0; i < checks->silence_count; i++) {
        const mc_iso5652_silence *const silence = &checks->silences[i];
        const bool dead = (silence->tracks & ~(checks->silent_tracks | silent_tracks)) == 0;
        mc_iso5652_fail_or_doubt(!dead, checks->rule[silence->rule], silence->where,
                                 MC_TEXT("nothing in %s%s", MC_ISO5652_TRACKS_TEXT(silence->tracks),
                                         dead ? ", as in the nearest block" : ""),
                                 "the burst's pattern there");
    }
    checks->silence_count = 0;
    checks->silent_tracks = silent_tracks;
}

const char *mc_iso5652_cells_text(uint64_t cells, unsigned count, char text[MC_TEXT_SIZE])
{
    text[0] = '\0';
    for (unsigned i = 0; i < count; i++) {
        mc_append(text, MC_TEXT_SIZE, "%s%u", i > 0 && i % MC_ISO5652_SUBGROUP_ROWS == 0 ? " " : "",
                  (unsigned)(cells >> (count - 1 - i)) & 1U);
    }
    return text;
}

const char *mc_iso5652_group_where(const mc_iso5652_checks *checks, const mc_iso5652_block *block,
                                   size_t index, char text[MC_TEXT_SIZE])
{
    mc_format(text, MC_TEXT_SIZE, "block %" PRIu64 ", ", checks->blocks);
    if (index + 2 < block->groups) {
        mc_append(text, MC_TEXT_SIZE, "data group %zu", index + 1);
    } else {
        mc_append(text, MC_TEXT_SIZE, "%s group", index + 2 == block->groups ? "residual" : "CRC");
    }
    return text;
}

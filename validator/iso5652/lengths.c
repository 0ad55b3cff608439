/* ISO 5652: holds lengths along the tape against their limits. */
#include "validator/iso5652/checks.h"

static const double row_mm = MC_ISO5652_ROW_PM / 1e9;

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

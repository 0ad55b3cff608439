/* ISO/IEC 14251, annex E: the CRCs, whose parameters we only assume. A miss is held back until the
 * recording or the user confirms them, or until it is wrong under any parameters. */
#include "validator/iso14251/checks.h"

static void add_to_series(mc_iso14251_crc_series *series, mc_iso14251_crc_pair crc)
{
    if (series->messages == 0) {
        series->latest = crc;
    }
    /* Our own CRC stands for the message. */
    series->messages += series->messages == 0 || crc.computed != series->latest.computed;
    series->varies |= crc.recorded != series->latest.recorded;
    series->latest = crc;
}

/* Any CRC gives two messages the same value once in 65 536 times. */
static bool is_constant(const mc_iso14251_crc_series *series)
{
    return series->messages > 1 && !series->varies;
}

void mc_iso14251_check_crc(mc_iso14251_checks *checks, mc_check *check, mc_iso14251_crc_pair crc,
                           size_t packet)
{
    uint32_t kind = 0;
    while (kind + 1 < MC_COUNT(checks->crcs) && checks->crcs[kind].check &&
           checks->crcs[kind].check != check) {
        kind++;
    }
    checks->crcs[kind].check = check;
    add_to_series(&checks->crcs[kind], crc);
    add_to_series(&checks->all_crcs, crc);
    if (!mc_iso14251_verifies(crc)) {
        mc_hold(&checks->if_crc_fits, check, kind,
                packet ? MC_TEXT("packet %zu of %s", packet, WHERE(checks)) : WHERE(checks),
                MC_TEXT("(%04X)", crc.recorded), MC_TEXT("(%04X)", crc.computed));
    } else if (mc_iso14251_crc_confirmed(checks->element->block->crcs)) {
        mc_pass(check);
    }
}

/* Whether what the user has stated rules out the CRCs of the recording. */
static bool contradicts_settings(const mc_context *context, const mc_iso14251_parameter_fit *fit)
{
    const bool polynomial = mc_setting_text(context, "crc-polynomial", NULL);
    const bool start = mc_setting_text(context, "crc-start", NULL);
    return (polynomial && start) ||
           (fit->has_crc_fit &&
            ((polynomial && fit->crc_fit.polynomial != fit->parameters.crc_polynomial) ||
             (start && fit->crc_fit.start != fit->parameters.crc_start))) ||
           (polynomial && fit->no_start_fits);
}

void mc_iso14251_settle_crcs(mc_iso14251_checks *checks, const mc_iso14251_parameter_fit *fit)
{
    const bool binding = mc_iso14251_crc_confirmed(fit->crcs) ||
                         contradicts_settings(mc_judge_context(checks->judge), fit);
    mc_held *const held = &checks->if_crc_fits;
    for (size_t i = 0; i < held->count; i++) {
        mc_held_finding *const finding = &held->findings[i];
        if (binding) {
            mc_release_finding(finding, true);
        } else if (is_constant(&checks->crcs[finding->tag]) || is_constant(&checks->all_crcs)) {
            mc_append(finding->required, sizeof finding->required,
                      " as we assume it, or another CRC that depends on the bytes which it covers");
            mc_release_finding(finding, true);
        } else {
            mc_unverified(finding->check,
                          "no CRC verifies with the polynomial and start value that are assumed; "
                          "set crc-polynomial and crc-start");
        }
    }
    mc_release(&checks->if_confirmable, binding);
    if (fit->has_crc_fit) {
        mc_note_fact(checks->judge, "crc-polynomial", "0x%04X", fit->crc_fit.polynomial);
        mc_note_fact(checks->judge, "crc-start", "0x%04X", fit->crc_fit.start);
    }
}

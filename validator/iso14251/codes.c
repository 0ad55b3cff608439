/* ISO/IEC 14251, 9 and 12.2 to 12.4: the symbols of a readable block, as they were recorded. */
#include "validator/iso14251/checks.h"

static const char *pattern_text(unsigned pattern, char text[MC_ISO14251_FRAME_CELLS + 1])
{
    for (unsigned i = 0; i < MC_ISO14251_FRAME_CELLS; i++) {
        text[i] = pattern >> (MC_ISO14251_FRAME_CELLS - 1 - i) & 1 ? '1' : '0';
    }
    return text;
}
#define PATTERN(pattern) pattern_text(pattern, (char[MC_ISO14251_FRAME_CELLS + 1]){0})
#define FRAME(checks, fault) MC_TEXT("frame %zu of %s", (fault)->frame + 1, WHERE(checks))

static const char method[] = "a transition at the start of each bit cell";
static const char check_bytes[] = "the check bytes of tracks 1 to 14 on tracks 17, 15, 16 and 18";

static void take_fault(void *state, const mc_iso14251_symbol_fault *fault)
{
    mc_iso14251_checks *const checks = state;
    mc_judge *const judge = checks->judge;
    const mc_departure *const departure = &fault->departure;
    switch (fault->kind) {
    case MC_ISO14251_UNCLOCKED:
        MC_DEPART(mc_check_of(judge, "iso14251:9:method"), departure, MC_LONE_IS_DAMAGE,
                  FRAME(checks, fault), MC_TEXT("missing transitions on %s", TRACKS(fault->tracks)),
                  method);
        break;
    case MC_ISO14251_WRONG_PREFIX:
    case MC_ISO14251_WRONG_SUFFIX:
        MC_DEPART(fault->kind == MC_ISO14251_WRONG_PREFIX
                      ? mc_check_of(judge, "iso14251:12.2.1:prefix")
                      : mc_check_of(judge, "iso14251:12.2.5:suffix"),
                  departure, MC_LONE_FAILS, FRAME(checks, fault),
                  MC_TEXT("other bytes on %s", TRACKS(fault->tracks)), "(00) on every track");
        break;
    case MC_ISO14251_WRONG_BYTE:
        MC_DEPART(
            mc_check_of(judge, "iso14251:12.3:ecc"), departure, MC_LONE_FAILS, FRAME(checks, fault),
            MC_TEXT("bytes on %s that make no code word", TRACKS(fault->tracks)), check_bytes);
        break;
    case MC_ISO14251_WRONG_PATTERN:
        MC_DEPART(
            mc_check_of(judge, "iso14251:12.4:patterns"), departure,
            fault->one_bit ? MC_LONE_WARNS : MC_LONE_FAILS,
            MC_TEXT("%s in %s", TRACKS(fault->tracks), FRAME(checks, fault)),
            PATTERN(fault->pattern),
            MC_TEXT("%s for (%02X)", PATTERN(mc_iso14251_pattern_of(fault->right)), fault->right));
        break;
    default:
        mc_hold(&checks->if_order_fits, mc_check_of(judge, "iso14251:12.3:ecc"), 0,
                FRAME(checks, fault), "other check bytes", check_bytes);
        break;
    }
}

/* A track that cannot be read in most of a block is damage, unless it holds the same in place of
 * each BDM, or is silent in each block though whole in each gap. */
static void check_spoilt_tracks(mc_iso14251_checks *checks)
{
    const mc_iso14251_framing *const framing = &checks->element->block->raw.framing;
    for (unsigned track = 0; checks->spoilt >> track; track++) {
        const uint32_t bit = mc_iso14251_track_bit(track);
        if (checks->spoilt & bit) {
            const mc_departure departure =
                mc_iso14251_spoilt_departure(framing, &checks->previous, track, OCCASION(checks));
            MC_DEPART(mc_check_of(checks->judge, "iso14251:9:method"), &departure,
                      MC_LONE_IS_DAMAGE, WHERE(checks),
                      MC_TEXT("no BDM and no bytes on %s", TRACKS(bit)),
                      "a transition at the start of each bit cell, and at the centre of each ZERO");
        }
    }
    if (checks->spoilt) {
        const char *const reason = "a track is silent or noisy";
        mc_not_assessed(mc_check_of(checks->judge, "iso14251:12.4:patterns"), reason);
        mc_not_assessed(mc_check_of(checks->judge, "iso14251:12.3:ecc"), reason);
    }
}

static void follow_order(mc_iso14251_checks *checks)
{
    const mc_iso14251_block *const block = checks->element->block;
    mc_check *const check = mc_check_of(checks->judge, "iso14251:12.3:ecc");
    if (!block->order_shown) {
        if (!checks->order_shown && !block->raw.erased_tracks) {
            mc_iso14251_fit_order(&checks->order_fit, &checks->codes, &block->raw.frames);
        }
    } else if (!block->other_order) {
        checks->order_shown = true;
        mc_pass(check);
    } else if (block->content.order == MC_ISO14251_DATA_ORDER) {
        /* Bytes that lie in track order take their code word with them: that is for 12.2.2. */
        mc_hold(&checks->if_order_fits, check, 0, WHERE(checks),
                MC_TEXT("check bytes computed in %s order",
                        mc_iso14251_order_name(block->correction.order)),
                MC_TEXT("%s order", mc_iso14251_order_name(checks->codes.parameters.order)));
    }
}

void mc_iso14251_check_symbols(mc_iso14251_checks *checks)
{
    checks->symbols.state = checks;
    checks->symbols.fault = take_fault;
    if (checks->element->block->readability != MC_ISO14251_UNREADABLE) {
        follow_order(checks);
        check_spoilt_tracks(checks);
        mc_pass(mc_check_of(checks->judge, "iso14251:9:method"));
        mc_pass(mc_check_of(checks->judge, "iso14251:12.4:patterns"));
    }
    mc_iso14251_find_symbol_faults(&checks->symbols, checks->element->block, checks->elements,
                                   checks->spoilt);
}

void mc_iso14251_settle_order(mc_iso14251_checks *checks, const mc_iso14251_parameter_fit *fit)
{
    const bool stated = mc_setting_text(mc_judge_context(checks->judge), "ecc-order", NULL);
    if (checks->order_shown || stated ||
        (checks->order_fit.none_fits && fit->blocks_in_other_order == 0)) {
        mc_release(&checks->if_order_fits, true);
        return;
    }
    mc_dismiss(&checks->if_order_fits,
               "no frame fits the symbol order that is assumed; see the setting ecc-order");
    if (fit->blocks_in_other_order > 0) {
        mc_note_fact(checks->judge, "ecc-order", "%s",
                     mc_iso14251_order_name(mc_iso14251_other_order(fit->parameters.order)));
    }
}

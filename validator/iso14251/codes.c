/* ISO/IEC 14251, 9 and 12.2 to 12.4: the symbols of a readable block, as they were recorded. */
#include "validator/iso14251/checks.h"

#define PATTERN(pattern) MC_ISO14251_BITS(pattern, MC_ISO14251_FRAME_CELLS)
#define FRAME(checks, fault) MC_TEXT("frame %zu of %s", (fault)->frame + 1, WHERE(checks))

static const char method[] = "a transition at the start of each bit cell";

#define ECC_FOUND(ecc) MC_TEXT("(%s) as ECC 1 to 4", (ecc).recorded)
#define ECC_REQUIRED(ecc) MC_TEXT("(%s), which tracks 1 to 14 give", (ecc).computed)

static void take_ecc_fault(mc_iso14251_checks *checks, const mc_iso14251_symbol_fault *fault)
{
    const mc_iso14251_block *const block = checks->element->block;
    mc_check *const check = mc_check_of(checks->judge, "iso14251:12.3:ecc");
    const mc_iso14251_ecc_pair ecc = mc_iso14251_ecc_pair_of(
        block, &checks->codes, mc_iso14251_order_of(block, &checks->codes), fault->frame);
    if (fault->kind == MC_ISO14251_WRONG_BYTE) {
        MC_DEPART(check, &fault->departure, MC_LONE_FAILS, FRAME(checks, fault),
                  MC_TEXT("bytes on %s that make no code word, with %s", TRACKS(fault->tracks),
                          ECC_FOUND(ecc)),
                  ECC_REQUIRED(ecc));
    } else {
        mc_hold(&checks->if_order_fits, check, 0, FRAME(checks, fault), ECC_FOUND(ecc),
                ECC_REQUIRED(ecc));
    }
}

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
    case MC_ISO14251_WRONG_PATTERN:
        MC_DEPART(
            mc_check_of(judge, "iso14251:12.4:patterns"), departure,
            fault->one_bit ? MC_LONE_WARNS : MC_LONE_FAILS,
            MC_TEXT("%s in %s", TRACKS(fault->tracks), FRAME(checks, fault)),
            PATTERN(fault->pattern),
            MC_TEXT("%s for (%02X)", PATTERN(mc_iso14251_pattern_of(fault->right)), fault->right));
        break;
    default:
        take_ecc_fault(checks, fault);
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

/* The finding quotes the first frame in which the two orders differ. */
static void hold_other_order(mc_iso14251_checks *checks, mc_check *check)
{
    const mc_iso14251_block *const block = checks->element->block;
    const mc_iso14251_codes *const codes = &checks->codes;
    mc_iso14251_ecc_pair due = {"", ""};
    mc_iso14251_ecc_pair other = due;
    size_t frame = 0;
    for (; frame < block->raw.frames.count && strcmp(due.computed, other.computed) == 0; frame++) {
        due = mc_iso14251_ecc_pair_of(block, codes, codes->parameters.order, frame);
        other = mc_iso14251_ecc_pair_of(block, codes, block->correction.order, frame);
    }
    mc_hold(&checks->if_order_fits, check, 0, WHERE(checks),
            MC_TEXT("check bytes computed in %s order, such as (%s) in frame %zu",
                    mc_iso14251_order_name(block->correction.order), due.recorded, frame),
            MC_TEXT("%s order, which gives (%s)", mc_iso14251_order_name(codes->parameters.order),
                    due.computed));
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
        hold_other_order(checks, check);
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

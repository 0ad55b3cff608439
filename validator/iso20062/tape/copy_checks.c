/* ISO/IEC 20062, 15.3 and 15.5: the copies of the THR and of the TDR, and their addresses. */
#include "validator/iso20062/checks.h"

static mc_check *copies_rule(const mc_iso20062_checks *checks)
{
    return checks->tape.copies.directory ? mc_check_of(checks->judge, "iso20062:15.5:copies")
                                         : mc_check_of(checks->judge, "iso20062:15.3:copies");
}

static const char *record_name(const mc_iso20062_copies *copies)
{
    return copies->directory ? "TDR" : "THR";
}

#define AT_COPIES(copies)                                                                          \
    MC_TEXT("the %ss from %s", record_name(copies), MC_ISO20062_AT_TRACK((copies)->pass))

static void judge_majority(mc_iso20062_checks *checks)
{
    mc_iso20062_copies *const copies = &checks->tape.copies;
    if (copies->has_majority && !copies->judged) {
        copies->judged = true;
        (copies->directory ? mc_iso20062_check_tdr
                           : mc_iso20062_check_thr)(checks, &copies->majority, AT_COPIES(copies));
    }
}

void mc_iso20062_end_copies(mc_iso20062_checks *checks)
{
    mc_iso20062_copies *const copies = &checks->tape.copies;
    judge_majority(checks);
    if (copies->open && !copies->incomplete) {
        MC_MEASURE(copies_rule(checks), copies->count, 0, AT_COPIES(copies));
    }
    copies->open = false;
}

static void check_address(mc_iso20062_checks *checks, const mc_iso20062_system_block *block,
                          const char *where)
{
    const mc_iso20062_copies *const copies = &checks->tape.copies;
    mc_check *const check = copies->directory
                                ? mc_check_of(checks->judge, "iso20062:15.5:addresses")
                                : mc_check_of(checks->judge, "iso20062:15.3:addresses");
    const uint32_t wanted = (uint32_t)mc_limit_integer(check, "first") + copies->count;
    if (!copies->incomplete) {
        MC_EXPECT(check, block->lba == wanted, where, MC_TEXT("LBA %08" PRIX32, block->lba),
                  MC_TEXT("%08" PRIX32, wanted));
    }
}

/* The fields are judged once two copies agree, so that one odd copy breaks no other rule. */
static void check_copy(mc_iso20062_checks *checks, const mc_iso20062_system_block *block,
                       const char *where)
{
    mc_iso20062_copies *const copies = &checks->tape.copies;
    mc_check *const fields = copies->directory ? mc_check_of(checks->judge, "iso20062:15.5:fields")
                                               : mc_check_of(checks->judge, "iso20062:15.3:fields");
    const size_t size = (size_t)mc_limit_integer(fields, "bytes");

    if (block->size != size) {
        mc_fail(fields, where, MC_TEXT("%zu bytes", block->size), MC_TEXT("%zu", size));
    } else if (copies->lead == 0) {
        copies->has_majority = true;
        copies->lead = 1;
        copies->majority = block->record;
    } else if (memcmp(copies->majority.bytes, block->record.bytes, sizeof block->record.bytes) ==
               0) {
        copies->lead++;
        mc_pass(copies_rule(checks));
        judge_majority(checks);
    } else {
        copies->lead--;
        mc_fail(copies_rule(checks), where, "a copy that differs from those before it",
                "identical copies");
    }
}

void mc_iso20062_check_system_block(mc_iso20062_checks *checks,
                                    const mc_iso20062_system_block *block)
{
    mc_iso20062_tape_state *const tape = &checks->tape;
    mc_iso20062_copies *const copies = &tape->copies;
    const bool directory = block->directory;
    if (!copies->open || copies->directory != directory) {
        mc_iso20062_end_copies(checks);
        *copies =
            (mc_iso20062_copies){.open = true, .directory = directory, .pass = tape->segment_pass};
        mc_iso20062_tape_element(checks, directory ? MC_ISO20062_IN_TDR : MC_ISO20062_IN_THR,
                                 tape->segment_pass);
    }
    copies->incomplete |= tape->segment_incomplete;
    const char *const where = MC_TEXT("%s %u from %s", record_name(copies), copies->count + 1,
                                      MC_ISO20062_AT_TRACK(copies->pass));
    check_address(checks, block, where);
    if (!block->bad) {
        check_copy(checks, block, where);
    }
    copies->count++;
}

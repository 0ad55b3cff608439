/* Wrong encoders of ISO 7065/2. */
#include "tests/wrong_programs/bugs.h"

#include "reference/floppy/format/track_encoder.h"

const mc_bug mc_iso7065_encoder_bugs[] = {
    {"edc-start-zero", MC_ENCODER, "sectors-256"},
    {"edc-low-byte-first", MC_ENCODER, "sectors-256"},
    {"interleave", MC_ENCODER, "sectors-256"},
    {"side-always-0", MC_ENCODER, "sectors-256"},
    {"no-index-mark", MC_ENCODER, "sectors-256"},
    {"sync-lacks-other-clock", MC_ENCODER, "sectors-256"},
    {"clock-ignores-previous-byte", MC_ENCODER, "sectors-256"},
    {"identifier-gap-short", MC_ENCODER, "sectors-256"},
    {"one-data-gap-for-all", MC_ENCODER, "sectors-1024"},
    {"deleted-written-as-data", MC_ENCODER, "deleted-blocks"},
    {"address-is-cylinder", MC_ENCODER, "bad-cylinders"},
    {0},
};

MC_WRAP(mc_floppy_modulate);
uint16_t wrong_mc_floppy_modulate(mc_modulation modulation, unsigned previous, uint8_t byte,
                                  uint8_t missing)
{
    if (mc_has_bug("sync-lacks-other-clock") && byte == MC_FLOPPY_SYNC && missing != 0) {
        missing = MC_FLOPPY_CLOCK_OF_B(4);
    }
    return real_mc_floppy_modulate(
        modulation, mc_has_bug("clock-ignores-previous-byte") ? 0 : previous, byte, missing);
}

static void spoil_sector(const mc_floppy_plan *plan, mc_floppy_planned_sector *sector)
{
    sector->address.side = mc_has_bug("side-always-0") ? 0 : sector->address.side;
    sector->identifier_gap.bytes /= mc_has_bug("identifier-gap-short") ? 2 : 1;
    if (mc_has_bug("one-data-gap-for-all") && plan->modulation == MC_MFM) {
        sector->data_gap.bytes = 54;
    }
    if (mc_has_bug("deleted-written-as-data")) {
        sector->data_mark.byte = MC_FLOPPY_DATA_MARK;
    }
    if (mc_has_bug("address-is-cylinder") && !sector->data_mark.blank) {
        sector->address.cylinder = (uint8_t)plan->cylinder;
    }
}

static uint16_t swapped(uint16_t edc)
{
    return (uint16_t)(edc << 8 | edc >> 8);
}

MC_WRAP(mc_floppy_compute_edcs);
void wrong_mc_floppy_compute_edcs(mc_floppy_plan *plan, const mc_crc *crc)
{
    plan->index_mark.blank |= mc_has_bug("no-index-mark");
    for (size_t i = 0; i < plan->sector_count; i++) {
        spoil_sector(plan, &plan->sectors[i]);
    }
    for (size_t i = 1; i < plan->sector_count / 2 && mc_has_bug("interleave"); i += 2) {
        const mc_floppy_planned_sector early = plan->sectors[i];
        plan->sectors[i] = plan->sectors[i + plan->sector_count / 2];
        plan->sectors[i + plan->sector_count / 2] = early;
    }
    mc_crc used = *crc;
    used.model.start = mc_has_bug("edc-start-zero") ? 0 : used.model.start;
    real_mc_floppy_compute_edcs(plan, &used);
    for (size_t i = 0; i < plan->sector_count && mc_has_bug("edc-low-byte-first"); i++) {
        plan->sectors[i].identifier_edc = swapped(plan->sectors[i].identifier_edc);
        plan->sectors[i].data_edc = swapped(plan->sectors[i].data_edc);
    }
}

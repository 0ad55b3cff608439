/* ISO/IEC 20062, tables 4 and 5: the fields of a THR and of a TDR. */
#include "reference/iso20062/inspect/stages.h"

static void show_thr(mc_inspection *inspection, const mc_iso20062_thr *thr)
{
    mc_show_value(inspection, "THR", "15.3",
                  "record type (%02X), revision %u, compatible with %u, format type %u", thr->type,
                  thr->revision, thr->oldest_revision, thr->format);
    mc_iso20062_show_number(inspection, "partition ID", thr->partition);
    mc_iso20062_show_number(inspection, "initialisation count", thr->init_count);
    mc_iso20062_show_number(inspection, "user partitions", thr->partitions);
    for (unsigned i = 0; i < MC_ISO20062_MAX_PARTITIONS; i++) {
        mc_show_value(inspection, MC_TEXT("user partition %u", i), NULL,
                      "from Tape count %u, %u megabytes", thr->start[i], thr->megabytes[i]);
    }
    mc_show_value(inspection, "system partition", NULL, "from Tape count %u, %u megabytes",
                  thr->system_start, thr->system_megabytes);
}

#define LIMITS(limits)                                                                             \
    MC_TEXT("Early Warning %u, EOP %u to %u", (limits).early_warning, (limits).eop_start,          \
            (limits).eop_end)

static void show_directory(mc_inspection *inspection, const mc_iso20062_tdr *tdr)
{
    mc_show_value(inspection, "TDR", "15.5", "record type (%02X), revision %u", tdr->type,
                  tdr->revision);
    for (unsigned i = 0; i < MC_ISO20062_MAX_PARTITIONS; i++) {
        const mc_iso20062_entry *const entry = &tdr->entries[i];
        mc_show_value(inspection, MC_TEXT("last of partition %u", i), NULL,
                      "VPA %u, LBA %" PRIu32 " at Tape count %u", entry->last_vpa, entry->last_lba,
                      entry->last_lba_count);
        mc_show_value(inspection, MC_TEXT("Tape counts of partition %u", i), NULL,
                      "THR %u, data %u, TDR %u, end of EOD %u, %s", entry->thr_start,
                      entry->data_start, entry->tdr_start, entry->eod_end, LIMITS(entry->limits));
    }
    mc_iso20062_show_number(inspection, "last VPA of the system partition", tdr->system_vpa);
    mc_show_value(inspection, "its Tape counts", NULL, "%s", LIMITS(tdr->system_limits));
}

void mc_iso20062_show_system_block(mc_inspection *inspection, const mc_iso20062_system_block *block)
{
    mc_show_value(inspection, "order of bytes", NULL, "%s first",
                  block->record.low_first ? "low" : "high");
    if (block->directory) {
        show_directory(inspection, &block->record.fields);
    }
    show_thr(inspection, &block->record.fields.thr);
}

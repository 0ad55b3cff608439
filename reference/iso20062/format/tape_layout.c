/* ISO/IEC 20062, 15.1 and annex J: where the partitions of a tape lie. */
#include "reference/iso20062/format/tape_layout.h"

#include "reference/iso20062/format/segment_overhead.h"

enum { AT_BOT = 0x100, KILOBYTES_A_COUNT = 580 };

static mc_iso20062_extent extent_of(unsigned start, unsigned end, unsigned area)
{
    return (mc_iso20062_extent){
        (uint16_t)start, {(uint16_t)(end - 2 * area), (uint16_t)(end - area), (uint16_t)end}};
}

mc_iso20062_layout mc_iso20062_layout_of(mc_iso20062_tape_type type, unsigned partitions)
{
    /* Table J.1. Early Warning and EOP are equally long. */
    static const struct {
        unsigned to_system, system_data, area, end;
    } counts[] = {
        {0xA6, 0xA0, 0x53, 0xACDA}, {0xAE, 0xA7, 0x53, 0x7D02}, {0xBB, 0xB0, 0x5D, 0x52C5}};
    const unsigned area = counts[type].area;
    const unsigned system_start = AT_BOT + counts[type].to_system;
    const unsigned start = system_start + counts[type].system_data + 2 * area;
    const unsigned share = (counts[type].end - start) / partitions;
    mc_iso20062_layout layout = {.whole = true,
                                 .partitions = partitions,
                                 .system = extent_of(system_start, start, area),
                                 .init_count = 1,
                                 .first_vpa = 1,
                                 .max_lbs_blocks = MC_ISO20062_MAX_LBS_BLOCKS,
                                 .max_boundaries = MC_ISO20062_MAX_BOUNDARIES};
    for (unsigned i = 0; i < partitions; i++) {
        const unsigned end = i + 1 < partitions ? start + share : counts[type].end;
        layout.user[i] = extent_of(start + i * share, end, area);
    }
    return layout;
}

mc_iso20062_tdr mc_iso20062_directory_of(const mc_iso20062_layout *layout, unsigned partition,
                                         const mc_iso20062_entry *entries)
{
    mc_iso20062_tdr tdr = {.type = MC_ISO20062_TDR_TYPE,
                           .revision = MC_ISO20062_REVISION,
                           .thr = {.type = MC_ISO20062_THR_TYPE,
                                   .revision = MC_ISO20062_REVISION,
                                   .partition = (uint8_t)partition,
                                   .oldest_revision = MC_ISO20062_REVISION,
                                   .init_count = layout->init_count,
                                   .partitions = (uint8_t)layout->partitions,
                                   .system_start = layout->system.start},
                           .system_vpa = layout->first_vpa,
                           .system_limits = layout->system.limits};
    for (unsigned i = 0; i < layout->partitions; i++) {
        const mc_iso20062_extent *const extent = &layout->user[i];
        tdr.thr.start[i] = extent->start;
        tdr.thr.megabytes[i] =
            (uint16_t)((extent->limits.early_warning - extent->start) * KILOBYTES_A_COUNT / 1000);
        tdr.entries[i] = entries[i];
    }
    return tdr;
}

/* ISO/IEC 20062, 11.2.6: rebuilds the lost packets of a segment. */
#include "reference/iso20062/read/segment/segment_correction.h"

bool mc_iso20062_correct_line(const mc_iso20062_codes *codes,
                              mc_iso20062_corrected_segment *corrected, unsigned index)
{
    const mc_iso20062_line line = mc_iso20062_line_at(index);
    mc_rs_positions erasures = {0};
    for (unsigned i = 0; i < MC_ISO20062_LINE_PACKETS; i++) {
        if (!mc_iso20062_is_known(corrected->origin[line.position[i]])) {
            if (erasures.count == 2) {
                return false;
            }
            erasures.position[erasures.count++] = (uint8_t)i;
        }
    }
    if (erasures.count == 0) {
        return false;
    }
    mc_iso20062_fill_line(codes, corrected->power, &corrected->segment, &line, &erasures);
    for (unsigned i = 0; i < erasures.count; i++) {
        const unsigned position = line.position[erasures.position[i]];
        corrected->origin[position] = MC_ISO20062_REBUILT;
        corrected->steps[corrected->step_count].position = (uint16_t)position;
        corrected->steps[corrected->step_count++].line = (uint8_t)index;
        corrected->missing -= position < MC_ISO20062_DATA_AREA_PACKETS;
        corrected->rebuilt += position < MC_ISO20062_DATA_AREA_PACKETS;
    }
    return true;
}

void mc_iso20062_correct_lines(const mc_iso20062_codes *codes,
                               mc_iso20062_corrected_segment *corrected,
                               mc_iso20062_line_kind excluded)
{
    for (bool progress = true; progress && corrected->missing > 0;) {
        progress = false;
        for (unsigned index = 0; index < MC_ISO20062_LINES && corrected->missing > 0; index++) {
            progress |= index / MC_ISO20062_SIDE != excluded &&
                        mc_iso20062_correct_line(codes, corrected, index);
        }
    }
}

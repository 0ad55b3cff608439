/* ISO/IEC 20062, 11.2.3 and 11.2.6: the packets of a segment, their correction, and their ECC. */
#include "reference/iso20062/inspect/stages.h"

enum { SIDE = MC_ISO20062_SIDE, BYTES = MC_ISO20062_PACKET_BYTES };

typedef struct view {
    mc_inspection *inspection;
    const mc_iso20062_segment_report *report;
    const mc_iso20062_assembled_segment *assembled;
    const mc_iso20062_corrected_segment *corrected;
    const mc_iso20062_sources *sources;
} view;

/* An ECC packet that was not read is shown as lost, though it can be worked out again. */
static char sign_of(const view *self, unsigned position)
{
    const mc_iso20062_origin read = self->assembled->origin[position];
    const mc_iso20062_origin origin =
        position < MC_ISO20062_ROW_ECC ? self->corrected->origin[position] : read;
    static const char signs[] = {
        [MC_ISO20062_ABSENT] = 'X',   [MC_ISO20062_DOUBTFUL] = '?',
        [MC_ISO20062_RECEIVED] = '.', [MC_ISO20062_RECEIVED_CORRECTED] = 'c',
        [MC_ISO20062_REBUILT] = 'E',  [MC_ISO20062_UNUSED] = '-'};
    if (origin == MC_ISO20062_RECEIVED_CORRECTED && self->sources->at[position].rewritten) {
        return 'r';
    }
    return signs[origin == MC_ISO20062_RECEIVED ? read : origin];
}

static void show_signs(const view *self, const char *name, unsigned from, unsigned count)
{
    char signs[SIDE + 1] = "";
    for (unsigned i = 0; i < count; i++) {
        signs[i] = sign_of(self, from + i);
    }
    mc_show_value(self->inspection, name, NULL, "%-*s  %s", SIDE, signs,
                  MC_ISO20062_SOURCES(self->sources, from, from + count));
}

static const char *const line_names[MC_ISO20062_LINE_KINDS] = {"row", "column", "diagonal",
                                                               "special"};

static void show_packets(const view *self)
{
    mc_inspection *const inspection = self->inspection;
    mc_show_stage(inspection, "Segment Packets", "11.2.3");
    mc_show_value(inspection, "packets read", NULL, "%u", self->assembled->count);
    mc_show_value(inspection, "from", "12.2.1", "%s",
                  MC_ISO20062_SOURCES(self->sources, 0, MC_ISO20062_SEGMENT_PACKETS));
    mc_show_value(inspection, "signs", NULL,
                  ". good, c corrected by its own ECC, r read as a rewrite, "
                  "E rebuilt by the segment's ECC, - unused, ? in doubt, X lost");
    for (unsigned row = 0; row < SIDE; row++) {
        show_signs(self, MC_TEXT("row %u", row), row * SIDE, SIDE);
    }
    for (unsigned half = 0; half < 2 * MC_ISO20062_SPECIALS; half++) {
        show_signs(self, MC_TEXT("%s ECC %c", line_names[half / 2], "PQ"[half % 2]),
                   MC_ISO20062_ROW_ECC + half * SIDE, SIDE);
    }
    show_signs(self, "special ECC", MC_ISO20062_SPECIAL_ECC,
               MC_ISO20062_SEGMENT_PACKETS - MC_ISO20062_SPECIAL_ECC);
}

static const char *line_text(unsigned index, char text[MC_TEXT_SIZE])
{
    static const char *const specials[] = {"column P", "column Q", "row P", "row Q"};
    return index < MC_ISO20062_FIRST_SPECIAL_LINE
               ? mc_format(text, MC_TEXT_SIZE, "%s %u", line_names[index / SIDE], index % SIDE)
               : mc_format(text, MC_TEXT_SIZE, "the special ECC of the %s packets",
                           specials[index % SIDE]);
}

static void show_correction(const view *self)
{
    const mc_iso20062_corrected_segment *const corrected = self->corrected;
    const mc_iso20062_flush_point *const point = self->report->location.point;
    mc_show_stage(self->inspection, "Correction, in the order in which it was done", "11.2.6");
    mc_show_value(self->inspection, "data multiplied by", "annex C", "%s",
                  corrected->power == MC_ISO20062_TIMES_X8 ? "x^8" : "x^2");
    if (point) {
        mc_show_value(self->inspection, "the Flush SPM gives", "11.4",
                      "segment %u %s, last overhead column %u", point->segment,
                      MC_ISO20062_POSITION_NAME(point->last_data_position), point->overhead_column);
    }
    for (unsigned i = 0; i < corrected->step_count; i++) {
        const unsigned position = corrected->steps[i].position;
        const uint8_t *const rebuilt = MC_ISO20062_PACKET(&corrected->segment, position);
        const bool absent = self->assembled->origin[position] == MC_ISO20062_ABSENT;
        const uint8_t *const read =
            absent ? rebuilt : MC_ISO20062_PACKET(&self->assembled->segment, position);
        mc_show_correction(self->inspection, MC_ISO20062_POSITION_NAME(position), NULL,
                           absent ? "nothing" : MC_ISO20062_DIFFERENCE(read, rebuilt),
                           MC_TEXT("%s, by %s", MC_ISO20062_DIFFERENCE(rebuilt, read),
                                   line_text(corrected->steps[i].line, (char[MC_TEXT_SIZE]){0})));
    }
    mc_iso20062_show_number(self->inspection, "packets rebuilt", corrected->step_count);
    mc_iso20062_show_number(self->inspection, "packets still unknown", corrected->missing);
}

static bool covers_known_packets(const view *self, const mc_iso20062_line *line)
{
    for (unsigned i = 0; i < SIDE; i++) {
        if (!mc_iso20062_is_known(self->corrected->origin[line->position[i]])) {
            return false;
        }
    }
    return true;
}

static void show_line(const view *self, unsigned index)
{
    const mc_iso20062_line line = mc_iso20062_line_at(index);
    const bool known = covers_known_packets(self, &line);
    uint8_t ecc[2][BYTES];
    mc_iso20062_line_ecc(self->report->codes, self->corrected->power, &self->corrected->segment,
                         &line, ecc[0], ecc[1]);
    for (unsigned q = 0; q < 2; q++) {
        const unsigned position = line.position[SIDE + q];
        const char *const name = MC_ISO20062_POSITION_NAME(position);
        const uint8_t *const found = MC_ISO20062_PACKET(&self->assembled->segment, position);
        const bool read = self->assembled->origin[position] != MC_ISO20062_ABSENT;
        if (read && known) {
            mc_show_check(self->inspection, name, NULL, MC_ISO20062_DIFFERENCE(found, ecc[q]),
                          MC_ISO20062_DIFFERENCE(ecc[q], found));
        } else {
            mc_show_value(self->inspection, name, NULL, "%s, %s",
                          read ? MC_TEXT("found %s", MC_ISO20062_DIFFERENCE(found, found))
                               : "not read",
                          known ? MC_TEXT("computed %s", MC_ISO20062_DIFFERENCE(ecc[q], ecc[q]))
                                : "not computed, as it covers unknown packets");
        }
    }
}

void mc_iso20062_show_segment(mc_inspection *inspection, const mc_iso20062_segment_report *report,
                              const mc_iso20062_sources *sources)
{
    static const char *const titles[MC_ISO20062_LINE_KINDS] = {"Row", "Column", "Diagonal",
                                                               "Special"};
    const view self = {inspection, report, report->assembled, report->corrected, sources};
    show_packets(&self);
    show_correction(&self);
    for (unsigned index = 0; index < MC_ISO20062_ENCODED_LINES; index++) {
        if (index % SIDE == 0) {
            mc_show_stage(inspection,
                          MC_TEXT("%s ECC, compared in all 64 bytes", titles[index / SIDE]),
                          MC_TEXT("11.2.6.%u", index / SIDE + 1));
        }
        show_line(&self, index);
    }
}

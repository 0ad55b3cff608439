/* ISO/IEC 20062, 11.2.6.1 to 11.2.6.4: each recorded ECC packet against the packets that it
 * covers. */
#include "validator/iso20062/checks.h"

enum { SIDE = MC_ISO20062_SIDE };

typedef struct view {
    mc_iso20062_checks *checks;
    const mc_iso20062_segment_report *report;
    const mc_iso20062_corrected_segment *corrected;
    const char *where;
} view;

/* An ECC packet as it is recorded and as it is computed, from where the two differ. */
typedef struct difference {
    char found[MC_ISO20062_WHERE_SIZE], computed[MC_ISO20062_WHERE_SIZE];
} difference;

static difference difference_at(const view *self, unsigned position, mc_iso20062_ecc_power power)
{
    const unsigned index = position - MC_ISO20062_ROW_ECC;
    const unsigned kind = index / (2 * SIDE);
    const bool special = kind == MC_ISO20062_SPECIALS;
    const mc_iso20062_line line =
        mc_iso20062_line_at(kind * SIDE + index % SIDE / (special ? 2 : 1));
    uint8_t ecc[2][MC_ISO20062_PACKET_BYTES];
    mc_iso20062_line_ecc(self->report->codes, power, &self->corrected->segment, &line, ecc[0],
                         ecc[1]);

    const uint8_t *const computed = ecc[position == line.position[SIDE + 1]];
    const uint8_t *const found = MC_ISO20062_PACKET(&self->report->assembled->segment, position);
    difference texts;
    mc_iso20062_difference(found, computed, texts.found, sizeof texts.found);
    mc_iso20062_difference(computed, found, texts.computed, sizeof texts.computed);
    return texts;
}

#define AT_POSITION(self, position)                                                                \
    MC_TEXT("%s %s", (self)->where, MC_ISO20062_POSITION_NAME(position))

static void check_packets(const view *self, mc_check *check, unsigned from, unsigned to)
{
    unsigned right = 0;
    for (unsigned position = from; position < to; position++) {
        const mc_iso20062_match match = self->corrected->match[position - MC_ISO20062_ROW_ECC];
        if (match == MC_ISO20062_MATCHES_NOTHING && self->corrected->unused_not_zeros &&
            position < MC_ISO20062_SPECIAL_ECC) {
            mc_not_assessed(check, "the unused packets of a flushed segment were not zeros");
        } else if (match == MC_ISO20062_MATCHES_NOTHING) {
            const difference texts = difference_at(self, position, self->corrected->power);
            mc_fail(check, AT_POSITION(self, position),
                    MC_TEXT("%s in a sound packet", texts.found),
                    MC_TEXT("%s, by annex C", texts.computed));
        } else if (match == MC_ISO20062_MATCHES_X8 || match == MC_ISO20062_MATCHES_SWAPPED) {
            const bool x8 = match == MC_ISO20062_MATCHES_X8;
            const difference texts =
                difference_at(self, position, x8 ? MC_ISO20062_TIMES_X2 : self->corrected->power);
            mc_iso20062_fits_rival(self->checks, check,
                                   (mc_iso20062_rival){x8 ? MC_ISO20062_READING_SEGMENT_ECC
                                                          : MC_ISO20062_READING_SPECIAL_INDEX,
                                                       AT_POSITION(self, position), texts.found,
                                                       texts.computed});
        } else {
            right += match != MC_ISO20062_NOT_COMPARED;
            mc_iso20062_fits_ours(self->checks, MC_ISO20062_READING_SEGMENT_ECC,
                                  match == MC_ISO20062_MATCHES_X2);
        }
    }
    mc_pass_many(check, right);
}

/* Some row is then wrong for zeros. */
static void check_unused(const view *self, mc_check *check)
{
    const int stated = self->checks->readings[MC_ISO20062_READING_UNUSED].stated;
    if (!self->corrected->unused_not_zeros || stated > 0) {
        return;
    }
    unsigned position = MC_ISO20062_ROW_ECC;
    while (self->corrected->match[position - MC_ISO20062_ROW_ECC] != MC_ISO20062_MATCHES_NOTHING) {
        position++;
    }
    const difference texts = difference_at(self, position, self->corrected->power);
    mc_miss(check, stated == 0, self->where,
            MC_TEXT("ECC packets that count unused packets as other than zeros (%s of %s)",
                    texts.found, MC_ISO20062_POSITION_NAME(position)),
            MC_TEXT("zeros (%s), %s", texts.computed,
                    stated == 0 ? "as the setting unused-packets has it"
                                : "on our reading, since a reader cannot know other content"));
}

void mc_iso20062_check_segment_ecc(mc_iso20062_checks *checks,
                                   const mc_iso20062_segment_report *report)
{
    const view self = {checks, report, report->corrected,
                       MC_ISO20062_AT_SEGMENT(&report->location)};
    mc_check *const rows = mc_check_of(checks->judge, "iso20062:11.2.6.1:row-ecc");
    check_unused(&self, rows);
    check_packets(&self, rows, MC_ISO20062_ROW_ECC, MC_ISO20062_COLUMN_ECC);
    check_packets(&self, mc_check_of(checks->judge, "iso20062:11.2.6.2:column-ecc"),
                  MC_ISO20062_COLUMN_ECC, MC_ISO20062_DIAGONAL_ECC);
    check_packets(&self, mc_check_of(checks->judge, "iso20062:11.2.6.3:diagonal-ecc"),
                  MC_ISO20062_DIAGONAL_ECC, MC_ISO20062_SPECIAL_ECC);
    check_packets(&self, mc_check_of(checks->judge, "iso20062:11.2.6.4:special-ecc"),
                  MC_ISO20062_SPECIAL_ECC, MC_ISO20062_SEGMENT_PACKETS);

    /* The two packets whose s and q differ tell the two ways of naming them apart. */
    const uint8_t *const match =
        &self.corrected->match[MC_ISO20062_SPECIAL_ECC + 1 - MC_ISO20062_ROW_ECC];
    const uint8_t *const packets =
        MC_ISO20062_PACKET(&self.corrected->segment, MC_ISO20062_SPECIAL_ECC + 1);
    if (memcmp(packets, packets + MC_ISO20062_PACKET_BYTES, MC_ISO20062_PACKET_BYTES) != 0) {
        mc_iso20062_fits_ours(checks, MC_ISO20062_READING_SPECIAL_INDEX,
                              match[0] > MC_ISO20062_MATCHES_SWAPPED ||
                                  match[1] > MC_ISO20062_MATCHES_SWAPPED);
    }
}

/* ISO/IEC 20062, 11.2.1 to 11.2.4: the LBSs of a segment, and the fields that describe them. */
#include "validator/iso20062/checks.h"

#include "reference/codes/aldc.h"

typedef struct view {
    mc_iso20062_checks *checks;
    const mc_iso20062_segment_report *report;
    const mc_iso20062_contents *contents;
    const mc_iso20062_overhead *overhead;
    const uint8_t *bytes;
    const char *where;
} view;

#define AT_FIELD(self, index) MC_TEXT("%s boundary field %u", (self)->where, (index) + 1)

/* --- Annex D --- */

/* Which readings of a field's CRC give the recorded byte: bit 0 for upright, bit 1 for mirrored. */
static unsigned crc_fits(const view *self, size_t at, size_t size)
{
    const uint8_t *const field = self->bytes + at;
    const mc_iso20062_codes *const codes = self->report->codes;
    return (unsigned)(mc_iso20062_field_crc(codes, field, size - 1, false) == field[size - 1]) |
           (unsigned)(mc_iso20062_field_crc(codes, field, size - 1, true) == field[size - 1]) << 1;
}

static uint8_t our_crc(const view *self, size_t at, size_t size)
{
    return mc_iso20062_field_crc(self->report->codes, self->bytes + at, size - 1, false);
}

static void note_rival_crc(const view *self, mc_check *check, mc_iso20062_reading reading,
                           size_t at, size_t size)
{
    mc_iso20062_fits_rival(self->checks, check,
                           (mc_iso20062_rival){reading, self->where,
                                               MC_TEXT("CRC %02X", self->bytes[at + size - 1]),
                                               MC_TEXT("%02X", our_crc(self, at, size))});
}

/* `fits` is as crc_fits() gives it. Returns whether the field can be relied on. */
static bool judge_crc(const view *self, mc_check *check, unsigned fits, size_t at, size_t size,
                      const char *name)
{
    if (fits == 0) {
        mc_fail(check, MC_TEXT("%s %s", self->where, name),
                MC_TEXT("CRC %02X", self->bytes[at + size - 1]),
                MC_TEXT("%02X", our_crc(self, at, size)));
    } else if (fits == 2) {
        note_rival_crc(self, check, MC_ISO20062_READING_FIELD_CRC, at, size);
    } else {
        mc_iso20062_fits_ours(self->checks, MC_ISO20062_READING_FIELD_CRC, fits == 1);
        mc_pass(check);
    }
    return fits != 0;
}

static void check_key_crc(const view *self)
{
    mc_check *const check = mc_check_of(self->checks->judge, "iso20062:11.2.4.1.4:crc");
    const unsigned own = crc_fits(self, MC_ISO20062_AT_MAIN_KEY, MC_ISO20062_MAIN_KEY_BYTES);
    const unsigned wide = crc_fits(self, MC_ISO20062_AT_SEGMENT_CRC, MC_ISO20062_FIELD_BYTES);
    judge_crc(self, check, own | wide, MC_ISO20062_AT_MAIN_KEY, MC_ISO20062_MAIN_KEY_BYTES,
              "main key");
    mc_iso20062_fits_ours(self->checks, MC_ISO20062_READING_KEY_CRC, own && !wide);
    if (wide && !own) {
        note_rival_crc(self, check, MC_ISO20062_READING_KEY_CRC, MC_ISO20062_AT_MAIN_KEY,
                       MC_ISO20062_MAIN_KEY_BYTES);
    }
}

/* --- Boundary fields --- */

static void check_end(const view *self, unsigned index)
{
    static const char *const findings[][2] = {
        [MC_ISO20062_END_OUTSIDE] = {"an end before the LBS's start or inside the overhead",
                                     "one in the data between them"},
        [MC_ISO20062_END_WRONG] = {"an end that does not fit the LBS's size",
                                   "its last byte, by LSZ and NLB"},
        [MC_ISO20062_END_MISSING] = {"no valid end for an LBS that must end here",
                                     "a field with its end"},
        [MC_ISO20062_NO_LBS] = {"data of no LBS", "a field for the LBS that starts here"}};
    const mc_iso20062_flaw flaw = self->contents->pieces[index].flaw;
    MC_EXPECT(mc_check_of(self->checks->judge, "iso20062:11.2.4.1.1:end"),
              flaw <= MC_ISO20062_UNALIGNED, AT_FIELD(self, index), findings[flaw][0],
              findings[flaw][1]);
}

static void check_lbs(const view *self, unsigned index)
{
    mc_iso20062_checks *const checks = self->checks;
    const mc_iso20062_boundary *const field = &self->overhead->boundaries[index];
    const mc_iso20062_piece *const piece = &self->contents->pieces[index];
    mc_iso20062_segment_state *const state = &checks->segment;
    if (!piece->starts) {
        /* The field at an LBS's end need not describe it again. */
        const mc_iso20062_boundary *const start = &state->open_lbs;
        if (state->has_open_lbs && start->block_size == field->block_size &&
            start->blocks == field->blocks) {
            MC_EXPECT(mc_check_of(checks->judge, "iso20062:11.2.1:one-mode"),
                      start->compressed == field->compressed, AT_FIELD(self, index),
                      MC_TEXT("LBSC %d at the LBS's end", field->compressed),
                      MC_TEXT("%d, as at its start", start->compressed));
        }
        return;
    }
    MC_MEASURE(mc_check_of(checks->judge, "iso20062:11.2.1:blocks"), field->blocks, 0,
               AT_FIELD(self, index));
    /* Every value of LSZ stands for a length that is allowed. */
    mc_measure_passes(mc_check_of(checks->judge, "iso20062:11.2.2:block-size"), field->block_size);
    MC_EXPECT(mc_check_of(checks->judge, "iso20062:11.2.3:alignment"),
              piece->flaw != MC_ISO20062_UNALIGNED, AT_FIELD(self, index),
              MC_TEXT("an LBS that starts at byte %" PRIu32 " of a packet",
                      piece->from % MC_ISO20062_PACKET_BYTES),
              "a packet of its own");
    mc_pass_many(mc_check_of(checks->judge, "iso20062:11.2.1:one-mode"), piece->ends);
    state->compressed |= field->compressed;
}

static void check_boundary(const view *self, unsigned index)
{
    mc_iso20062_checks *const checks = self->checks;
    const mc_iso20062_boundary *const field = &self->overhead->boundaries[index];
    const size_t at = mc_iso20062_boundary_at(index);
    const unsigned fits = crc_fits(self, at, MC_ISO20062_FIELD_BYTES);
    if (!judge_crc(self, mc_check_of(checks->judge, "iso20062:11.2.4.1.1:crc"), fits, at,
                   MC_ISO20062_FIELD_BYTES, fits ? "" : MC_TEXT("boundary field %u", index + 1))) {
        return;
    }
    MC_EXPECT(mc_check_of(checks->judge, "iso20062:11.2.4.1.1:unused-bits"),
              field->unused_bits == 0, AT_FIELD(self, index),
              MC_TEXT("byte 6 of %02X", self->bytes[at + 6]), "ZEROs in bits 7 to 3");
    check_end(self, index);
    check_lbs(self, index);
    /* The bits of the last field are judged with the rest of the segment's close. */
    if (field->valid_end && index + 1 < self->overhead->boundary_count) {
        MC_EXPECT(mc_check_of(checks->judge, "iso20062:11.2.4.1.1:skip"), !field->skip,
                  AT_FIELD(self, index), "Skip ONE, with another LBS after it", "ZERO");
        MC_EXPECT(mc_check_of(checks->judge, "iso20062:11.2.4.1.1:flush"), !field->flush,
                  AT_FIELD(self, index), "Flush ONE, with another LBS after it", "ZERO");
    }
}

static void check_boundaries(const view *self)
{
    mc_iso20062_segment_state *const state = &self->checks->segment;
    const unsigned count = self->overhead->boundary_count;
    MC_MEASURE(mc_check_of(self->checks->judge, "iso20062:11.2.4:boundaries"), count, 0,
               self->where);
    for (unsigned i = 0; i < count; i++) {
        check_boundary(self, i);
    }
    if (count == 0) {
        check_end(self, 0);
    } else {
        state->has_open_lbs = !self->contents->pieces[count - 1].ends;
        state->open_lbs = self->overhead->boundaries[count - 1];
    }
}

/* --- The attributes field --- */

/* `agreed` is what the control packets say, unless that is itself out of bounds. */
static void check_attribute(const view *self, mc_check *check, const char *name, unsigned value,
                            const mc_iso20062_consensus *agreed)
{
    if (agreed->weight > 0 && mc_fit_of(check, agreed->value, 0) == MC_FIT_INSIDE) {
        MC_EXPECT(check, value == agreed->value, self->where, MC_TEXT("%s %u", name, value),
                  MC_TEXT("%u, as in the control packets", agreed->value));
    } else {
        MC_MEASURE(check, value, 0, self->where);
    }
}

static void check_attributes(const view *self, bool starts)
{
    mc_iso20062_checks *const checks = self->checks;
    const mc_iso20062_attributes *const attributes = &self->overhead->attributes;
    if (!judge_crc(self, mc_check_of(checks->judge, "iso20062:11.2.4.1.2:crc"),
                   crc_fits(self, MC_ISO20062_AT_ATTRIBUTES, MC_ISO20062_FIELD_BYTES),
                   MC_ISO20062_AT_ATTRIBUTES, MC_ISO20062_FIELD_BYTES, "attributes field")) {
        if (starts) {
            mc_iso20062_distrust_lba(checks);
        }
        return;
    }
    check_attribute(self, mc_check_of(checks->judge, "iso20062:11.2.4.1.2:init-count"), "INIT",
                    attributes->init_count, &checks->control.init_count);
    check_attribute(self, mc_check_of(checks->judge, "iso20062:11.2.4.1.2:partition"), "PART",
                    attributes->partition, &checks->control.partition);
    if (starts && !self->report->numbering.system) {
        mc_iso20062_check_lba(checks, self->report, self->where);
    }
}

/* --- The main key field --- */

static void expect_flag(const view *self, const char *name, bool found, bool wanted)
{
    MC_EXPECT(mc_check_of(self->checks->judge, "iso20062:11.2.4.1.4:flags"), found == wanted,
              self->where, MC_TEXT("%s %s", name, found ? "ONE" : "ZERO"), wanted ? "ONE" : "ZERO");
}

static void check_key(const view *self, bool starts)
{
    const mc_iso20062_main_key *const key = &self->overhead->key;
    const mc_iso20062_piece *const first = self->contents->pieces;
    const unsigned count = self->overhead->boundary_count;
    check_key_crc(self);
    MC_EXPECT(mc_check_of(self->checks->judge, "iso20062:11.2.4.1.4:unused-bits"),
              key->unused_bits == 0, self->where,
              MC_TEXT("bytes 60 and 61 of %04X", mc_be16(self->bytes + MC_ISO20062_AT_MAIN_KEY)),
              "ZEROs in byte 60 and in the top two bits of byte 61");
    expect_flag(self, "Sys Data", key->system, self->report->numbering.system);
    if (!self->contents->coherent) {
        return;
    }
    expect_flag(self, "LBS start", key->lbs_starts, starts);
    expect_flag(self, "LBS end", key->lbs_ends, first->ends);
    expect_flag(self, "First valid", key->first_valid, first->ends && !first->starts);
    if (count > 0) {
        const unsigned wanted = MC_ISO20062_BOUNDARY_ROOM - count;
        MC_EXPECT(mc_check_of(self->checks->judge, "iso20062:11.2.4.1.4:last-boundary"),
                  key->last_boundary == wanted, self->where,
                  MC_TEXT("COL %u, IPK %u", key->last_boundary / 8U, key->last_boundary % 8U),
                  MC_TEXT("COL %u, IPK %u, for %u field%s", wanted / 8, wanted % 8, count,
                          mc_plural(count)));
    }
}

void mc_iso20062_check_overhead(mc_iso20062_checks *checks,
                                const mc_iso20062_segment_report *report)
{
    const mc_iso20062_contents *const contents = &report->corrected->contents;
    if (report->location.skipped > 0 || !contents->known) {
        checks->segment.has_open_lbs = false;
    }
    if (!contents->known) {
        return;
    }
    const view self = {checks,
                       report,
                       contents,
                       &contents->overhead,
                       report->corrected->segment.bytes,
                       MC_ISO20062_AT_SEGMENT(&report->location)};
    const bool starts = contents->pieces[contents->piece_count - 1].starts;
    check_boundaries(&self);
    check_attributes(&self, starts);
    check_key(&self, starts);
    if (contents->crc_known && (contents->coherent || contents->crc_right)) {
        MC_EXPECT(mc_check_of(checks->judge, "iso20062:11.2.4.1.3:crc"), contents->crc_right,
                  self.where, MC_TEXT("CRC %08" PRIX32, contents->overhead.segment_crc),
                  MC_TEXT("%08" PRIX32 ", over %u packets", contents->crc, contents->data_packets));
    }
}

/* --- ALDC --- */

#define AT_LBS(report) MC_TEXT("the LBS at LBA %" PRIu32, (report)->lba)

void mc_iso20062_check_stream(mc_iso20062_checks *checks, const mc_iso20062_stream_report *report)
{
    mc_check *const check = mc_check_of(checks->judge, "iso20062:11.2.1:compression");
    const int stated = checks->readings[MC_ISO20062_READING_HISTORY].stated;
    const int history = (int)report->address_bits - MC_ALDC_ADDRESS_BITS; /* as that counts */
    if (report->outcome != MC_ISO20062_EXPANDED) {
        mc_fail(check, AT_LBS(report),
                MC_TEXT("%s after %" PRIu64 " bytes", mc_iso20062_outcome_name(report->outcome),
                        report->expanded),
                MC_TEXT("an ALDC stream of %" PRIu64 " bytes", report->stated));
    } else if (stated >= 0 && history >= 0) {
        MC_EXPECT(check, history == stated, AT_LBS(report),
                  MC_TEXT("an ALDC history of %u bytes", 1U << report->address_bits),
                  MC_TEXT("%u bytes, as the setting aldc-history has it",
                          1U << (MC_ALDC_ADDRESS_BITS + stated)));
    } else if (history > 0) {
        mc_iso20062_fits_rival(checks, check,
                               (mc_iso20062_rival){MC_ISO20062_READING_HISTORY, AT_LBS(report)});
    } else {
        mc_iso20062_fits_ours(checks, MC_ISO20062_READING_HISTORY, report->address_bits != 0);
        mc_pass(check);
    }
}

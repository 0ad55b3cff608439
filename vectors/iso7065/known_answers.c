/* The known answers of ISO 7065/2. */
#include "vectors/answers/answers.h"

#include "reference/floppy/format/track_encoder.h"
#include "reference/iso7065/format/profile.h"

enum { MAX_SECTOR = 1024, MAX_SYNCS = 3 };

static void put_edc(const mc_answer_writer *writer, const char *name, const uint8_t *data,
                    size_t size, mc_error *error)
{
    uint8_t edc[MC_FLOPPY_EDC_SIZE];
    mc_put_be(edc, sizeof edc, mc_crc_plain(&mc_floppy_edc_model, data, size));
    mc_answer_put(writer,
                  &(mc_answer){name, MC_ANSWER_BYTES(data, size), MC_ANSWER_BYTES(edc, sizeof edc)},
                  error);
}

static void make_edc(const mc_answer_writer *writer, mc_error *error)
{
    static const uint8_t fm[] = {0xFE, 0x00, 0x00, 0x01, 0x00};
    static const uint8_t mfm[] = {0xA1, 0xA1, 0xA1, 0xFE, 0x4C, 0x01, 0x1A, 0x01};
    static const uint8_t bad[] = {0xA1, 0xA1, 0xA1, 0xFE, 0xFF, 0xFF, 0xFF, 0xFF};
    put_edc(writer, "fm-identifier", fm, sizeof fm, error);
    put_edc(writer, "mfm-identifier", mfm, sizeof mfm, error);
    put_edc(writer, "bad-cylinder-identifier", bad, sizeof bad, error);
    for (mc_answer_inputs in = {1, MAX_SYNCS + 1 + MAX_SECTOR}; mc_answer_next_input(&in, error);) {
        put_edc(writer, in.name, in.data, in.size, error);
    }
}

static void put_windows(const mc_answer_writer *writer, mc_modulation modulation, const char *name,
                        mc_answer_bits bytes, unsigned previous, uint8_t missing, mc_error *error)
{
    const mc_answer_number parameters[] = {
        {"missing_clocks", missing}, {modulation == MC_MFM ? "previous_bit" : NULL, previous}, {0}};
    mc_bits windows = {0};
    for (size_t i = 0; i < bytes.count / 8; i++) {
        mc_bits_append(&windows,
                       mc_floppy_modulate_plain(modulation, previous, bytes.data[i], missing),
                       MC_FLOPPY_BYTE, error);
        previous = bytes.data[i] & 1U;
    }
    mc_answer_put(writer, &(mc_answer){name, bytes, MC_ANSWER_BITS(windows), parameters}, error);
    mc_bits_free(&windows);
}

static void put_starred(const mc_answer_writer *writer, mc_modulation modulation, uint8_t byte,
                        const mc_floppy_planned_mark *mark, mc_error *error)
{
    const uint8_t bytes[MAX_SYNCS] = {byte, byte, byte};
    put_windows(writer, modulation, MC_TEXT("starred-%02x", byte),
                MC_ANSWER_BYTES(bytes, modulation == MC_FM ? 1 : MAX_SYNCS), 0, mark->missing,
                error);
}

static void make_fm(const mc_answer_writer *writer, mc_error *error)
{
    const mc_floppy_track_format *const format = &mc_iso7065_fm_track;
    put_starred(writer, MC_FM, MC_FLOPPY_INDEX_MARK, &format->index_mark, error);
    put_starred(writer, MC_FM, MC_FLOPPY_IDENTIFIER_MARK, &format->identifier_mark, error);
    put_starred(writer, MC_FM, MC_FLOPPY_DATA_MARK, &format->data_mark, error);
    put_starred(writer, MC_FM, MC_FLOPPY_DELETED_MARK, &format->data_mark, error);
    for (mc_answer_inputs in = {1, 256}; mc_answer_next_input(&in, error);) {
        put_windows(writer, MC_FM, in.name, MC_ANSWER_BYTES(in.data, in.size), 0, 0, error);
    }
}

static void make_mfm(const mc_answer_writer *writer, mc_error *error)
{
    put_starred(writer, MC_MFM, MC_FLOPPY_INDEX_SYNC, &mc_iso7065_mfm_track.index_mark, error);
    put_starred(writer, MC_MFM, MC_FLOPPY_SYNC, &mc_iso7065_mfm_track.identifier_mark, error);
    for (mc_answer_inputs in = {1, 256}; mc_answer_next_input(&in, error);) {
        for (unsigned previous = 0; previous <= 1; previous++) {
            put_windows(writer, MC_MFM, MC_TEXT("%s-after-%u", in.name, previous),
                        MC_ANSWER_BYTES(in.data, in.size), previous, 0, error);
        }
    }
}

typedef struct track_case {
    const char *name;
    unsigned cylinder, side, size_code;
    unsigned deleted; /* a sector's number, or 0 */
    bool bad;
} track_case;

static void plan_case(const track_case *item, const uint8_t *data, mc_floppy_plan *plan)
{
    mc_crc crc;
    mc_crc_init(&crc, &mc_floppy_edc_model);
    mc_floppy_plan_track(
        plan, &mc_iso7065_profile, item->cylinder, item->side,
        mc_floppy_layout_at(&mc_iso7065_profile, item->cylinder, item->side, item->size_code),
        item->cylinder);
    for (size_t i = 0; i < plan->sector_count; i++) {
        plan->sectors[i].data = data;
    }
    if (item->deleted > 0) {
        plan->sectors[item->deleted - 1].data_mark.byte = MC_FLOPPY_DELETED_MARK;
    }
    if (item->bad) {
        mc_iso7065_make_track_bad(plan);
    }
    mc_floppy_compute_edcs(plan, &crc);
}

/* Each case takes the next of the usual inputs for the data of all its sectors. */
static void put_tracks(const mc_answer_writer *writer, const track_case *cases, size_t count,
                       mc_error *error)
{
    struct {
        mc_floppy_plan plan;
        mc_floppy_bytes bytes;
    } *const track = mc_allocate(1, sizeof *track, error);
    size_t at = 0;
    for (mc_answer_inputs in = {MAX_SECTOR, MAX_SECTOR}; mc_answer_next_input(&in, error); at++) {
        const track_case *const item = &cases[at % count];
        uint8_t data[MAX_SECTOR];
        memcpy(data, in.data, sizeof data);
        data[0] = item->deleted > 0 ? MC_ISO7065_LETTER_D : data[0];
        plan_case(item, data, &track->plan);
        mc_floppy_encode_bytes(&track->plan, &track->bytes, error);
        const mc_answer_number parameters[] = {{"cylinder_address", item->cylinder},
                                               {"side", item->side},
                                               {"deleted_sector", item->deleted},
                                               {"bad_cylinder", item->bad},
                                               {0}};
        mc_answer_put(writer,
                      &(mc_answer){MC_TEXT("%s-%s", item->name, in.name),
                                   MC_ANSWER_BYTES(data, track->plan.sectors[0].size),
                                   MC_ANSWER_BYTES(track->bytes.data, track->bytes.size),
                                   parameters},
                      error);
    }
    free(track);
}

static void make_fm_track(const mc_answer_writer *writer, mc_error *error)
{
    static const track_case cases[] = {
        {"plain"}, {"first-deleted", .deleted = 1}, {"plain"}, {"last-deleted", .deleted = 26}};
    put_tracks(writer, cases, MC_COUNT(cases), error);
}

static void make_mfm_track(const mc_answer_writer *writer, mc_error *error)
{
    static const track_case cases[] = {{"track-00", 0, 1, 1},
                                       {"256", 1, 0, 1},
                                       {"512", 74, 1, 2},
                                       {"1024", 40, 0, 3},
                                       {"deleted-256", 2, 1, 1, 26},
                                       {"deleted-1024", 3, 0, 3, 1},
                                       {"bad-256", 5, 0, 1, .bad = true},
                                       {"bad-512", 5, 1, 2, .bad = true},
                                       {"bad-1024", 6, 0, 3, .bad = true}};
    put_tracks(writer, cases, MC_COUNT(cases), error);
}

#define EDC_START "4.13 gives no start value. It is all ONEs, as in annex A and on real disks."
#define WINDOWS                                                                                    \
    "The input is bytes. The output has two bits for each bit cell from B8 to B1: one for a "      \
    "clock "                                                                                       \
    "transition at its start, and one for a data transition in its middle. Bit n - 1 of "          \
    "missing_clocks leaves out the clock of Bn in every byte, as in a starred byte (4.12)."
#define TRACK                                                                                      \
    "The input is the data field that every sector holds, and so gives the sector length. The "    \
    "output is the bytes of the track from index to index at the nominal density; it does not "    \
    "show which are starred. The sector with the number deleted_sector, if any, has the mark "     \
    "(F8). With bad_cylinder, the track is as in 7.5.1 and has no data."

const mc_answer_stage mc_iso7065_known_answers[] = {
    {"edc", "4.13", "derived",
     "The input is the bytes that the EDC covers, from the first starred byte of the mark on. The "
     "output is its two bytes in recording order.",
     EDC_START, make_edc},
    {"fm", "4.1.1", "text", WINDOWS, NULL, make_fm},
    {"mfm", "4.1.2", "text", WINDOWS " previous_bit is the data bit before the first byte.", NULL,
     make_mfm},
    {"fm-track", "5", "derived", TRACK, EDC_START, make_fm_track},
    {"mfm-track", "6", "derived", TRACK, EDC_START, make_mfm_track},
    {0},
};

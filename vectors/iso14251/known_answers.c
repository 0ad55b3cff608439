/* The known answers of ISO/IEC 14251: those of its codes and marks, and the table of all stages. */
#include "reference/iso14251/format/encoder.h"
#include "vectors/iso14251/block_answers.h"

static void init_codes(mc_iso14251_codes *codes)
{
    const mc_iso14251_parameters parameters = mc_iso14251_parameters_of(&(mc_context){0});
    mc_iso14251_codes_init(codes, &parameters);
}

static void put_crcs(const mc_answer_writer *writer, bool inverted, mc_error *error)
{
    mc_iso14251_codes codes;
    init_codes(&codes);
    for (mc_answer_inputs in = {1, 5000}; mc_answer_next_input(&in, error);) {
        uint8_t crc[MC_ISO14251_CRC_SIZE];
        mc_put_be(
            crc, sizeof crc,
            (inverted ? mc_iso14251_inverted_crc : mc_iso14251_crc)(&codes, in.data, in.size));
        mc_answer_put(writer,
                      &(mc_answer){in.name, MC_ANSWER_BYTES(in.data, in.size),
                                   MC_ANSWER_BYTES(crc, sizeof crc)},
                      error);
    }
}

static void make_crc(const mc_answer_writer *writer, mc_error *error)
{
    put_crcs(writer, false, error);
}

static void make_inverted_crc(const mc_answer_writer *writer, mc_error *error)
{
    put_crcs(writer, true, error);
}

static void make_ecc(const mc_answer_writer *writer, mc_error *error)
{
    mc_rs code;
    mc_iso14251_frames frame = {0};
    mc_iso14251_ecc_init(&code);
    mc_iso14251_frames_resize(&frame, 1, error);
    for (mc_answer_inputs in = {MC_ISO14251_FRAME_BYTES, MC_ISO14251_FRAME_BYTES};
         mc_answer_next_input(&in, error);) {
        uint8_t ecc[MC_ISO14251_ECC_BYTES];
        mc_iso14251_frames_put(&frame, 0, 1, in.data);
        mc_iso14251_ecc_of_frame(&code.field, MC_ISO14251_DATA_ORDER, &frame, 0, ecc);
        mc_answer_put(writer,
                      &(mc_answer){in.name, MC_ANSWER_BYTES(in.data, in.size),
                                   MC_ANSWER_BYTES(ecc, sizeof ecc)},
                      error);
    }
    mc_iso14251_frames_free(&frame);
}

/* Bytes to their patterns, or with `cells` those patterns to their windows. */
static void put_modulation(const mc_answer_writer *writer, bool cells, mc_error *error)
{
    for (mc_answer_inputs in = {1, 256}; mc_answer_next_input(&in, error);) {
        mc_bits patterns = {0};
        mc_bits windows = {0};
        for (size_t i = 0; i < in.size; i++) {
            const uint16_t pattern = mc_iso14251_pattern_of(in.data[i]);
            mc_bits_append(&patterns, pattern, MC_ISO14251_FRAME_CELLS, error);
            mc_bits_append(&windows, mc_iso14251_windows_of(pattern, MC_ISO14251_FRAME_CELLS),
                           MC_ISO14251_FRAME_WINDOWS, error);
        }
        const mc_answer answer = {
            in.name, cells ? MC_ANSWER_BITS(patterns) : MC_ANSWER_BYTES(in.data, in.size),
            cells ? MC_ANSWER_BITS(windows) : MC_ANSWER_BITS(patterns)};
        mc_answer_put(writer, &answer, error);
        mc_bits_free(&patterns);
        mc_bits_free(&windows);
    }
}

static void make_patterns(const mc_answer_writer *writer, mc_error *error)
{
    put_modulation(writer, false, error);
}

static void make_bit_cells(const mc_answer_writer *writer, mc_error *error)
{
    put_modulation(writer, true, error);
}

typedef struct track_copy {
    unsigned track;
    mc_bits bits;
} track_copy;

static bool copy_track(void *state, const mc_run *run, mc_error *error)
{
    track_copy *const self = state;
    for (size_t centre = 1; centre < run->windows; centre += 2) {
        mc_bits_append(&self->bits, !mc_bit(run->lane[self->track], centre), 1, error);
    }
    return !mc_failed(error);
}

static void put_merge(const mc_answer_writer *writer, mc_iso14251_kind kind, const char *name,
                      unsigned track, mc_error *error)
{
    enum { GAP_CELLS = 48, MARK_CELLS = 60 };
    const mc_iso14251_parameters parameters = mc_iso14251_parameters_of(&(mc_context){0});
    const mc_iso14251_mark gap = mc_iso14251_mark_of(&parameters, MC_ISO14251_GAP, GAP_CELLS);
    const mc_iso14251_mark mark = mc_iso14251_mark_of(&parameters, kind, MARK_CELLS);
    track_copy copy = {track};
    const mc_run_writer runs = {.state = &copy, .put = copy_track};
    mc_iso14251_mark_encoder encoder = {.writer = &runs, .pass = 1};
    if (mc_iso14251_encode_mark(&encoder, &gap, error) &&
        mc_iso14251_encode_mark(&encoder, &mark, error) &&
        mc_iso14251_encode_mark(&encoder, &gap, error) &&
        mc_iso14251_mark_encoder_flush(&encoder, error)) {
        const int64_t number = kind == MC_ISO14251_TAPE_MARK   ? 1
                               : kind == MC_ISO14251_ERASE_GAP ? 2
                                                               : 3;
        const mc_answer_number numbers[] = {{"mark", number},
                                            {"track", track + 1},
                                            {"gap_bits", GAP_CELLS},
                                            {"mark_bits", MARK_CELLS},
                                            {0}};
        mc_answer_put(
            writer,
            &(mc_answer){
                MC_TEXT("%s-track-%u", name, track + 1), {0}, MC_ANSWER_BITS(copy.bits), numbers},
            error);
    }
    mc_iso14251_mark_encoder_free(&encoder);
    mc_bits_free(&copy.bits);
}

static void make_merges(const mc_answer_writer *writer, mc_error *error)
{
    for (unsigned track = 0; track < MC_ISO14251_TRACKS; track++) {
        put_merge(writer, MC_ISO14251_TAPE_MARK, "tape-mark", track, error);
        put_merge(writer, MC_ISO14251_ERASE_GAP, "erase-gap", track, error);
        put_merge(writer, MC_ISO14251_WRAP_MARK, "wrap-mark", track, error);
    }
}

#define CRC_ASSUMPTION                                                                             \
    "Our copy lacks annex E. The CRC has the polynomial x^16 + x^15 + x^8 + x + 1, starts at 0, "  \
    "takes the most significant bit of each byte first, and has its x^15 term first in byte 1."
#define INVERSION " To invert is to complement each byte of the input, and the result."
#define ECC_ASSUMPTION                                                                             \
    "Our copy lacks figure 30. The bytes of tracks 1, 3 to 13 and 2, 4 to 14 are the "             \
    "coefficients of x^17 down to x^4, and ECC 1 to ECC 4 are those of x^3 down to x^0."
#define TABLE_ASSUMPTION                                                                           \
    "The rows of (71) and (EA) are damaged in our copy of annex C, and are restored from the "     \
    "structure of the table as 001100111 and 111011010."
#define ADDRESS_ABOUT                                                                              \
    " `half_wrap` is 1 or 2, `position` is the Physical Position Indicator, and `count` is that "  \
    "of 11.2."

const mc_answer_stage mc_iso14251_known_answers[] = {
    {"crc", "12.2.4.2", "assumed",
     "The input is the bytes that a CRC covers. The output is CRC byte 1 and CRC byte 2.",
     CRC_ASSUMPTION, make_crc},
    {"inverted-crc", "11.2", "assumed",
     "The input is the bytes that the last CRC of a Packet ID or a Packet Trailer covers, as they "
     "are recorded. The output is CRC byte 1 and CRC byte 2, as they are recorded.",
     CRC_ASSUMPTION INVERSION, make_inverted_crc},
    {"packet", "11", "assumed",
     "The input is a UDR. The output is its packet." ADDRESS_ABOUT
     " `last` and `processed` are bits 1 and 2 of byte 12. A processed UDR also has `algorithm` "
     "for byte 13, and `ldr_size` and `ldr_crc` for bytes 1 to 6 of its trailer; its bytes are "
     "arbitrary.",
     CRC_ASSUMPTION INVERSION " Bytes 7 to 10 count the Packet ID and the UDR, less one.",
     mc_iso14251_answer_packets},
    {"data-part", "12.1", "assumed",
     "The input is the packets of a block. The output is its Data Part: those packets, the Count "
     "field and the Block ID." ADDRESS_ABOUT,
     "The Count field and the Block ID rest on the text alone. The packets rest on the assumptions "
     "of the stage `packet`.",
     mc_iso14251_answer_data_parts},
    {"end-of-data", "13.10", "assumed",
     "The input is empty. The output is the 28 bytes of an End of Data Block, with ZEROs for its "
     "free bits." ADDRESS_ABOUT,
     CRC_ASSUMPTION, mc_iso14251_answer_eods},
    {"residual", "12.2.4", "assumed",
     "The input stands for a Data Part, with a size for each row of table 1. The output is those "
     "bytes, the Pad bytes of the Residual Frames, the Residual byte with ZEROs for its free bits, "
     "and the CRC.",
     CRC_ASSUMPTION, mc_iso14251_answer_residuals},
    {"ecc", "12.3", "assumed",
     "The input is the 14 bytes of a frame, in the order of 12.2.2. The output is ECC 1 to ECC 4.",
     ECC_ASSUMPTION, make_ecc},
    {"frames", "12.2", "assumed",
     "The input is bytes that fill whole frames, as the stage `residual` gives them. The output is "
     "the frames from the Prefix to the Suffix, each as its bytes on tracks 1 to 18.",
     ECC_ASSUMPTION, mc_iso14251_answer_frames},
    {"patterns", "12.4", "derived",
     "The input is bytes of one track. The output is their 9-bit patterns in recording order. The "
     "case `count-from-00` is all of annex C.",
     TABLE_ASSUMPTION, make_patterns},
    {"recorded-block", "12.5", "derived",
     "The input is the frames of a block, as the stage `frames` gives them. The output is the "
     "frames from the Preamble to the Postamble, each as its 9-bit patterns on tracks 1 to 18. "
     "`preamble` and `postamble` are their lengths in frames.",
     "Frames count from the first of the Prefix to the last of the Suffix, and a Resync Control "
     "Frame follows each 71st, unless that is the last. " TABLE_ASSUMPTION,
     mc_iso14251_answer_recorded_blocks},
    {"merge", "13.9", "assumed",
     "The input is empty. The output is the bits on one `track` of an Interblock Gap, a mark and "
     "another gap. `mark` is 1 for a Tape Mark, 2 for an Erase Gap and 3 for a Wrap Mark. "
     "`gap_bits` and `mark_bits` are their lengths, which are far shorter than on tape.",
     "Our copy lacks 13.1 and 13.5 to 13.7. Zone A is tracks 1, 7 and 13, zone B is tracks 2, 8 "
     "and 14, and so on. The gap has tone in zones B, C and E, the Tape Mark in A, C and F, the "
     "Erase Gap in A, D and E, and the Wrap Mark in B, D and F; the other tracks have ONEs. Tone "
     "is 100000 repeated, from the start of each mark or gap, and runs on in step through its "
     "merges.",
     make_merges},
    {"bit-cells", "9", "text",
     "The input is bits of one track. The output has a bit for each half of a bit cell, which is "
     "ONE if that half starts with a flux transition.",
     NULL, make_bit_cells},
    {0},
};

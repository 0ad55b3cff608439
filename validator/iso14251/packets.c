/* ISO/IEC 14251, 11, 12.1 and 13.10: the fields of a Data Block and of an End of Data Block. */
#include "reference/base/words.h"
#include "validator/iso14251/checks.h"

#define PACKET(checks, number) MC_TEXT("packet %zu of %s", number, WHERE(checks))

static unsigned wrap_of(uint8_t position_byte)
{
    return position_byte & MC_ISO14251_SECOND_WRAP ? 2 : 1;
}

static void check_position(mc_iso14251_checks *checks, mc_check *check, uint8_t position_byte)
{
    const unsigned position = position_byte & (MC_ISO14251_SECOND_WRAP - 1);
    MC_MEASURE(check, position, 0, WHERE(checks));
}

/* Takes the next count, of which `mask` is recorded, and returns the one that was due. */
static uint32_t check_count(mc_iso14251_checks *checks, mc_check *check, uint32_t count,
                            uint32_t mask, size_t packet)
{
    mc_iso14251_counter *const counter = &checks->counter;
    const bool fits = count == (counter->next & mask) || count == (counter->alternative & mask);
    const uint32_t due = counter->known && !fits ? counter->next : count;
    if (counter->known) {
        MC_EXPECT(check, fits, packet ? PACKET(checks, packet) : WHERE(checks),
                  MC_TEXT("count %u", count), MC_TEXT("%u", due & mask));
    }
    *counter = (mc_iso14251_counter){true, due + 1, count + 1};
    return due;
}

static void check_id(mc_iso14251_checks *checks, const mc_iso14251_packet *packet, size_t number)
{
    enum { RESERVED = MC_ISO14251_ID_CRC_AT - MC_ISO14251_ID_RESERVED_AT };
    const uint8_t *const id = packet->id;
    const unsigned pass = checks->element->pass;
    const bool is_last = number == checks->element->block->content.packet_count;
    const unsigned spare_flags = id[MC_ISO14251_ID_FLAGS_AT] & (MC_ISO14251_FLAG_PROCESSED - 1);
    const size_t set = mc_first_byte_with(id + MC_ISO14251_ID_RESERVED_AT, RESERVED, 0xFF);

    MC_EXPECT(mc_check_of(checks->judge, "iso14251:11.2:identifier"),
              (id[0] & ~1U) == MC_ISO14251_ID_LEAD, PACKET(checks, number),
              MC_TEXT("(%02X) in byte 1", id[0]), "(40) or (41)");
    MC_EXPECT(mc_check_of(checks->judge, "iso14251:11.2:half-wrap"),
              (id[0] & 1U) + 1 == pass && wrap_of(id[1]) == pass, PACKET(checks, number),
              MC_TEXT("Half-Wrap %u in byte 1 and %u in byte 2", (id[0] & 1U) + 1, wrap_of(id[1])),
              MC_TEXT("%u in both", pass));
    check_position(checks, mc_check_of(checks->judge, "iso14251:11.2:position"),
                   id[MC_ISO14251_ID_POSITION_AT]);
    MC_EXPECT(mc_check_of(checks->judge, "iso14251:11.2:length"), packet->delimited,
              PACKET(checks, number),
              MC_TEXT("%u in bytes 7 to 10 and %zu in byte 11",
                      mc_be32(id + MC_ISO14251_ID_LENGTH_AT), packet->trailer_size),
              MC_TEXT("a sum of %zu", packet->size - 1));
    MC_EXPECT(mc_check_of(checks->judge, "iso14251:11.2:last-packet"), packet->last == is_last,
              PACKET(checks, number),
              is_last ? "no flag on the last packet" : "the flag, and another packet after it",
              "the flag on the last packet alone");
    MC_EXPECT(mc_check_of(checks->judge, "iso14251:11.2:flags"), spare_flags == 0,
              PACKET(checks, number), MC_TEXT("(%02X) in byte 12", id[MC_ISO14251_ID_FLAGS_AT]),
              "ZEROs in bits 3 to 8");
    if (!packet->processed) {
        MC_EXPECT(mc_check_of(checks->judge, "iso14251:11.2:algorithm"), packet->algorithm == 0,
                  PACKET(checks, number), MC_TEXT("(%02X) in byte 13", packet->algorithm), "(00)");
    }
    MC_EXPECT(mc_check_of(checks->judge, "iso14251:11.2:reserved"), set == RESERVED,
              PACKET(checks, number),
              MC_TEXT("(%02X) in byte %zu", id[MC_ISO14251_ID_RESERVED_AT + set],
                      MC_ISO14251_ID_RESERVED_AT + set + 1),
              "(00)");
    mc_iso14251_check_crc(checks, mc_check_of(checks->judge, "iso14251:11.2:crc"), packet->id_crc,
                          number);
}

/* Whether a packet that is flagged as unprocessed has both the algorithm and the trailer's fields
 * of a processed one. It is then the flag that is at fault. */
static bool contradicts_flag(const mc_iso14251_packet *packet)
{
    return !packet->processed && packet->algorithm && packet->has_trailer &&
           mc_first_byte_with(packet->pad, packet->pad_size, 0xFF) != packet->pad_size;
}

/* Whether the size of its record before processing can be believed. */
static bool shows_record_size(const mc_iso14251_packet *packet)
{
    return packet->has_trailer && !contradicts_flag(packet) &&
           (mc_iso14251_verifies(packet->udr_crc) || !mc_iso14251_verifies(packet->trailer_crc));
}

static void check_trailer(mc_iso14251_checks *checks, const mc_iso14251_packet *packet,
                          size_t number)
{
    const bool processed = packet->processed;
    mc_check *const length = processed ? mc_check_of(checks->judge, "iso14251:11.4.1:length")
                                       : mc_check_of(checks->judge, "iso14251:11.4.2:length");
    const size_t multiple = (size_t)mc_limit_integer(length, "multiple");
    if (packet->size % multiple != 0) {
        mc_fail(length, PACKET(checks, number), MC_TEXT("a packet of %zu bytes", packet->size),
                MC_TEXT("a multiple of %zu", multiple));
    } else {
        MC_MEASURE(length, (double)packet->trailer_size, 0, PACKET(checks, number));
    }
    if (!packet->has_trailer) {
        return;
    }
    const size_t set = mc_first_byte_with(packet->pad, packet->pad_size, 0xFF);
    if (shows_record_size(packet)) {
        MC_MEASURE(mc_check_of(checks->judge, "iso14251:11.3:record-size"), packet->original_size,
                   0, PACKET(checks, number));
    }
    MC_EXPECT(processed ? mc_check_of(checks->judge, "iso14251:11.4.1:pad")
                        : mc_check_of(checks->judge, "iso14251:11.4.2:pad"),
              set == packet->pad_size, PACKET(checks, number),
              MC_TEXT("(%02X) in Pad byte %zu", packet->pad[set], set + 1), "(00)");
    if (processed) {
        mc_iso14251_check_crc(checks, mc_check_of(checks->judge, "iso14251:11.4.1:record-crc"),
                              packet->udr_crc, number);
    }
    mc_iso14251_check_crc(checks,
                          processed ? mc_check_of(checks->judge, "iso14251:11.4.1:crc")
                                    : mc_check_of(checks->judge, "iso14251:11.4.2:crc"),
                          packet->trailer_crc, number);
}

static void check_count_field(mc_iso14251_checks *checks, const mc_iso14251_content *content)
{
    if (!content->count_field) {
        mc_fail(mc_check_of(checks->judge, "iso14251:12.1.2:packet-count"), WHERE(checks),
                "no Count field", "one after the last packet");
        return;
    }
    uint64_t subtotals = 0;
    bool sizes_known = true;
    for (size_t i = 0; i < content->packet_count; i++) {
        subtotals += mc_iso14251_subtotal(content->packets[i].original_size);
        sizes_known &= shows_record_size(&content->packets[i]);
    }
    const unsigned packets = mc_be16(content->count_field);
    const uint32_t sum = mc_be32(content->count_field + 2);
    mc_check *const sum_check = mc_check_of(checks->judge, "iso14251:12.1.2:subtotals");
    MC_EXPECT(mc_check_of(checks->judge, "iso14251:12.1.2:packet-count"),
              packets == content->packet_count, WHERE(checks), MC_TEXT("%u", packets),
              MC_TEXT("%zu", content->packet_count));
    if (sizes_known) {
        MC_EXPECT(sum_check, sum == subtotals, WHERE(checks), MC_TEXT("%u", sum),
                  MC_TEXT("%" PRIu64, subtotals));
    } else {
        mc_not_assessed(sum_check, "a faulty packet leaves the size of its record unknown");
    }
}

/* `due` is the count that the first packet should have had: if that is at fault, the Block ID
 * may agree with either. */
static void check_block_id(mc_iso14251_checks *checks, const mc_iso14251_content *content,
                           uint32_t due)
{
    const uint8_t *const id = content->block_id;
    if (!id) {
        mc_fail(mc_check_of(checks->judge, "iso14251:12.1.3:format"), WHERE(checks), "no Block ID",
                "one after the Count field");
        return;
    }
    const uint32_t count = mc_be32(id) & MC_ISO14251_COUNT_MASK;
    const unsigned format = mc_be32(id) >> MC_ISO14251_COUNT_BITS & 3;
    const uint32_t first = content->packets[0].count & MC_ISO14251_COUNT_MASK;
    MC_EXPECT(mc_check_of(checks->judge, "iso14251:12.1.3:half-wrap"),
              wrap_of(id[0]) == checks->element->pass, WHERE(checks),
              MC_TEXT("Half-Wrap %u", wrap_of(id[0])), MC_TEXT("%u", checks->element->pass));
    check_position(checks, mc_check_of(checks->judge, "iso14251:12.1.3:position"), id[0]);
    MC_EXPECT(mc_check_of(checks->judge, "iso14251:12.1.3:format"),
              format == MC_ISO14251_BLOCK_ID_FORMAT, WHERE(checks),
              MC_TEXT("%u%u", format >> 1, format & 1), "01");
    MC_EXPECT(mc_check_of(checks->judge, "iso14251:12.1.3:count"),
              count == first || count == (due & MC_ISO14251_COUNT_MASK), WHERE(checks),
              MC_TEXT("count %u", count), MC_TEXT("%u", first));
    MC_MEASURE(mc_check_of(checks->judge, "iso14251:12.1.3:count-range"), due, 0, WHERE(checks));
}

void mc_iso14251_check_packets(mc_iso14251_checks *checks)
{
    const mc_iso14251_content *const content = &checks->element->block->content;
    MC_MEASURE(mc_check_of(checks->judge, "iso14251:12.1:packets"), (double)content->packet_count,
               0, WHERE(checks));
    if (content->packet_count == 0) {
        return;
    }
    MC_MEASURE(mc_check_of(checks->judge, "iso14251:12.1:size"), (double)content->packets_size, 0,
               WHERE(checks));
    uint32_t first_due = 0;
    for (size_t i = 0; i < content->packet_count; i++) {
        const mc_iso14251_packet *const packet = &content->packets[i];
        const uint32_t due = check_count(checks, mc_check_of(checks->judge, "iso14251:11.2:count"),
                                         packet->count, UINT32_MAX, i + 1);
        first_due = i == 0 ? due : first_due;
        ++*(packet->processed ? &checks->processed : &checks->unprocessed);
        check_id(checks, packet, i + 1);
        if (packet->delimited && !contradicts_flag(packet)) {
            check_trailer(checks, packet, i + 1);
        }
    }
    check_count_field(checks, content);
    check_block_id(checks, content, first_due);
}

enum { EOD_RESIDUAL_AT = 25 };

static void check_eod_fixed_bytes(mc_iso14251_checks *checks, const uint8_t *eod)
{
    static const uint8_t free_bits[EOD_RESIDUAL_AT + 1] = {
        [MC_ISO14251_ID_POSITION_AT] = 0xFF,   [MC_ISO14251_EOD_COUNT_AT] = 0xFF,
        [MC_ISO14251_EOD_COUNT_AT + 1] = 0xFF, [MC_ISO14251_EOD_COUNT_AT + 2] = 0xFF,
        [MC_ISO14251_EOD_REPEAT_AT] = 0xFF,    [EOD_RESIDUAL_AT] = 0xC0};
    uint8_t wanted[EOD_RESIDUAL_AT + 1] = {0};
    memcpy(wanted, mc_iso14251_blank_eod, MC_ISO14251_EOD_SIZE);
    wanted[EOD_RESIDUAL_AT] =
        (uint8_t)(MC_ISO14251_RESIDUAL_ONES | mc_iso14251_residual_pads(MC_ISO14251_EOD_SIZE));
    size_t at = 0;
    while (at < sizeof wanted && (eod[at] & ~free_bits[at]) == wanted[at]) {
        at++;
    }
    MC_EXPECT(mc_check_of(checks->judge, "iso14251:13.10:fixed-bytes"), at == sizeof wanted,
              WHERE(checks), MC_TEXT("(%02X) in byte %zu", eod[at], at + 1),
              MC_TEXT("(%02X)", wanted[at] | (eod[at] & free_bits[at])));
}

void mc_iso14251_check_eod(mc_iso14251_checks *checks)
{
    const mc_iso14251_content *const content = &checks->element->block->content;
    const uint8_t *const eod = content->body;
    const uint8_t position = eod[MC_ISO14251_ID_POSITION_AT];
    mc_check *const length = mc_check_of(checks->judge, "iso14251:13.10:length");
    const size_t size = (size_t)mc_limit_integer(length, "bytes");
    MC_EXPECT(length, content->body_size == size, WHERE(checks),
              MC_TEXT("%zu bytes", content->body_size), MC_TEXT("%zu", size));
    if (content->body_size == size) {
        check_eod_fixed_bytes(checks, eod);
    }
    MC_EXPECT(
        mc_check_of(checks->judge, "iso14251:13.10:half-wrap"),
        wrap_of(position) == checks->element->pass && eod[MC_ISO14251_EOD_REPEAT_AT] == position,
        WHERE(checks),
        MC_TEXT("(%02X) in byte 2 and (%02X) in byte 15", position, eod[MC_ISO14251_EOD_REPEAT_AT]),
        MC_TEXT("the same in both, with bit 1 %s", checks->element->pass == 1 ? "ZERO" : "ONE"));
    check_position(checks, mc_check_of(checks->judge, "iso14251:13.10:position"), position);
    uint32_t count;
    if (mc_iso14251_block_count(checks->element->block, &count)) {
        (void)check_count(checks, mc_check_of(checks->judge, "iso14251:13.10:count"), count,
                          MC_ISO14251_COUNT_MASK, 0);
    }
    mc_iso14251_check_crc(checks, mc_check_of(checks->judge, "iso14251:13.10:crc"), content->crc,
                          0);
}

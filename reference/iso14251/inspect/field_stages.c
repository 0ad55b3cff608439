/* The fields of one block, from its corrected frames. Bytes have the numbers of their clauses. */
#include "reference/iso14251/inspect/stages.h"

#include "reference/base/bytes.h"

#include <inttypes.h>

static void show_crc(mc_inspection *inspection, const char *name, const char *clause,
                     mc_iso14251_crc_pair crc)
{
    mc_show_check(inspection, name, clause, MC_TEXT("%04X", crc.recorded),
                  MC_TEXT("%04X", crc.computed));
}

static void show_number(mc_inspection *inspection, const char *name, const char *clause,
                        uint64_t found, uint64_t computed)
{
    mc_show_check(inspection, name, clause, MC_TEXT("%" PRIu64, found),
                  MC_TEXT("%" PRIu64, computed));
}

static void show_position(mc_inspection *inspection, const char *name, const char *clause,
                          uint8_t byte)
{
    mc_show_value(inspection, name, clause, "Half-Wrap %d, Physical Position Indicator %d",
                  byte & MC_ISO14251_SECOND_WRAP ? 2 : 1, byte & ~MC_ISO14251_SECOND_WRAP);
}

static void show_data_block(mc_inspection *inspection, const mc_iso14251_block *block,
                            const mc_iso14251_parameters *parameters)
{
    const mc_iso14251_content *const content = &block->content;
    mc_show_stage(inspection, "Data Block, as corrected", "12.2");
    if (block->readability != MC_ISO14251_READABLE) {
        mc_show_value(inspection, "in doubt", NULL,
                      "neither the ECC nor the CRC confirms all that follows");
    }
    mc_show_value(inspection, "Prefix", "12.2.1", "%zu frame%s", content->prefix,
                  mc_plural(content->prefix));
    if (content->order != MC_ISO14251_DATA_ORDER) {
        mc_show_value(inspection, "bytes of a frame", "12.2.2",
                      "lie on tracks 1, 2, 3 and so on, and are taken so");
    }
    if (content->body_size > 0) {
        const size_t pads = content->body_size - MC_ISO14251_RESIDUAL_TAIL - content->data_size;
        mc_show_value(inspection, "Data bytes", "12.1", "%zu", content->data_size);
        mc_show_bytes(inspection, "Pad bytes", "12.2.4", content->body + content->data_size, pads);
        mc_show_bytes(inspection, "Residual byte", "12.2.4.1", &content->residual_byte, 1);
        show_number(inspection, "its count of Pad bytes", "12.2.4.1",
                    content->residual_byte & MC_ISO14251_RESIDUAL_COUNT, pads);
        show_crc(inspection, "CRC", "12.2.4.2", content->crc);
        mc_show_value(inspection, "every CRC", "annex E", "polynomial 0x%04X, start value 0x%04X",
                      parameters->crc_polynomial, parameters->crc_start);
    }
    mc_show_value(inspection, "Suffix", "12.2.5", "%zu frame%s", content->suffix,
                  mc_plural(content->suffix));
}

static void show_eod(mc_inspection *inspection, const mc_iso14251_content *content)
{
    const uint8_t *const eod = content->body;
    mc_show_stage(inspection, "End of Data Block", "13.10");
    mc_show_bytes(inspection, "all of it", NULL, eod, content->body_size);
    show_position(inspection, "byte 2", NULL, eod[MC_ISO14251_ID_POSITION_AT]);
    mc_show_value(inspection, "bytes 4 to 6, count", NULL, "%" PRIu32,
                  mc_be32(eod + MC_ISO14251_EOD_COUNT_AT - 1) & MC_ISO14251_COUNT_MASK);
    show_position(inspection, "byte 15", NULL, eod[MC_ISO14251_EOD_REPEAT_AT]);
}

static void show_packet_id(mc_inspection *inspection, const mc_iso14251_packet *packet)
{
    const uint8_t *const id = packet->id;
    mc_show_bytes(inspection, "Packet ID", "11.2", id, MC_ISO14251_ID_SIZE);
    mc_show_value(inspection, "byte 1", "11.2", "%s, Half-Wrap %d",
                  MC_ISO14251_BITS(id[0] >> 1U, 7), 1 + (id[0] & 1));
    show_position(inspection, "byte 2", "11.2", id[MC_ISO14251_ID_POSITION_AT]);
    mc_show_value(inspection, "bytes 3 to 6, count", "11.2", "%" PRIu32, packet->count);
    mc_show_value(inspection, "bytes 7 to 10", "11.2",
                  "%" PRIu32 ", for the Packet ID and the UDR less one",
                  mc_be32(id + MC_ISO14251_ID_LENGTH_AT));
    mc_show_value(inspection, "byte 11", "11.2", "%zu, for the trailer", packet->trailer_size);
    show_number(inspection, "size of the packet", "11.2", packet->stated_size, packet->size);
    mc_show_value(inspection, "byte 12", "11.2", "%s packet, %s",
                  packet->last ? "the last" : "not the last",
                  packet->processed ? "processed" : "not processed");
    mc_show_value(inspection, "byte 13, algorithm", "11.2", "%d", packet->algorithm);
    show_crc(inspection, "CRC, inverted", "11.2", packet->id_crc);
}

static void show_packet(mc_inspection *inspection, const mc_iso14251_packet *packet, size_t number)
{
    mc_show_stage(inspection, MC_TEXT("Packet %zu", number), "11");
    show_packet_id(inspection, packet);
    mc_show_bytes(inspection, packet->delimited ? "UDR" : "all after the Packet ID", "11.3",
                  packet->udr, packet->udr_size);
    if (!packet->has_trailer) {
        mc_show_value(inspection, "Packet Trailer", "11.4", "none is where bytes 7 to 11 put it");
        return;
    }
    const char *const clause = packet->processed ? "11.4.1" : "11.4.2";
    if (packet->processed) {
        mc_show_value(inspection, "bytes in the LDR", clause, "%" PRIu32, packet->original_size);
        mc_show_value(inspection, "CRC of the LDR", clause,
                      "%04X; not computed, as the LDR is not restored",
                      mc_be16(packet->udr + packet->udr_size + sizeof packet->original_size));
        show_crc(inspection, "CRC of the UDR", clause, packet->udr_crc);
    }
    mc_show_bytes(inspection, "Pad bytes", clause, packet->pad, packet->pad_size);
    show_crc(inspection, "trailer's CRC, inverted", clause, packet->trailer_crc);
}

static void show_count_field(mc_inspection *inspection, const mc_iso14251_content *content)
{
    uint64_t subtotals = 0;
    for (size_t i = 0; i < content->packet_count; i++) {
        subtotals += mc_iso14251_subtotal(content->packets[i].original_size);
    }
    mc_show_bytes(inspection, "Count field", "12.1.2", content->count_field,
                  MC_ISO14251_COUNT_FIELD_SIZE);
    show_number(inspection, "packets", "12.1.2", mc_be16(content->count_field),
                content->packet_count);
    show_number(inspection, "sum of the sub-totals", "12.1.2", mc_be32(content->count_field + 2),
                subtotals);
}

static void show_block_id(mc_inspection *inspection, const mc_iso14251_content *content)
{
    const uint32_t id = mc_be32(content->block_id);
    mc_show_bytes(inspection, "Block ID", "12.1.3", content->block_id, MC_ISO14251_BLOCK_ID_SIZE);
    show_position(inspection, "bits 1 to 8", "12.1.3", content->block_id[0]);
    mc_show_value(inspection, "bits 9 and 10", "12.1.3", "%s",
                  MC_ISO14251_BITS(id >> MC_ISO14251_COUNT_BITS, 2));
    if (content->packet_count > 0) {
        show_number(inspection, "count of packet 1", "12.1.3", id & MC_ISO14251_COUNT_MASK,
                    content->packets[0].count & MC_ISO14251_COUNT_MASK);
    }
}

void mc_iso14251_show_fields(mc_inspection *inspection, const mc_iso14251_block *block,
                             const mc_iso14251_codes *codes)
{
    const mc_iso14251_content *const content = &block->content;
    show_data_block(inspection, block, &codes->parameters);
    if (content->is_eod) {
        show_eod(inspection, content);
    }
    for (size_t i = 0; i < content->packet_count; i++) {
        show_packet(inspection, &content->packets[i], i + 1);
    }
    if (content->count_field || content->block_id) {
        mc_show_stage(inspection, "End of the Data Part", "12.1");
    }
    if (content->count_field) {
        show_count_field(inspection, content);
    }
    if (content->block_id) {
        show_block_id(inspection, content);
    }
}

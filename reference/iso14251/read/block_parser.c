/* Finding the Data Part in a block's frames, and the packets in the Data Part. */
#include "reference/iso14251/read/block_parser.h"

#include "reference/base/bytes.h"
#include "reference/base/words.h"

enum {
    FRAME = MC_ISO14251_FRAME_BYTES,
    UNIT = MC_ISO14251_PACKET_UNIT,
    MAX_PAD_FRAMES = 8, /* that are looked for in a Prefix; by trial */
    EOD_BODY = 2 * FRAME,
    RESERVED = MC_ISO14251_ID_CRC_AT - MC_ISO14251_ID_RESERVED_AT
};

static bool is_pad_frame(const uint8_t *frame)
{
    return mc_first_byte_with(frame, FRAME, 0xFF) == FRAME;
}

static mc_iso14251_crc_pair crc_pair(const mc_iso14251_codes *codes, const uint8_t *data,
                                     size_t size)
{
    return (mc_iso14251_crc_pair){mc_be16(data + size), mc_iso14251_crc(codes, data, size)};
}

static mc_iso14251_crc_pair inverted_pair(const mc_iso14251_codes *codes, const uint8_t *data,
                                          size_t size)
{
    return (mc_iso14251_crc_pair){mc_be16(data + size),
                                  mc_iso14251_inverted_crc(codes, data, size)};
}

static uint64_t stated_size_of(const uint8_t *id)
{
    return (uint64_t)mc_be32(id + MC_ISO14251_ID_LENGTH_AT) + id[MC_ISO14251_ID_TRAILER_AT] + 1;
}

/* Whether 32 bytes are a Packet ID, though a field of it be wrong or its CRC not ours. */
static bool looks_like_id(const mc_iso14251_codes *codes, const uint8_t *id)
{
    const bool leads = (id[0] & ~1U) == MC_ISO14251_ID_LEAD;
    const bool clear =
        mc_first_byte_with(id + MC_ISO14251_ID_RESERVED_AT, RESERVED, 0xFF) == RESERVED;
    /* The CRC alone is no proof: a short record with its trailer has one of the same kind. */
    const bool has_size = id[MC_ISO14251_ID_LENGTH_AT] == 0 && id[MC_ISO14251_ID_TRAILER_AT] != 0;
    const bool adds_up = has_size && stated_size_of(id) % UNIT == 0;
    return (leads && clear && has_size) ||
           (adds_up && (leads || clear) &&
            mc_iso14251_verifies(inverted_pair(codes, id, MC_ISO14251_ID_CRC_AT)));
}

static bool looks_like_eod(const uint8_t *bytes, size_t size)
{
    return size >= EOD_BODY && bytes[0] == MC_ISO14251_EOD_LEAD &&
           bytes[MC_ISO14251_EOD_SIZE - 1] == mc_iso14251_blank_eod[MC_ISO14251_EOD_SIZE - 1];
}

static bool opens_data(const mc_iso14251_codes *codes, const uint8_t *bytes, size_t size)
{
    return (size >= MC_ISO14251_ID_SIZE && looks_like_id(codes, bytes)) ||
           looks_like_eod(bytes, size);
}

static size_t find_prefix(const mc_iso14251_codes *codes, const uint8_t *bytes, size_t frames)
{
    const size_t usual = mc_min_size(MC_ISO14251_PAD_FRAMES, frames);
    if (opens_data(codes, bytes + usual * FRAME, (frames - usual) * FRAME)) {
        return usual;
    }
    for (size_t prefix = 0; prefix <= MAX_PAD_FRAMES && prefix < frames; prefix++) {
        if (opens_data(codes, bytes + prefix * FRAME, (frames - prefix) * FRAME)) {
            return prefix;
        }
        if (!is_pad_frame(bytes + prefix * FRAME)) {
            break;
        }
    }
    return usual;
}

/* How well the last frame of `size` bytes does as Residual Frame 2. */
static unsigned residual_score(const mc_iso14251_codes *codes, const uint8_t *body, size_t size)
{
    if (is_pad_frame(body + size - FRAME)) {
        return 0;
    }
    const uint8_t residual = body[size - MC_ISO14251_RESIDUAL_TAIL];
    const size_t data = size - MC_ISO14251_RESIDUAL_TAIL - (residual & MC_ISO14251_RESIDUAL_COUNT);
    const bool adds_up = (residual & MC_ISO14251_RESIDUAL_ONES) == MC_ISO14251_RESIDUAL_ONES &&
                         (data % UNIT == MC_ISO14251_CLOSING_SIZE || data == MC_ISO14251_EOD_SIZE);
    const bool verifies = mc_iso14251_verifies(crc_pair(codes, body, size - MC_ISO14251_CRC_SIZE));
    return 1U + adds_up + verifies;
}

static size_t find_suffix(const mc_iso14251_codes *codes, const uint8_t *body, size_t frames)
{
    size_t pads = 0;
    while (pads < frames && is_pad_frame(body + (frames - 1 - pads) * FRAME)) {
        pads++;
    }
    if (pads == MC_ISO14251_PAD_FRAMES || pads == frames) {
        return pads;
    }
    /* Either the Suffix has another length, or a frame near its start holds wrong bytes. */
    if (frames <= MC_ISO14251_PAD_FRAMES ||
        residual_score(codes, body, (frames - pads) * FRAME) >
            residual_score(codes, body, (frames - MC_ISO14251_PAD_FRAMES) * FRAME)) {
        return pads;
    }
    return MC_ISO14251_PAD_FRAMES;
}

static void take_in_order(mc_iso14251_content *content, const mc_iso14251_codes *codes,
                          const mc_iso14251_frames *frames, mc_iso14251_order order)
{
    content->order = order;
    mc_iso14251_frames_get(frames, order, content->bytes.data);
    content->prefix = find_prefix(codes, content->bytes.data, frames->count);
    content->body = content->bytes.data + content->prefix * FRAME;
    content->opens = opens_data(codes, content->body, (frames->count - content->prefix) * FRAME);
    content->suffix = find_suffix(codes, content->body, frames->count - content->prefix);
    content->body_size = (frames->count - content->prefix - content->suffix) * FRAME;
    content->crc = (mc_iso14251_crc_pair){.recorded = 0, .computed = 1};
    if (content->body_size > 0) {
        content->residual_byte = content->body[content->body_size - MC_ISO14251_RESIDUAL_TAIL];
        content->crc = crc_pair(codes, content->body, content->body_size - MC_ISO14251_CRC_SIZE);
    }
}

bool mc_iso14251_content_take(mc_iso14251_content *content, const mc_iso14251_codes *codes,
                              const mc_iso14251_frames *frames, mc_error *error)
{
    if (!mc_buffer_reserve(&content->bytes, (frames->count + 1) * FRAME, error)) {
        return false;
    }
    take_in_order(content, codes, frames, MC_ISO14251_DATA_ORDER);
    if (content->opens || mc_iso14251_verifies(content->crc)) {
        return true;
    }
    take_in_order(content, codes, frames, MC_ISO14251_TRACK_ORDER);
    if (!content->opens || !mc_iso14251_verifies(content->crc)) {
        take_in_order(content, codes, frames, MC_ISO14251_DATA_ORDER);
    }
    return true;
}

/* The packets' bytes within a body, and where they may end. */
typedef struct parser {
    const mc_iso14251_codes *codes;
    const uint8_t *body;
    size_t room;       /* the most that leaves room for what must follow the packets */
    size_t likely_end; /* by the Residual byte, unless the number of frames says otherwise */
} parser;

static parser parser_of(const mc_iso14251_content *content, const mc_iso14251_codes *codes)
{
    const size_t room = content->body_size - MC_ISO14251_RESIDUAL_TAIL - MC_ISO14251_CLOSING_SIZE;
    const size_t pads = mc_min_size(content->residual_byte & MC_ISO14251_RESIDUAL_COUNT, room);
    const bool units_fit = room % UNIT < FRAME;
    return (parser){codes, content->body, room, units_fit ? room - room % UNIT : room - pads};
}

static bool starts_packet(const parser *self, size_t at)
{
    return at + MC_ISO14251_ID_SIZE <= self->room && looks_like_id(self->codes, self->body + at);
}

/* The end of a packet whose own ID is wrong about it. */
static size_t search_end(const parser *self, size_t start)
{
    for (size_t at = start + UNIT; at < self->likely_end; at += UNIT) {
        if (starts_packet(self, at)) {
            return at;
        }
    }
    return mc_max_size(self->likely_end, start + MC_ISO14251_ID_SIZE);
}

static void read_trailer(const mc_iso14251_codes *codes, mc_iso14251_packet *packet)
{
    const size_t fields = packet->processed ? MC_ISO14251_PROCESSED_FIELDS : 0;
    const uint8_t *const trailer = packet->udr + packet->udr_size;
    packet->has_trailer = packet->trailer_size >= fields + MC_ISO14251_CRC_SIZE;
    packet->original_size = (uint32_t)packet->udr_size;
    if (!packet->has_trailer) {
        return;
    }
    packet->pad = trailer + fields;
    packet->pad_size = packet->trailer_size - fields - MC_ISO14251_CRC_SIZE;
    packet->trailer_crc =
        inverted_pair(codes, packet->udr, packet->udr_size + fields + packet->pad_size);
    if (packet->processed) {
        packet->original_size = mc_be32(trailer);
        packet->udr_crc =
            crc_pair(codes, packet->udr, packet->udr_size + fields - MC_ISO14251_CRC_SIZE);
    }
}

/* Believes the stated size if something confirms it: the trailer's CRC, or what follows. */
static void delimit(const parser *self, size_t start, mc_iso14251_packet *packet)
{
    if (packet->stated_size > self->room + MC_ISO14251_CLOSING_SIZE - start ||
        packet->stated_size < MC_ISO14251_ID_SIZE + packet->trailer_size) {
        return;
    }
    packet->size = (size_t)packet->stated_size;
    packet->udr_size = packet->size - MC_ISO14251_ID_SIZE - packet->trailer_size;
    read_trailer(self->codes, packet);
    const size_t end = start + packet->size;
    /* A trailer leaves the CRC at 0, so one that runs on over the next Packet ID verifies too. */
    const bool verifies = packet->has_trailer && mc_iso14251_verifies(packet->trailer_crc) &&
                          !starts_packet(self, end - MC_ISO14251_ID_SIZE);
    packet->delimited = verifies || end == self->likely_end || starts_packet(self, end);
}

static mc_iso14251_packet read_packet(const parser *self, size_t start)
{
    const uint8_t *const id = self->body + start;
    mc_iso14251_packet packet = {.id = id,
                                 .count = mc_be32(id + MC_ISO14251_ID_COUNT_AT),
                                 .stated_size = stated_size_of(id),
                                 .trailer_size = id[MC_ISO14251_ID_TRAILER_AT],
                                 .last = id[MC_ISO14251_ID_FLAGS_AT] & MC_ISO14251_FLAG_LAST,
                                 .processed =
                                     id[MC_ISO14251_ID_FLAGS_AT] & MC_ISO14251_FLAG_PROCESSED,
                                 .algorithm = id[MC_ISO14251_ID_ALGORITHM_AT],
                                 .id_crc = inverted_pair(self->codes, id, MC_ISO14251_ID_CRC_AT),
                                 .udr = id + MC_ISO14251_ID_SIZE};
    delimit(self, start, &packet);
    if (!packet.delimited) {
        packet.has_trailer = false;
        packet.size = search_end(self, start) - start;
        packet.udr_size = packet.size - MC_ISO14251_ID_SIZE;
    }
    return packet;
}

/* Finds the Count field and the Block ID after the packets. One of them is taken to be left out
 * only where the Residual byte and the bytes themselves agree on that, or there is no room. */
static void find_closing(mc_iso14251_content *content)
{
    enum { COUNT = MC_ISO14251_COUNT_FIELD_SIZE, ID = MC_ISO14251_BLOCK_ID_SIZE };
    const uint8_t *const next = content->body + content->packets_size;
    const size_t room = content->body_size - MC_ISO14251_RESIDUAL_TAIL - content->packets_size;
    const size_t stated = room - (content->residual_byte & MC_ISO14251_RESIDUAL_COUNT);
    const bool lacks_count =
        room < COUNT || (stated <= ID && mc_be16(next) != content->packet_count);
    const size_t id_at = lacks_count ? 0 : COUNT;
    const bool lacks_id = room < id_at + ID || (stated == id_at && mc_be32(next + id_at) == 0);
    content->count_field = lacks_count ? NULL : next;
    content->block_id = lacks_id ? NULL : next + id_at;
    content->data_size = content->packets_size + id_at + (lacks_id ? 0 : ID);
}

bool mc_iso14251_content_parse(mc_iso14251_content *content, const mc_iso14251_codes *codes,
                               mc_error *error)
{
    content->packet_count = 0;
    content->count_field = content->block_id = NULL;
    content->data_size = content->packets_size = 0;
    /* Two frames are too few for a packet, whatever they hold. */
    content->is_eod =
        content->body_size == EOD_BODY || looks_like_eod(content->body, content->body_size);
    if (content->is_eod) {
        content->data_size = MC_ISO14251_EOD_SIZE;
    }
    if (content->is_eod || content->body_size == 0) {
        return true;
    }
    const parser self = parser_of(content, codes);
    size_t at = 0;
    while (at + MC_ISO14251_ID_SIZE <= self.room) {
        mc_iso14251_packet *const packets =
            mc_grow(content->packets, &content->packet_capacity, content->packet_count + 1,
                    sizeof *packets, error);
        if (!packets) {
            return false;
        }
        content->packets = packets;
        packets[content->packet_count] = read_packet(&self, at);
        at += packets[content->packet_count++].size;
    }
    content->packets_size = at;
    find_closing(content);
    return true;
}

void mc_iso14251_content_free(mc_iso14251_content *content)
{
    mc_buffer_free(&content->bytes);
    free(content->packets);
}

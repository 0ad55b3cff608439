/* Reads a DMK track's sectors as a controller would, each in its identifier's code. */
#include "reference/containers/disk/dmk_sectors.h"

enum {
    SYNC = 0xA1,
    SYNCS = 3,
    ADDRESS_SIZE = 4,
    EDC_SIZE = 2,
    DATA_MARK_RANGE = 60, /* bytes after an identifier */
    DELETED_MARK = 0xF8,
    DATA_MARK = 0xFB,
    RX02_DELETED_MARK = 0xF9,
    RX02_DATA_MARK = 0xFD,
    RX02_SIZE = 256,
    MAX_SIZE = 128 << MC_MAX_SIZE_CODE
};

typedef struct reader {
    const mc_dmk_track *stored;
    const mc_crc *edc;
    mc_modulation modulation;
    size_t step;
    uint8_t field[SYNCS + 1 + MAX_SIZE + EDC_SIZE];
} reader;

static uint8_t byte_at(const reader *self, size_t at)
{
    return self->stored->bytes[at % self->stored->size];
}

static const uint8_t *content_of(const reader *self)
{
    return self->field + SYNCS + 1;
}

/* Reads `size` bytes that lie `step` apart after the mark, and returns whether they verify. */
static bool read_field(reader *self, size_t mark, size_t size, size_t step)
{
    const size_t first = self->modulation == MC_MFM ? 0 : SYNCS;
    memset(self->field, SYNC, SYNCS);
    self->field[SYNCS] = byte_at(self, mark);
    for (size_t i = 0; i < size + EDC_SIZE; i++) {
        self->field[SYNCS + 1 + i] = byte_at(self, mark + self->step + i * step);
    }
    return mc_crc_of(self->edc, self->field + first, SYNCS + 1 + size - first) ==
           mc_be16(content_of(self) + size);
}

/* The data mark of the identifier at `identifier`, if it lies before `end`; or 0. */
static size_t find_data_mark(const reader *self, size_t identifier, size_t end)
{
    const size_t first = identifier + (1 + ADDRESS_SIZE + EDC_SIZE + 1) * self->step;
    const bool fm = self->modulation == MC_FM;
    for (size_t at = first; at < first + DATA_MARK_RANGE * self->step && at < end; at++) {
        const uint8_t byte = byte_at(self, at);
        if (((byte >= DELETED_MARK && byte <= DATA_MARK) || (fm && byte == RX02_DATA_MARK)) &&
            byte_at(self, at - 1) == (fm ? 0 : SYNC)) {
            return at;
        }
    }
    return 0;
}

/* Other systems use the marks of RX02 before data of single density, so the EDC decides. Where
 * neither reading verifies, the header does. */
static void read_block(reader *self, size_t mark, mc_sector *sector)
{
    const uint8_t byte = byte_at(self, mark);
    bool good = read_field(self, mark, sector->size, self->step);
    if (!good && self->modulation == MC_FM && sector->size == RX02_SIZE / 2 &&
        (byte == RX02_DATA_MARK || byte == RX02_DELETED_MARK)) {
        good = read_field(self, mark, RX02_SIZE, 1);
        sector->rx02 = good || self->stored->rx02 || byte == RX02_DATA_MARK;
        if (sector->rx02) {
            sector->size = RX02_SIZE;
        } else {
            read_field(self, mark, sector->size, self->step);
        }
    }
    sector->deleted = byte == (sector->rx02 ? RX02_DELETED_MARK : DELETED_MARK);
    sector->data = good ? MC_DATA_GOOD : MC_DATA_BAD;
}

bool mc_dmk_list_sectors(const mc_dmk_track *stored, const mc_crc *edc, mc_track *track,
                         mc_error *error)
{
    reader self = {.stored = stored, .edc = edc};
    for (size_t i = 0; i < stored->count; i++) {
        const mc_dmk_identifier identifier = stored->identifiers[i];
        self.modulation = identifier.modulation;
        self.step = identifier.modulation == MC_FM ? stored->fm_step : 1;
        const bool good = read_field(&self, identifier.at, ADDRESS_SIZE, self.step);
        const uint8_t *const content = content_of(&self);
        mc_sector sector = {.address = {content[0], content[1], content[2], content[3]},
                            .modulation = identifier.modulation,
                            .bad_identifier = !good,
                            .data = MC_DATA_ABSENT};
        const size_t mark = find_data_mark(
            &self, identifier.at, i + 1 < stored->count ? stored->identifiers[i + 1].at : SIZE_MAX);
        const uint32_t size = mc_size_of_code(sector.address.size_code);
        if (mark > 0 && size > 0 && track->bytes.size + size <= MC_TRACK_MAX_BYTES - RX02_SIZE) {
            sector.size = size;
            read_block(&self, mark, &sector);
        } else if (mark > 0) {
            sector.data = MC_DATA_UNSEEN;
        }
        uint8_t *const room = mc_track_add(track, &sector, error);
        if (!room) {
            return false;
        }
        memcpy(room, content, sector.size);
    }
    return true;
}

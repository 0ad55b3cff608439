/* The fields of a track from the index on: clauses 5 and 6 with the allowances of 7.4, and 7.5. */
#include "reference/iso7065/format/plain_decoder.h"

#include "reference/departure.h"

enum { IDENTIFIER_SIZE = MC_FLOPPY_ADDRESS_SIZE + MC_FLOPPY_EDC_SIZE, MAX_DATA_FIELD = 1024 };

/* Track 00, side 0 has clauses of its own. */
#define TRACK_DEPARTURE(self, error, fm_clause, mfm_clause, ...)                                   \
    ((self)->reader.modulation == MC_FM ? MC_DEPARTURE(error, fm_clause, __VA_ARGS__)              \
                                        : MC_DEPARTURE(error, mfm_clause, __VA_ARGS__))

/* 4.13: `field` is the `size` bytes after the mark, and then their EDC. */
static bool edc_is_right(const mc_iso7065_track_decoder *self, const mc_floppy_planned_mark *mark,
                         uint8_t mark_byte, const uint8_t *field, size_t size)
{
    return mc_be16(field + size) == mc_floppy_edc(&self->crc, mark->syncs, mark_byte, field, size);
}

static bool identifier_is_right(const mc_iso7065_track_decoder *self,
                                const uint8_t field[IDENTIFIER_SIZE])
{
    return edc_is_right(self, &self->reader.format->identifier_mark, MC_FLOPPY_IDENTIFIER_MARK,
                        field, MC_FLOPPY_ADDRESS_SIZE);
}

static mc_address address_of(const uint8_t field[IDENTIFIER_SIZE])
{
    return (mc_address){
        .cylinder = field[0], .side = field[1], .number = field[2], .size_code = field[3]};
}

/* 5.2.2.1 to 5.2.2.3, 6.2.2.1 to 6.2.2.3 */
static bool take_address(mc_iso7065_track_decoder *self, mc_address address, unsigned number,
                         mc_error *error)
{
    const unsigned side = self->sectors.side;
    if (address.cylinder < self->min_address || address.cylinder > self->max_address) {
        return TRACK_DEPARTURE(self, error, "5.2.2.1", "6.2.2.1",
                               "the cylinder address is %u, not %u", address.cylinder,
                               self->max_address);
    }
    self->min_address = self->max_address = address.cylinder;
    if (address.side != side) {
        return TRACK_DEPARTURE(self, error, "5.2.2.1", "6.2.2.1", "the side number is %u",
                               address.side);
    }
    if (address.number != number) {
        return TRACK_DEPARTURE(self, error, "5.2.2.2", "6.2.2.2",
                               "the next identifier has the sector number %u", address.number);
    }
    /* 6.2.2.3: SL has one of three values, and the same on all cylinders but 00. */
    if (self->sectors.cylinder > 0 && self->size_code == 0) {
        if (address.size_code < MC_ISO7065_MIN_SIZE_CODE ||
            address.size_code > MC_ISO7065_MAX_SIZE_CODE) {
            return MC_DEPARTURE(error, "6.2.2.3",
                                "the fourth byte is (%02X), which is no sector length",
                                address.size_code);
        }
        self->size_code = address.size_code;
    }
    const uint8_t size_code =
        mc_floppy_layout_at(&mc_iso7065_profile, self->sectors.cylinder, side, self->size_code)
            ->size_code;
    return address.size_code == size_code ||
           TRACK_DEPARTURE(self, error, "5.2.2.3", "6.2.2.3",
                           "the fourth byte is (%02X), not (%02X)", address.size_code, size_code);
}

/* 5.2, 6.2. The gap before it may be ill-defined (7.4.2.5). */
static bool decode_identifier(mc_iso7065_track_decoder *self, unsigned number, mc_address *address,
                              mc_error *error)
{
    /* 5.2.1, 6.2.1 */
    const uint8_t mark = mc_floppy_next_mark(&self->reader);
    if (mark != 0 && mark != MC_FLOPPY_IDENTIFIER_MARK) {
        return TRACK_DEPARTURE(self, error, "5.2.1", "6.2.1",
                               "a data mark comes with no identifier mark before it");
    }
    /* 5.2.2, 6.2.2 */
    uint8_t field[IDENTIFIER_SIZE];
    const mc_floppy_byte_status status = mc_floppy_next_bytes(&self->reader, field, sizeof field);
    if (status == MC_FLOPPY_BYTES_CUT) {
        return MC_DEPARTURE(error, "4.8", "the track ends after %u sector%s", number - 1,
                            mc_plural(number - 1));
    }
    /* 5.2.2.4, 6.2.2.4 */
    if (!identifier_is_right(self, field)) {
        return TRACK_DEPARTURE(self, error, "5.2.2.4", "6.2.2.4", "the identifier's EDC is wrong");
    }
    if (status == MC_FLOPPY_BYTES_MISCLOCKED) {
        return TRACK_DEPARTURE(self, error, "4.1.1", "4.1.2",
                               "a clock in the identifier is against the code");
    }
    *address = address_of(field);
    return take_address(self, *address, number, error);
}

/* 7.4.2.4.3, and 5.4.3 or 6.4.3 */
static bool accept_data(const mc_iso7065_track_decoder *self, const mc_sector *sector,
                        uint8_t letter, bool misclocked, mc_error *error)
{
    if (sector->deleted && self->sectors.cylinder == 0 && letter != MC_ISO7065_LETTER_D) {
        return MC_DEPARTURE(error, "7.4.2.4.3",
                            "a deleted block on cylinder 00 starts with (%02X), not with D",
                            letter);
    }
    /* A block with F has a defective area, in which anything may be recorded. */
    if (sector->deleted && letter == MC_ISO7065_LETTER_F) {
        return true;
    }
    if (sector->data != MC_DATA_GOOD) {
        return sector->deleted && letter == MC_ISO7065_LETTER_D
                   ? MC_DEPARTURE(error, "7.4.2.4.3", "the EDC of a deleted block with D is wrong")
                   : TRACK_DEPARTURE(self, error, "5.4.3", "6.4.3",
                                     "the data block's EDC is wrong");
    }
    return !misclocked || TRACK_DEPARTURE(self, error, "4.1.1", "4.1.2",
                                          "a clock in the data block is against the code");
}

/* 5.4, 6.4, 7.4.2.4. The identifier gap before it may be ill-defined (7.4.2.3). */
static bool decode_data_block(mc_iso7065_track_decoder *self, mc_address address, mc_error *error)
{
    /* 7.4.2.4.1: the mark ends with (FB) or (F8). */
    const size_t farthest = self->reader.at + (size_t)MC_FLOPPY_DATA_MARK_RANGE * MC_FLOPPY_BYTE;
    const uint8_t mark = mc_floppy_next_mark(&self->reader);
    if ((mark != MC_FLOPPY_DATA_MARK && mark != MC_FLOPPY_DELETED_MARK) ||
        self->reader.at > farthest) {
        return TRACK_DEPARTURE(self, error, "5.4.1", "6.4.1",
                               "no data mark follows the identifier");
    }
    /* 5.4.2, 6.4.2 */
    uint8_t field[MAX_DATA_FIELD + MC_FLOPPY_EDC_SIZE];
    const uint32_t size = mc_size_of_code(address.size_code);
    const mc_floppy_byte_status status =
        mc_floppy_next_bytes(&self->reader, field, size + MC_FLOPPY_EDC_SIZE);
    if (status == MC_FLOPPY_BYTES_CUT) {
        return TRACK_DEPARTURE(self, error, "5.4.2", "6.4.2",
                               "the track ends within the data block");
    }
    /* 5.4.3, 6.4.3 */
    const bool right = edc_is_right(self, &self->reader.format->data_mark, mark, field, size);
    const mc_sector sector = {.address = address,
                              .modulation = self->reader.modulation,
                              .deleted = mark == MC_FLOPPY_DELETED_MARK,
                              .data = right ? MC_DATA_GOOD : MC_DATA_BAD,
                              .size = size};
    if (!accept_data(self, &sector, field[0], status == MC_FLOPPY_BYTES_MISCLOCKED, error)) {
        return false;
    }
    uint8_t *const data = mc_track_add(&self->sectors, &sector, error);
    if (data) {
        memcpy(data, field, size);
    }
    return data != NULL;
}

/* 5.1, 6.1 */
static bool decode_index_gap(mc_iso7065_track_decoder *self, mc_error *error)
{
    mc_floppy_cell_reader *const reader = &self->reader;
    reader->at = 0;
    if (!mc_floppy_next_index_mark(reader)) {
        return TRACK_DEPARTURE(self, error, "5.1", "6.1", "the track has no index mark");
    }
    /* No sector comes before that mark, but the first 20 or 40 bytes may be ill-defined. */
    const size_t end = reader->at;
    reader->at = (size_t)(reader->modulation == MC_FM ? 20 : 40) * MC_FLOPPY_BYTE;
    const bool early = mc_floppy_next_mark(reader) != 0 && reader->at < end;
    reader->at = end;
    return !early ||
           TRACK_DEPARTURE(self, error, "5.1", "6.1", "a sector comes before the index mark");
}

/* Clause 5 or 6. `number` is left at the sector that departs, or at 0. */
static bool decode_good_track(mc_iso7065_track_decoder *self, unsigned *number, mc_error *error)
{
    if (!decode_index_gap(self, error)) {
        return false;
    }
    /* 4.8, 6.2.2.3: the first identifier's fourth byte gives the number of sectors. */
    unsigned sectors = 1;
    for (*number = 1; *number <= sectors; ++*number) {
        mc_address address = {0};
        if (!decode_identifier(self, *number, &address, error) ||
            !decode_data_block(self, address, error)) {
            return false;
        }
        sectors = mc_floppy_layout_of(&mc_iso7065_profile, address.size_code)->sectors;
    }
    *number = 0;
    /* 5.6, 6.6: only the track gap follows. */
    return mc_floppy_next_mark(&self->reader) == 0 ||
           MC_DEPARTURE(error, "4.8", "a further mark follows the %u sectors", sectors);
}

/* 7.5.2: one identifier as in 7.5.1.2 makes the track a bad one. All else may be ill-defined. */
static bool find_bad_identifier(mc_iso7065_track_decoder *self, mc_address *address)
{
    for (uint8_t mark; (mark = mc_floppy_next_mark(&self->reader)) != 0;) {
        uint8_t field[IDENTIFIER_SIZE];
        if (mark == MC_FLOPPY_IDENTIFIER_MARK &&
            mc_floppy_next_bytes(&self->reader, field, sizeof field) == MC_FLOPPY_BYTES_SOUND &&
            identifier_is_right(self, field) && mc_floppy_marks_bad(address_of(field), true)) {
            *address = address_of(field);
            return true;
        }
    }
    return false;
}

static bool load(mc_iso7065_track_decoder *self, const mc_track *cells, mc_modulation modulation,
                 mc_error *error)
{
    return mc_floppy_load_cells(&self->reader, &mc_iso7065_profile, cells, modulation, error);
}

static bool decode_fields(mc_iso7065_track_decoder *self, const mc_track *cells, unsigned *number,
                          mc_error *error)
{
    mc_sector bad = {.modulation = MC_MFM, .data = MC_DATA_ABSENT};
    if (load(self, cells, MC_MFM, error) && find_bad_identifier(self, &bad.address)) {
        self->kind = MC_ISO7065_TRACK_BAD;
        return mc_track_add(&self->sectors, &bad, error) != NULL;
    }
    /* 4.1: track 00, side 0 is in FM, and every other in MFM. */
    const bool first = cells->cylinder == 0 && cells->side == 0;
    if (load(self, cells, first ? MC_FM : MC_MFM, error) &&
        mc_floppy_next_mark(&self->reader) != 0) {
        self->kind = MC_ISO7065_TRACK_GOOD;
        return decode_good_track(self, number, error);
    }
    if (load(self, cells, first ? MC_MFM : MC_FM, error) &&
        mc_floppy_next_mark(&self->reader) != 0) {
        return first ? MC_DEPARTURE(error, "4.1.1", "the track is in MFM, not FM")
                     : MC_DEPARTURE(error, "4.1.2", "the track is in FM, not MFM");
    }
    self->kind = MC_ISO7065_TRACK_UNFORMATTED;
    return true;
}

bool mc_iso7065_decode_track(mc_iso7065_track_decoder *self, const mc_track *cells, mc_error *error)
{
    mc_track_begin(&self->sectors, MC_TRACK_SECTORS, cells->cylinder, cells->side);
    self->sectors.listing = MC_LISTING_FULL;
    self->sectors.rate = mc_iso7065_profile.rate;
    unsigned number = 0;
    if (decode_fields(self, cells, &number, error) && !mc_failed(error)) {
        return true;
    }
    mc_error_prefix(error, number > 0 ? MC_SECTOR_PLACE(cells->cylinder, cells->side, number)
                                      : MC_TRACK_PLACE(cells->cylinder, cells->side));
    return false;
}

/* The code is MFM, but for runs of exactly four ONEs, which would look like an FM mark. Those are
 * recorded as ZEROs, and the clock in the middle of each pair is left out: 011110 becomes the
 * windows 0 1 0 0 0 1 0 0 0 1 0, from data window to data window. So two data windows with no
 * transition in or between them are two ONEs. */
#include "reference/floppy/read/rx02.h"

enum {
    BYTE = MC_FLOPPY_BYTE,
    SIZE = 256,
    STORED = SIZE + MC_FLOPPY_EDC_SIZE,
    /* The windows from the mark's last transition to the first data window. Others are tried too,
     * since a writer changes its clock there. */
    USUAL_LEAD = 3,
    MIN_LEAD = 2,
    MAX_LEAD = 5,
    WORK = MC_PLL_RESPONSES * (2 + MAX_LEAD - MIN_LEAD) * 8 * STORED /* of all tries at a block */
};

typedef struct reader {
    const mc_pll_output *clocked;
    double window;
    const mc_crc *crc;
    mc_pll_output doubled;
    uint8_t data[STORED];
} reader;

/* Returns the EDC that the data ought to have. */
static uint16_t demodulate(reader *self, size_t at, uint8_t mark)
{
    const mc_bits *const windows = &self->doubled.windows;
    bool second = false;
    memset(self->data, 0, sizeof self->data);
    for (size_t bit = 0; bit < 8 * STORED && at + 3 <= windows->count; bit++, at += 2) {
        const uint64_t three = mc_bits_at(windows->data, at, 3);
        const bool first = !second && three == 0;
        self->data[bit / 8] |= (uint8_t)((first || second || three >= 4) << (7 - bit % 8));
        second = first;
    }
    return mc_floppy_edc(self->crc, 0, mark, self->data, SIZE);
}

/* Leaves the best reading in `data`, and its right EDC in `edc`. */
static bool read_block(reader *self, const mc_floppy_field *field, uint16_t *edc, mc_error *error)
{
    /* Both marks end with a ONE. */
    const size_t first = mc_pll_find(self->clocked, field->mark + BYTE - 1).transition;
    mc_flux flux = *self->clocked->flux;
    flux.times += first;
    flux.count = mc_min_size(flux.count - first, 8 * STORED + BYTE);
    /* The normal PLL goes last, so that its reading stays if none verifies. */
    for (unsigned i = MC_PLL_RESPONSES; i-- > 0;) {
        if (!mc_pll_follow(&self->doubled, &flux, MC_MFM, self->window / 2, (mc_pll_response)i,
                           error)) {
            return false;
        }
        for (size_t lead = MIN_LEAD; lead <= MAX_LEAD; lead++) {
            *edc = demodulate(self, lead, field->byte);
            if (*edc == mc_be16(self->data + SIZE)) {
                return true;
            }
        }
    }
    *edc = demodulate(self, USUAL_LEAD, field->byte);
    return true;
}

static bool read_field(reader *self, mc_floppy_field *field, mc_buffer *bytes, mc_error *error)
{
    uint16_t edc = 0;
    if (!read_block(self, field, &edc, error)) {
        return false;
    }
    /* Other systems use (F9)* before data of single density. */
    if (field->byte != MC_RX02_DATA_MARK && edc != mc_be16(self->data + SIZE)) {
        return true;
    }
    field->rx02 = true;
    field->offset = (uint32_t)bytes->size;
    field->size = SIZE;
    field->end = field->mark + (1 + STORED / 2) * BYTE;
    field->edc = mc_be16(self->data + SIZE);
    field->right_edc = edc;
    field->violations = 0;
    return mc_buffer_append(bytes, self->data, SIZE, error);
}

bool mc_floppy_read_rx02(const mc_pll_output *clocked, double window, const mc_crc *crc,
                         mc_floppy_fields *fields, mc_error *error)
{
    reader self = {.clocked = clocked, .window = window, .crc = crc};
    size_t kept = 0;
    size_t end = 0; /* of the last such block. What looks like a mark within it is data */
    for (size_t i = 0; i < fields->count && !mc_failed(error); i++) {
        mc_floppy_field field = fields->items[i];
        if (field.mark < end && !mc_floppy_field_good(&field)) {
            continue;
        }
        if (field.kind == MC_FLOPPY_FIELD_BLOCK && field.size == SIZE / 2 &&
            (field.byte == MC_RX02_DATA_MARK || field.byte == MC_RX02_DELETED_MARK) &&
            !mc_floppy_field_good(&field) && read_field(&self, &field, &fields->bytes, error)) {
            end = field.rx02 ? field.end : end;
            fields->work += WORK;
        }
        fields->items[kept++] = field;
    }
    fields->count = kept;
    mc_pll_free(&self.doubled);
    return !mc_failed(error);
}

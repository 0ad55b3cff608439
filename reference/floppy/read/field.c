/* The bytes of a field, its coding violations and its EDC. */
#include "reference/floppy/read/field.h"

enum { BYTE = MC_FLOPPY_BYTE };

unsigned mc_floppy_read_bytes(const mc_floppy_windows *windows, size_t at, uint8_t *data,
                              size_t size)
{
    enum { AT_ONCE = 3 };
    unsigned violations = 0;
    for (size_t done = 0; done < size; done += AT_ONCE, at += AT_ONCE * BYTE) {
        /* With the data window that comes before. */
        const uint64_t word = mc_bits_at(windows->bits->data, at - 1, AT_ONCE * BYTE + 1);
        const uint64_t wanted =
            windows->modulation == MC_FM ? UINT64_MAX : ~(word << 1 | word >> 1);
        const uint32_t bytes = mc_floppy_demodulate(word);
        uint64_t wrong = (word ^ wanted) & 0xAAAAAAAAAAAAU;
        if (size - done >= AT_ONCE) {
            mc_put_be(data + done, AT_ONCE, bytes);
        } else {
            const size_t spare = AT_ONCE - (size - done);
            mc_put_be(data + done, size - done, bytes >> 8 * spare);
            wrong >>= BYTE * spare;
        }
        if (wrong != 0) {
            violations += (unsigned)__builtin_popcountll(wrong);
        }
    }
    return violations;
}

void mc_floppy_read_content(const mc_floppy_windows *windows, const mc_buffer *bytes, uint32_t size,
                            mc_floppy_field *field)
{
    const size_t length = 1 + (size_t)size + MC_FLOPPY_EDC_SIZE;
    field->end = field->mark + length * BYTE;
    field->offset = (uint32_t)bytes->size;
    field->cut = field->end > windows->bits->count;
    field->size = field->cut ? 0 : size;
    if (field->cut) {
        return;
    }
    uint8_t *const data = bytes->data + bytes->size;
    uint8_t last = 0;
    field->violations = mc_floppy_read_bytes(windows, field->mark + BYTE, data, length - 1);
    if (windows->modulation == MC_MFM && field->mark > 0) {
        field->violations += mc_floppy_read_bytes(windows, field->mark, &last, 1);
    }
    field->edc = mc_be16(data + size);
    const unsigned syncs = mc_floppy_format_of(windows)->identifier_mark.syncs;
    field->right_edc = mc_floppy_edc(windows->crc, field->syncs, field->byte, data, size);
    /* A mark with too few syncs, or too many, is one fault whichever the EDC was made with. */
    if (field->edc != field->right_edc && field->syncs != syncs) {
        field->right_edc = mc_floppy_edc(windows->crc, syncs, field->byte, data, size);
    }
}

mc_address mc_floppy_address_of(const mc_floppy_fields *fields, const mc_floppy_field *field)
{
    const uint8_t *const bytes = fields->bytes.data + field->offset;
    return (mc_address){bytes[0], bytes[1], bytes[2], bytes[3]};
}

void mc_floppy_fields_free(mc_floppy_fields *fields)
{
    free(fields->items);
    mc_buffer_free(&fields->bytes);
    *fields = (mc_floppy_fields){0};
}

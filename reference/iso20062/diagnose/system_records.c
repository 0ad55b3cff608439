/* ISO/IEC 20062, 15.3 and 15.5: which system record a block is, and in which byte order. */
#include "reference/iso20062/diagnose/system_records.h"

/* The first piece that starts an LBS, or NULL. */
static const mc_iso20062_piece *first_start(const mc_iso20062_contents *contents)
{
    const unsigned first = !contents->pieces[0].starts;
    return first < contents->piece_count ? &contents->pieces[first] : NULL;
}

bool mc_iso20062_holds_system_data(const mc_iso20062_corrected_segment *corrected,
                                   const bool *open_is_system)
{
    const mc_iso20062_contents *const contents = &corrected->contents;
    const mc_iso20062_piece *const piece = first_start(contents);
    const bool flag = contents->overhead.key.system;
    if (!piece) {
        return open_is_system ? *open_is_system : flag;
    }
    if (flag == mc_iso20062_is_system_lba(contents->overhead.attributes.lba)) {
        return flag;
    }

    const uint32_t size = contents->overhead.boundaries[piece - contents->pieces].block_size;
    const uint8_t type = corrected->segment.bytes[piece->from];
    return (size == MC_ISO20062_THR_BYTES && type == MC_ISO20062_THR_TYPE) ||
           (size == MC_ISO20062_TDR_BYTES && type == MC_ISO20062_TDR_TYPE);
}

/* By most of its size, its first byte and its address. Of a bad block, the address is enough. */
static bool is_directory(const mc_iso20062_system_block *block)
{
    const bool by_size = block->size > (MC_ISO20062_THR_BYTES + MC_ISO20062_TDR_BYTES) / 2;
    const bool by_type = block->record.bytes[0] == MC_ISO20062_TDR_TYPE;
    const bool by_address = block->lba >= MC_ISO20062_TDR_LBA;
    return by_size + by_type + by_address >= 2 || (block->bad && by_address);
}

/* On each type of tape the system partition starts at a Tape count of (01xx) (table J.1). So (A6)
 * (01) in that field of the THR shows that the low byte stands first. */
static bool is_low_first(const uint8_t *thr)
{
    const uint8_t *const start = thr + MC_ISO20062_AT_THR_SYSTEM_START;
    return start[0] > 1 && start[1] == 1;
}

void mc_iso20062_read_system_block(mc_iso20062_system_block *block, const uint8_t *data)
{
    mc_iso20062_system_record *const record = &block->record;
    memcpy(record->bytes, data, mc_min_size(block->size, sizeof record->bytes));
    block->directory = is_directory(block);
    if (block->directory) {
        record->low_first = is_low_first(record->bytes + MC_ISO20062_AT_THR_COPY);
        mc_iso20062_unpack_tdr(record->bytes, record->low_first, &record->fields);
    } else {
        record->low_first = is_low_first(record->bytes);
        mc_iso20062_unpack_thr(record->bytes, record->low_first, &record->fields.thr);
    }
}

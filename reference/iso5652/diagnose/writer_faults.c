/* ISO 5652: the faults of a writer that parity and ECC would take for damage.
 *
 * Damage falls at random, and a writer repeats itself. So a departure is put down to the writer
 * where one simple cause explains every group, or where the CRCs were computed over it. For
 * example, one byte with even parity looks like an error in track 4. But both CRCs cover the
 * parity bit, so if they agree with the byte as it was read, it was written so. */
#include "reference/iso5652/diagnose/writer_faults.h"

#include "reference/iso5652/diagnose/length_search.h"
#include "reference/iso5652/diagnose/track_order.h"
#include "reference/iso5652/read/block/syndrome.h"

/* Positions in a track's line. */
enum {
    AT_POSITION_1 = 0x80,
    AT_CRC_COPIES = 0x7C,
    AT_POSITION_7 = 0x02,
    AT_ECC = 0x01,
    AT_DATA = 0xFE
};

/* The one pattern that is no code and occurs, or 0. Sets `used`, which has
 * a bit for each pattern, to those that occur. */
static unsigned sole_invalid_pattern(const mc_iso5652_framer *framer, uint32_t *used)
{
    uint32_t codes = 0;
    for (unsigned value = 0; value < MC_COUNT(mc_iso5652_code_of); value++) {
        codes |= 1U << mc_iso5652_code_of[value];
    }
    uint32_t invalid = 0;
    *used = 0;
    for (size_t i = 0; i < framer->half_count && (invalid & (invalid - 1)) == 0; i++) {
        for (unsigned lane = 0; lane < MC_ISO5652_TRACKS; lane++) {
            *used |= 1U << mc_iso5652_code_in(framer->halves[i], lane);
        }
        invalid = *used & ~codes;
    }
    return mc_iso5652_count(invalid) == 1 ? (unsigned)__builtin_ctz(invalid) : 0;
}

/* Whether every group is right when it is read by the table `values`. */
static bool table_fits(mc_iso5652_block_reader *reader, const uint8_t values[32])
{
    const mc_iso5652_framer *const framer = &reader->framer;
    const mc_iso5652_line_tables *const tables = reader->corrector.tables;
    for (size_t i = 0; i + 1 < framer->half_count; i += 2) {
        uint16_t invalid[2];
        const mc_iso5652_lines lines =
            mc_iso5652_translate_fast(&framer->halves[i], values, invalid);
        const mc_iso5652_syndrome syndrome = mc_iso5652_syndrome_by_table(tables, &lines);
        reader->corrector.steps += MC_ISO5652_STEPS_GROUP;
        if ((invalid[0] | invalid[1] | syndrome.parity | syndrome.ecc) != 0) {
            return false;
        }
    }
    return true;
}

/* 9: a writer with one wrong entry in its table never writes that value's code, and every group
 * is right once the pattern that it writes instead is read as that value. */
static bool find_wrong_entry(mc_iso5652_block_reader *reader, uint8_t values[32])
{
    uint32_t used = 0;
    const unsigned pattern = sole_invalid_pattern(&reader->framer, &used);
    for (unsigned value = 0; pattern != 0 && value < MC_COUNT(mc_iso5652_code_of); value++) {
        values[pattern] = (uint8_t)value;
        if ((used >> mc_iso5652_code_of[value] & 1U) == 0 && table_fits(reader, values)) {
            reader->block.miscoded_value = (uint8_t)value;
            reader->block.miscoded_cells = (uint8_t)pattern;
            return true;
        }
        values[pattern] = MC_ISO5652_NO_CODE;
    }
    return false;
}

/* 9: two values have each other's code. */
static bool find_exchanged_entries(mc_iso5652_block_reader *reader, uint8_t values[32])
{
    const uint8_t *const codes = mc_iso5652_code_of;
    for (uint8_t a = 1; a < (uint8_t)MC_COUNT(mc_iso5652_code_of); a++) {
        for (uint8_t b = 0; b < a; b++) {
            values[codes[a]] = b;
            values[codes[b]] = a;
            if (table_fits(reader, values)) {
                reader->block.miscoded_value = b;
                reader->block.miscoded_cells = codes[a];
                return true;
            }
            values[codes[a]] = a;
            values[codes[b]] = b;
        }
    }
    return false;
}

bool mc_iso5652_translate_as_written(mc_iso5652_block_reader *reader, mc_error *error)
{
    mc_iso5652_corrector *const corrector = &reader->corrector;
    if (!mc_iso5652_translate_groups(corrector, &reader->framer, mc_iso5652_value_of, error)) {
        return false;
    }
    size_t affected = 0;
    unsigned erasures = 0;
    for (size_t i = 0; i < corrector->count; i++) {
        affected += corrector->groups[i].correction != MC_ISO5652_NO_ERROR;
        erasures |= mc_iso5652_erasures(&corrector->groups[i]);
    }
    const bool systematic = affected >= MC_ISO5652_SYSTEMATIC_GROUPS && erasures == 0 &&
                            mc_iso5652_worth_searching(corrector);
    if (systematic && mc_iso5652_restore_tracks(reader)) {
        return mc_iso5652_translate_groups(corrector, &reader->framer, mc_iso5652_value_of, error);
    }
    uint8_t values[MC_COUNT(mc_iso5652_value_of)];
    memcpy(values, mc_iso5652_value_of, sizeof values);
    reader->block.miscoded = mc_iso5652_count(erasures) >= MC_ISO5652_QUORUM
                                 ? find_wrong_entry(reader, values)
                                 : systematic && 2 * affected > corrector->count &&
                                       find_exchanged_entries(reader, values);
    return !reader->block.miscoded ||
           mc_iso5652_translate_groups(corrector, &reader->framer, values, error);
}

static unsigned agreeing_crcs(const mc_iso5652_last_groups *last_groups)
{
    return (unsigned)(mc_iso5652_agrees(last_groups->auxiliary) +
                      mc_iso5652_agrees(last_groups->crc));
}

static uint8_t even_positions(const mc_iso5652_read_group *group)
{
    return group->read.track[MC_ISO5652_PARITY_LANE] ^
           group->corrected.track[MC_ISO5652_PARITY_LANE];
}

/* 7.2: the ECC leaves track 4 out, so even parity looks like damage there. It was written so
 * where the CRCs were computed over it, or where every data group has nothing else. */
static bool parity_was_written_even(const mc_iso5652_corrector *corrector,
                                    mc_iso5652_last_groups *last_groups)
{
    bool any = false;
    bool every = corrector->count > 2;
    for (size_t i = 0; i < corrector->count; i++) {
        const mc_iso5652_read_group *const group = &corrector->groups[i];
        any |= (even_positions(group) & (i + 1 < corrector->count ? AT_DATA : AT_POSITION_1)) != 0;
        every &= (even_positions(group) & AT_DATA) == AT_DATA || i + 2 >= corrector->count;
    }
    if (!any) {
        return false;
    }
    const mc_iso5652_last_groups as_read = mc_iso5652_compare_corrected(corrector, true);
    if (agreeing_crcs(&as_read) <= agreeing_crcs(last_groups)) {
        return every;
    }
    *last_groups = as_read;
    return true;
}

static void note_even_parity(mc_iso5652_block_reader *reader)
{
    mc_iso5652_block *const block = &reader->block;
    const size_t data_groups = block->groups - 2;
    const size_t size = data_groups * MC_ISO5652_GROUP_DATA + block->last_groups.bytes;
    block->even_position_1 =
        data_groups % 2 == 0 &&
        (even_positions(&reader->corrector.groups[data_groups + 1]) & AT_POSITION_1) != 0;
    for (size_t i = 0; i <= data_groups; i++) {
        const mc_iso5652_read_group *const group = &reader->corrector.groups[i];
        for (size_t k = 0; k < MC_ISO5652_GROUP_DATA; k++) {
            const size_t byte = i * MC_ISO5652_GROUP_DATA + k;
            if ((even_positions(group) & (unsigned)AT_POSITION_1 >> k) == 0) {
                continue;
            }
            if (byte < size) {
                block->first_even_byte = block->even_bytes++ == 0 ? byte : block->first_even_byte;
            } else {
                *(k == MC_ISO5652_POSITION_7 ? &block->even_auxiliary : &block->even_pad) = true;
            }
        }
    }
}

/* 8.4.1, 8.4.3, 8.4.4: no CRC covers the parity of these characters, but damage does not pick
 * them out again and again. Returns whether track 4 is surely as the writer left it. */
static bool note_even_check_characters(const mc_iso5652_corrector *corrector,
                                       mc_iso5652_block *block)
{
    size_t eccs = 0;
    size_t first = 0;
    for (size_t i = 0; i < corrector->count; i++) {
        const unsigned even = even_positions(&corrector->groups[i]);
        if ((even & AT_DATA) != 0 && i + 1 < corrector->count) {
            return false;
        }
        if ((even & AT_ECC) != 0 && eccs++ == 0) {
            first = i;
        }
    }
    const unsigned last = even_positions(&corrector->groups[corrector->count - 1]) & AT_DATA;
    const bool even_crc =
        last == (AT_CRC_COPIES | (corrector->count % 2 != 0 ? AT_POSITION_1 : 0U));
    const bool sure = last == 0 ? eccs >= MC_ISO5652_SYSTEMATIC_GROUPS : even_crc && eccs == 0;
    /* One misread cell leaves an odd number of transitions; a writer's X allows for its fault. */
    if (sure || (block->odd_tracks & MC_ISO5652_PARITY_TRACK) == 0) {
        block->even_eccs = last == 0 ? eccs : 0;
        block->first_even_ecc = first;
        block->even_ecc = eccs > 0
                              ? (uint8_t)mc_iso5652_group_of_fast(&corrector->groups[first].read)
                                    .at[MC_ISO5652_POSITION_8]
                              : 0;
        block->even_crc = even_crc && eccs == 0;
        block->even_residual = last == AT_POSITION_7 && eccs == 0;
    }
    return sure;
}

void mc_iso5652_find_even_parity(mc_iso5652_block_reader *reader)
{
    mc_iso5652_corrector *const corrector = &reader->corrector;
    for (size_t i = 0; i < corrector->count; i++) {
        if ((mc_iso5652_erasures(&corrector->groups[i]) & MC_ISO5652_PARITY_TRACK) != 0) {
            return;
        }
    }
    if (parity_was_written_even(corrector, &reader->block.last_groups)) {
        note_even_parity(reader);
    } else if (!note_even_check_characters(corrector, &reader->block)) {
        return;
    }
    for (size_t i = 0; i < corrector->count; i++) {
        mc_iso5652_read_group *const group = &corrector->groups[i];
        group->read.track[MC_ISO5652_PARITY_LANE] = group->corrected.track[MC_ISO5652_PARITY_LANE];
    }
}

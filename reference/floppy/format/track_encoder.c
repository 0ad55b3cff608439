/* From a profile to the plan of a track, and from there to flux. */
#include "reference/floppy/format/track_encoder.h"

#include <math.h>

void mc_floppy_plan_track(mc_floppy_plan *plan, const mc_floppy_profile *profile, unsigned cylinder,
                          unsigned side, const mc_floppy_layout *layout, unsigned address)
{
    const mc_floppy_track_format *const format = profile->formats[layout->modulation];
    *plan = (mc_floppy_plan){.cylinder = cylinder,
                             .side = side,
                             .modulation = layout->modulation,
                             .blank_fill = format->fill,
                             .before_index_mark = format->before_index_mark,
                             .index_mark = format->index_mark,
                             .after_index_mark = format->after_index_mark,
                             .sector_count = layout->sectors,
                             .track_gap_fill = format->fill,
                             .turn = format->turn};
    for (unsigned i = 0; i < layout->sectors; i++) {
        plan->sectors[i] = (mc_floppy_planned_sector){
            .identifier_mark = format->identifier_mark,
            .address = {(uint8_t)address, (uint8_t)side, (uint8_t)(i + 1), layout->size_code},
            .identifier_gap = format->identifier_gap,
            .data_mark = format->data_mark,
            .size = mc_size_of_code(layout->size_code),
            .data_gap = {layout->data_gap, format->fill}};
    }
}

static uint16_t identifier_edc(const mc_crc *crc, const mc_floppy_planned_sector *sector)
{
    const mc_address address = sector->address;
    const uint8_t bytes[] = {address.cylinder, address.side, address.number, address.size_code};
    return mc_floppy_edc(crc, sector->identifier_mark.syncs, sector->identifier_mark.byte, bytes,
                         sizeof bytes);
}

static uint16_t data_edc(const mc_crc *crc, const mc_floppy_planned_sector *sector)
{
    const mc_floppy_planned_mark *const mark = &sector->data_mark;
    return mark->blank ? 0
                       : mc_floppy_edc(crc, mark->syncs, mark->byte, sector->data, sector->size);
}

void mc_floppy_compute_edcs(mc_floppy_plan *plan, const mc_crc *crc)
{
    for (size_t i = 0; i < plan->sector_count; i++) {
        plan->sectors[i].identifier_edc = identifier_edc(crc, &plan->sectors[i]);
        plan->sectors[i].data_edc = data_edc(crc, &plan->sectors[i]);
    }
}

bool mc_floppy_encode_sector_list(const mc_floppy_plan *plan, const mc_crc *crc, unsigned rate,
                                  mc_track *track, mc_error *error)
{
    mc_track_begin(track, MC_TRACK_SECTORS, plan->cylinder, plan->side);
    track->rate = rate;
    for (size_t i = 0; i < plan->sector_count; i++) {
        const mc_floppy_planned_sector *const planned = &plan->sectors[i];
        if (planned->identifier_mark.blank) {
            continue;
        }
        mc_sector sector = {.address = planned->address,
                            .modulation = plan->modulation,
                            .bad_identifier =
                                planned->identifier_edc != identifier_edc(crc, planned),
                            .data = MC_DATA_ABSENT};
        if (!planned->data_mark.blank) {
            sector.deleted = planned->data_mark.byte == MC_FLOPPY_DELETED_MARK;
            sector.data = planned->data_edc == data_edc(crc, planned) ? MC_DATA_GOOD : MC_DATA_BAD;
            sector.size = planned->size;
        }
        uint8_t *const room = mc_track_add(track, &sector, error);
        if (!room) {
            return false;
        }
        if (sector.size > 0) {
            memcpy(room, planned->data, sector.size);
        }
    }
    return true;
}

/* What does not fit is counted but not stored. */
static void put_bytes(mc_floppy_bytes *bytes, uint8_t value, uint8_t missing, size_t count)
{
    if (bytes->size + count <= MC_FLOPPY_MAX_BYTES) {
        memset(bytes->data + bytes->size, value, count);
        memset(bytes->missing + bytes->size, missing, count);
    }
    bytes->size += count;
}

static void put_gap(mc_floppy_bytes *bytes, mc_floppy_planned_gap gap)
{
    put_bytes(bytes, gap.fill, 0, gap.bytes);
}

/* A mark and, unless `size` is 0, the data and EDC after it. */
static mc_floppy_extent put_field(mc_floppy_bytes *bytes, const mc_floppy_planned_mark *mark,
                                  uint8_t sync, const uint8_t *data, size_t size, uint16_t edc)
{
    const size_t start = bytes->size;
    const size_t last = start + mark->zeros + mark->syncs;
    const mc_floppy_extent extent = {start, last,
                                     last + 1 + (size > 0 ? size + MC_FLOPPY_EDC_SIZE : 0)};
    if (mark->blank) {
        put_bytes(bytes, bytes->blank_fill, 0, extent.end - start);
        return extent;
    }
    put_bytes(bytes, 0, 0, mark->zeros);
    put_bytes(bytes, sync, mark->missing, mark->syncs);
    put_bytes(bytes, mark->byte, bytes->modulation == MC_FM ? mark->missing : 0, 1);
    put_bytes(bytes, 0, 0, extent.end - bytes->size);
    if (size > 0 && extent.end <= MC_FLOPPY_MAX_BYTES) {
        memcpy(bytes->data + last + 1, data, size);
        mc_put_be(bytes->data + last + 1 + size, MC_FLOPPY_EDC_SIZE, edc);
    }
    return extent;
}

bool mc_floppy_encode_bytes(const mc_floppy_plan *plan, mc_floppy_bytes *bytes, mc_error *error)
{
    bytes->modulation = plan->modulation;
    bytes->blank_fill = plan->blank_fill;
    bytes->size = 0;
    put_gap(bytes, plan->before_index_mark);
    bytes->index_mark = put_field(bytes, &plan->index_mark, MC_FLOPPY_INDEX_SYNC, NULL, 0, 0);
    put_gap(bytes, plan->after_index_mark);
    for (size_t i = 0; i < plan->sector_count; i++) {
        const mc_floppy_planned_sector *const sector = &plan->sectors[i];
        const mc_address address = sector->address;
        const uint8_t field[] = {address.cylinder, address.side, address.number, address.size_code};
        bytes->identifiers[i] = put_field(bytes, &sector->identifier_mark, MC_FLOPPY_SYNC, field,
                                          sizeof field, sector->identifier_edc);
        put_gap(bytes, sector->identifier_gap);
        bytes->blocks[i] = put_field(bytes, &sector->data_mark, MC_FLOPPY_SYNC, sector->data,
                                     sector->size, sector->data_edc);
        put_gap(bytes, sector->data_gap);
    }
    put_bytes(bytes, plan->track_gap_fill, 0, plan->turn - mc_min_size(bytes->size, plan->turn));
    return bytes->size <= MC_FLOPPY_MAX_BYTES ||
           MC_ERROR(error, MC_ERROR_LIMIT, "%s would take %zu bytes; a track may have %d",
                    MC_TRACK_PLACE(plan->cylinder, plan->side), bytes->size, MC_FLOPPY_MAX_BYTES);
}

bool mc_floppy_store_bytes(const mc_floppy_plan *plan, const mc_floppy_bytes *bytes,
                           mc_track *track, mc_error *error)
{
    mc_track_begin(track, MC_TRACK_BYTES, plan->cylinder, plan->side);
    track->modulation = plan->modulation;
    for (size_t i = 0; i < plan->sector_count; i++) {
        const size_t at = bytes->identifiers[i].mark;
        if (bytes->data[at] == MC_FLOPPY_IDENTIFIER_MARK &&
            plan->sectors[i].identifier_mark.missing != 0) {
            track->identifiers[track->identifier_count++] = (uint32_t)at;
        }
    }
    return mc_buffer_append(&track->bytes, bytes->data, bytes->size, error);
}

bool mc_floppy_encode_windows(const mc_floppy_bytes *bytes, mc_bits *windows, mc_error *error)
{
    mc_bits_truncate(windows, 0);
    if (!mc_bits_reserve(windows, bytes->size * MC_FLOPPY_BYTE, error)) {
        return false;
    }
    for (size_t i = 0; i < bytes->size; i++) {
        const unsigned previous = bytes->data[i > 0 ? i - 1 : bytes->size - 1] & 1U;
        mc_bits_push(
            windows,
            mc_floppy_modulate(bytes->modulation, previous, bytes->data[i], bytes->missing[i]),
            MC_FLOPPY_BYTE);
    }
    return true;
}

bool mc_floppy_encode_flux(const mc_floppy_profile *profile, const mc_bits *windows,
                           mc_modulation modulation, mc_flux *flux, mc_error *error)
{
    enum { MFM_WINDOW_TICKS = 40 };
    const double tick = mc_floppy_window_seconds(profile, MC_MFM) / MFM_WINDOW_TICKS;
    const uint32_t window = (uint32_t)lrint(mc_floppy_window_seconds(profile, modulation) / tick);
    if (!mc_flux_reserve(flux, windows->count, error)) {
        return false;
    }
    for (size_t at = 0; at < windows->count; at++) {
        flux->times[flux->count] = (uint32_t)at * window + window / 2;
        flux->count += mc_bit(windows->data, at);
    }
    flux->end = (uint32_t)windows->count * window;
    flux->tick = tick;
    flux->ring = true;
    mc_flux_add_index(flux, 0);
    mc_flux_add_index(flux, flux->end);
    return true;
}

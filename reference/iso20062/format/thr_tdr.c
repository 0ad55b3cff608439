/* ISO/IEC 20062, tables 4 and 5. One list of fields serves for packing and for unpacking. */
#include "reference/iso20062/format/thr_tdr.h"

#include "reference/base/bytes.h"

enum { FIRST_ENTRY_POSITION = 93, ENTRY_BYTES = 22 };

/* Exactly one of `from` and `to` is set. */
typedef struct transfer {
    const uint8_t *from;
    uint8_t *to;
    bool low_first;
} transfer;

/* `position` counts from 1, as in the tables. Returns the field's value. */
static uint32_t move(const transfer *way, size_t position, size_t size, uint32_t value)
{
    if (way->to) {
        (way->low_first ? mc_put_le : mc_put_be)(way->to + position - 1, size, value);
        return value;
    }
    value = 0;
    for (size_t i = 0; i < size; i++) {
        value = value << 8 | way->from[position - 1 + (way->low_first ? size - 1 - i : i)];
    }
    return value;
}

static void move_8(const transfer *way, size_t position, uint8_t *value)
{
    *value = (uint8_t)move(way, position, 1, *value);
}

static void move_16(const transfer *way, size_t position, uint16_t *value)
{
    *value = (uint16_t)move(way, position, 2, *value);
}

static void move_thr(const transfer *way, size_t base, mc_iso20062_thr *thr)
{
    move_8(way, base + 1, &thr->type);
    move_8(way, base + 2, &thr->revision);
    move_8(way, base + MC_ISO20062_AT_THR_PARTITION + 1, &thr->partition);
    move_8(way, base + 4, &thr->oldest_revision);
    move_16(way, base + 5, &thr->init_count);
    move_8(way, base + 7, &thr->format);
    move_8(way, base + 8, &thr->partitions);
    move_16(way, base + 9, &thr->start[0]);
    move_16(way, base + 11, &thr->megabytes[0]);
    move_16(way, base + 15, &thr->start[1]);
    move_16(way, base + 17, &thr->megabytes[1]);
    move_16(way, base + MC_ISO20062_AT_THR_SYSTEM_START + 1, &thr->system_start);
    move_16(way, base + 23, &thr->system_megabytes);
}

static void move_limits(const transfer *way, size_t position, mc_iso20062_limits *limits)
{
    move_16(way, position, &limits->early_warning);
    move_16(way, position + 2, &limits->eop_start);
    move_16(way, position + 4, &limits->eop_end);
}

static void move_tdr(const transfer *way, mc_iso20062_tdr *tdr)
{
    move_8(way, 1, &tdr->type);
    move_8(way, 2, &tdr->revision);
    move_thr(way, MC_ISO20062_AT_THR_COPY, &tdr->thr);
    for (size_t i = 0; i < MC_ISO20062_MAX_PARTITIONS; i++) {
        mc_iso20062_entry *const entry = &tdr->entries[i];
        const size_t position = FIRST_ENTRY_POSITION + i * ENTRY_BYTES;
        move_16(way, position, &entry->last_vpa);
        move_16(way, position + 2, &entry->thr_start);
        move_16(way, position + 4, &entry->data_start);
        move_16(way, position + 6, &entry->tdr_start);
        move_16(way, position + 8, &entry->eod_end);
        move_limits(way, position + 10, &entry->limits);
        entry->last_lba = move(way, position + 16, 4, entry->last_lba);
        move_16(way, position + 20, &entry->last_lba_count);
    }
    move_16(way, 137, &tdr->system_vpa);
    move_limits(way, 147, &tdr->system_limits);
}

void mc_iso20062_pack_thr(const mc_iso20062_thr *thr, bool low_first, uint8_t *bytes)
{
    mc_iso20062_thr copy = *thr;
    memset(bytes, 0, MC_ISO20062_THR_BYTES);
    move_thr(&(transfer){.to = bytes, .low_first = low_first}, 0, &copy);
}

void mc_iso20062_pack_tdr(const mc_iso20062_tdr *tdr, bool low_first, uint8_t *bytes)
{
    mc_iso20062_tdr copy = *tdr;
    memset(bytes, 0, MC_ISO20062_TDR_BYTES);
    move_tdr(&(transfer){.to = bytes, .low_first = low_first}, &copy);
}

void mc_iso20062_unpack_thr(const uint8_t *bytes, bool low_first, mc_iso20062_thr *thr)
{
    *thr = (mc_iso20062_thr){0};
    move_thr(&(transfer){.from = bytes, .low_first = low_first}, 0, thr);
}

void mc_iso20062_unpack_tdr(const uint8_t *bytes, bool low_first, mc_iso20062_tdr *tdr)
{
    *tdr = (mc_iso20062_tdr){0};
    move_tdr(&(transfer){.from = bytes, .low_first = low_first}, tdr);
}

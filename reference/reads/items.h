/* The list of what a read holds, in the order of a .bin file. It lies in a store. */
#ifndef MC_READS_ITEMS_H
#define MC_READS_ITEMS_H

#include "reference/reads/store.h"

#include <string.h>

typedef enum mc_item_kind {
    MC_ITEM_DATA,
    MC_ITEM_MARK,
    MC_ITEM_SET_MARK,
    /* The rest are breaks: places where something may be missing, and no bad record says so. */
    MC_ITEM_LOSS,       /* the decoder has told of a loss */
    MC_ITEM_CORRUPTION, /* the file is cut or corrupt */
    MC_ITEM_LEFTOVER,   /* the same, behind the two marks with which another read ends */
    MC_ITEM_JOIN,       /* one read takes over from another, with no good record in common */
    MC_ITEM_EXCESS,     /* a bad record held more than what has taken its place */
    MC_ITEM_OVERLAP     /* both of the last two */
} mc_item_kind;

typedef struct mc_item {
    uint64_t offset; /* among its read's data; of a break, among its notices */
    uint64_t number; /* of a record, from 1; of anything else, that of the record before it */
    uint64_t digest[2];
    uint32_t size;
    mc_item_kind kind;
    uint8_t cylinder, side, sector; /* on a disk */
    bool bad;                       /* also set for a break */
    bool corrected;
    bool label;   /* of a tape */
    bool uniform; /* one byte throughout */

    /* In a list that is made of several reads. */
    uint8_t read;
    bool shared;      /* another read has it too */
    bool unexplained; /* another read lacks it, and shows no loss there */
    bool disputed;    /* the read `rival` has other good data in its place */
    uint8_t rival;
} mc_item;

static inline bool mc_item_is_break(const mc_item *item)
{
    return item->kind >= MC_ITEM_LOSS;
}

static inline bool mc_item_is_mark(const mc_item *item)
{
    return item->kind == MC_ITEM_MARK || item->kind == MC_ITEM_SET_MARK;
}

/* Both are good, and are marks or have the same data. */
static inline bool mc_items_agree(const mc_item *a, const mc_item *b)
{
    return !a->bad && !b->bad && mc_item_is_mark(a) == mc_item_is_mark(b) &&
           a->digest[0] == b->digest[0] && a->digest[1] == b->digest[1];
}

static inline uint64_t mc_item_count(const mc_store *items)
{
    return items->size / sizeof(mc_item);
}

/* After an error the item is {0}. */
static inline mc_item mc_item_at(mc_store *items, uint64_t index, mc_error *error)
{
    mc_item item = {0};
    const uint8_t *const bytes = mc_store_at(items, index * sizeof item, sizeof item, error);
    if (bytes) {
        memcpy(&item, bytes, sizeof item);
    }
    return item;
}

static inline bool mc_item_append(mc_store *items, const mc_item *item, mc_error *error)
{
    return mc_store_append(items, item, sizeof *item, error);
}

#endif

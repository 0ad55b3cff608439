/* The elements that wait to be classified: a ring, which gives the classifier its look ahead. */
#ifndef MC_ISO14251_READ_ELEMENT_QUEUE_H
#define MC_ISO14251_READ_ELEMENT_QUEUE_H

#include "reference/iso14251/read/element.h"

/* Chosen to hold a group of Wrap Marks with its gaps several times over. */
enum { MC_ISO14251_QUEUE_DEPTH = 32 };

/* Between the longest gap that we assume, 3 mm, and the shortest Wrap Mark, 5.2 mm. */
#define MC_ISO14251_MAX_TAPE_MARK_MM 3.5

/* Starts as {0}. Index 0 is the oldest element. */
typedef struct mc_iso14251_queue {
    mc_iso14251_element elements[MC_ISO14251_QUEUE_DEPTH];
    size_t oldest, count;
} mc_iso14251_queue;

static inline const mc_iso14251_element *mc_iso14251_queue_at(const mc_iso14251_queue *queue,
                                                              size_t index)
{
    return &queue->elements[(queue->oldest + index) % MC_ISO14251_QUEUE_DEPTH];
}

static inline mc_iso14251_element *mc_iso14251_queue_edit(mc_iso14251_queue *queue, size_t index)
{
    return &queue->elements[(queue->oldest + index) % MC_ISO14251_QUEUE_DEPTH];
}

static inline void mc_iso14251_queue_pop(mc_iso14251_queue *queue)
{
    queue->oldest = (queue->oldest + 1) % MC_ISO14251_QUEUE_DEPTH;
    queue->count--;
}

/* By the pattern alone; MC_ISO14251_NOISE for one that the text does not give. */
static inline mc_iso14251_kind mc_iso14251_kind_of_pattern(const mc_iso14251_element *element)
{
    if (mc_iso14251_is_near(element, MC_ISO14251_GAP_TONE)) {
        return MC_ISO14251_GAP;
    }
    if (mc_iso14251_is_near(element, MC_ISO14251_TAPE_MARK_TONE)) {
        return MC_ISO14251_TAPE_MARK;
    }
    return mc_iso14251_is_near(element, MC_ISO14251_ERASE_TONE) ? MC_ISO14251_ERASE_GAP
                                                                : MC_ISO14251_NOISE;
}

/* Whether an element waits at `index`, is yet to be classified, and has the pattern of `kind`. */
static inline bool mc_iso14251_queue_has(const mc_iso14251_queue *queue, size_t index,
                                         mc_iso14251_kind kind)
{
    const mc_iso14251_element *const element = mc_iso14251_queue_at(queue, index);
    return index < queue->count && element->kind == MC_ISO14251_GAP &&
           mc_iso14251_kind_of_pattern(element) == kind;
}

#endif

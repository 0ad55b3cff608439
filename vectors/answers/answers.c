#include "vectors/answers/answers.h"

#include "reference/base/random.h"

/* Long enough to pass through any register twice, and short enough to follow by hand. */
enum { USUAL_SIZE = 9 };

typedef enum fill { SAME, FIRST, LAST, COUNT, RANDOM } fill;
typedef enum extent { USUAL, LEAST, MIDDLE, GREATEST } extent;

static const struct pattern {
    const char *name;
    fill fill;
    uint8_t value;
    extent extent;
} patterns[] = {
    {"zeros", SAME, 0x00},
    {"ones", SAME, 0xFF},
    {"55", SAME, 0x55},
    {"aa", SAME, 0xAA},
    {"first-byte-01", FIRST, 0x01},
    {"first-byte-80", FIRST, 0x80},
    {"last-byte-01", LAST, 0x01},
    {"last-byte-80", LAST, 0x80},
    {"count-from-31", COUNT, '1'}, /* at nine bytes, the "123456789" of the CRC catalogues */
    {"count-from-00", COUNT, 0, MIDDLE},
    {"random-1", RANDOM, 1, LEAST},
    {"random-2", RANDOM, 2, USUAL},
    {"random-3", RANDOM, 3, GREATEST},
};

void mc_answer_put(const mc_answer_writer *writer, const mc_answer *answer, mc_error *error)
{
    if (!mc_failed(error)) {
        writer->put(writer->state, answer, error);
    }
}

static void fill_bytes(const struct pattern *pattern, uint8_t *data, size_t size)
{
    mc_random random = {pattern->value};
    for (size_t i = 0; i < size; i++) {
        const bool set = pattern->fill == SAME || i == (pattern->fill == FIRST ? 0 : size - 1);
        data[i] = pattern->fill == RANDOM  ? (uint8_t)mc_random_below(&random, 256)
                  : pattern->fill == COUNT ? (uint8_t)(pattern->value + i)
                  : set                    ? pattern->value
                                           : 0;
    }
}

bool mc_answer_next_input(mc_answer_inputs *self, mc_error *error)
{
    if (self->index < MC_COUNT(patterns) && !mc_failed(error)) {
        const struct pattern *const pattern = &patterns[self->index++];
        const size_t sizes[] = {
            [USUAL] = USUAL_SIZE, [LEAST] = 0, [MIDDLE] = 256, [GREATEST] = SIZE_MAX};
        self->size =
            mc_min_size(mc_max_size(sizes[pattern->extent], self->min_size), self->max_size);
        self->bytes.size = 0;
        if (mc_buffer_fill(&self->bytes, 0, self->size + MC_BITS_SLACK, error)) {
            fill_bytes(pattern, self->bytes.data, self->size);
            self->name = pattern->name;
            self->data = self->bytes.data;
            return true;
        }
    }
    mc_buffer_free(&self->bytes);
    return false;
}

/* Solving for the CRC.
 *
 * A polynomial with a constant term lets the register run backward, from the recorded CRC through
 * the bytes to the start value. So for each of the 32 768 such polynomials one sample gives the
 * start value, and the others say whether both are right. For example, with 0x1021 two Packet IDs
 * both run back to 0x1D0F. One wrong polynomial in 65 536 would do that too, so the pair is
 * reported only if a third sample, and most of all the samples, agree. */
#include "reference/iso14251/diagnose/crc_fit.h"

#include <string.h>

enum {
    MIN_FITTING = 3,   /* one fixes the start value, and one more matches by chance */
    SHORT_SAMPLE = 256 /* bounds the two that every polynomial is tried on, for speed */
};

static void add(mc_iso14251_crc_samples *samples, const uint8_t *data, size_t size, uint16_t crc,
                bool inverted)
{
    if (samples->count == MC_ISO14251_FIT_SAMPLES || size > MC_ISO14251_FIT_SAMPLE_SIZE) {
        return;
    }
    mc_iso14251_crc_sample *const sample = &samples->samples[samples->count];
    sample->size = size;
    sample->crc = inverted ? (uint16_t)~crc : crc;
    for (size_t i = 0; i < size; i++) {
        sample->data[i] = inverted ? (uint8_t)~data[i] : data[i];
    }
    for (size_t i = 0; i < samples->count; i++) {
        if (samples->samples[i].size == size &&
            memcmp(samples->samples[i].data, sample->data, size) == 0) {
            return;
        }
    }
    samples->count++;
}

void mc_iso14251_crc_samples_add(mc_iso14251_crc_samples *samples,
                                 const mc_iso14251_content *content)
{
    for (size_t i = 0; i < content->packet_count; i++) {
        const mc_iso14251_packet *const packet = &content->packets[i];
        add(samples, packet->id, MC_ISO14251_ID_CRC_AT, packet->id_crc.recorded, true);
        if (packet->has_trailer) {
            add(samples, packet->udr, packet->size - MC_ISO14251_ID_SIZE - MC_ISO14251_CRC_SIZE,
                packet->trailer_crc.recorded, true);
        }
    }
    if (content->body_size > 0) {
        add(samples, content->body, content->body_size - MC_ISO14251_CRC_SIZE,
            content->crc.recorded, false);
    }
}

/* The start value with which `polynomial` gives the sample's CRC. */
static uint16_t start_of(const mc_iso14251_crc_sample *sample, unsigned polynomial)
{
    unsigned value = sample->crc;
    for (size_t i = sample->size; i-- > 0;) {
        for (unsigned bit = 0; bit < 8; bit++) {
            value = (value ^ (value & 1) * (0x10000 | polynomial)) >> 1;
        }
        value ^= (unsigned)sample->data[i] << 8;
    }
    return (uint16_t)value;
}

/* The shortest sample other than `taken`. */
static const mc_iso14251_crc_sample *shortest(const mc_iso14251_crc_samples *samples,
                                              const mc_iso14251_crc_sample *taken)
{
    const mc_iso14251_crc_sample *best = &samples->samples[taken == samples->samples];
    for (size_t i = 0; i < samples->count; i++) {
        if (&samples->samples[i] != taken && samples->samples[i].size < best->size) {
            best = &samples->samples[i];
        }
    }
    return best;
}

bool mc_iso14251_fit_crc(const mc_iso14251_crc_samples *samples, mc_iso14251_crc_fit *fit)
{
    *fit = (mc_iso14251_crc_fit){0};
    if (samples->count < MIN_FITTING) {
        return false;
    }
    const mc_iso14251_crc_sample *const first = shortest(samples, NULL);
    const mc_iso14251_crc_sample *const second = shortest(samples, first);
    bool alone = false;
    for (unsigned polynomial = 1; second->size <= SHORT_SAMPLE && polynomial <= UINT16_MAX;
         polynomial += 2) {
        const uint16_t start = start_of(first, polynomial);
        if (start_of(second, polynomial) != start) {
            continue;
        }
        size_t fitting = 0;
        for (size_t i = 0; i < samples->count; i++) {
            fitting += start_of(&samples->samples[i], polynomial) == start;
        }
        if (fitting >= fit->fitting) {
            alone = fitting > fit->fitting;
            *fit = (mc_iso14251_crc_fit){(uint16_t)polynomial, start, fitting};
        }
    }
    return alone && fit->fitting >= MIN_FITTING && 2 * fit->fitting > samples->count;
}

bool mc_iso14251_no_start_fits(const mc_iso14251_crc_samples *samples, uint16_t polynomial)
{
    for (size_t i = 0; i < samples->count; i++) {
        for (size_t other = 0; other < i; other++) {
            if (start_of(&samples->samples[i], polynomial) ==
                start_of(&samples->samples[other], polynomial)) {
                return false;
            }
        }
    }
    return samples->count > 1 && polynomial % 2 == 1;
}

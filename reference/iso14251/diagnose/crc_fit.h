/* Solving for the CRC's polynomial and start value from what a recording holds. */
#ifndef MC_ISO14251_DIAGNOSE_CRC_FIT_H
#define MC_ISO14251_DIAGNOSE_CRC_FIT_H

#include "reference/iso14251/read/block_parser.h"

enum { MC_ISO14251_FIT_SAMPLES = 12, MC_ISO14251_FIT_SAMPLE_SIZE = 2048 };

typedef struct mc_iso14251_crc_sample {
    size_t size;
    uint16_t crc;
    uint8_t data[MC_ISO14251_FIT_SAMPLE_SIZE]; /* any inversion is undone, in `crc` too */
} mc_iso14251_crc_sample;

/* The first few different byte strings with a CRC. Starts as {0}. */
typedef struct mc_iso14251_crc_samples {
    size_t count;
    mc_iso14251_crc_sample samples[MC_ISO14251_FIT_SAMPLES];
} mc_iso14251_crc_samples;

void mc_iso14251_crc_samples_add(mc_iso14251_crc_samples *samples,
                                 const mc_iso14251_content *content);

typedef struct mc_iso14251_crc_fit {
    uint16_t polynomial, start;
    size_t fitting; /* samples */
} mc_iso14251_crc_fit;

/* Returns true where exactly one pair fits best, and fits at least three samples and most. */
bool mc_iso14251_fit_crc(const mc_iso14251_crc_samples *samples, mc_iso14251_crc_fit *fit);

/* Whether no two samples have one start value under this polynomial. */
bool mc_iso14251_no_start_fits(const mc_iso14251_crc_samples *samples, uint16_t polynomial);

#endif

#include "reference/iso4057/diagnose/capture_quality.h"

/* Half a bit and a whole one can be confused when each may be off by a quarter of a bit. This is
 * that resolution, in bits, less a margin for jitter. */
static const double ambiguous_resolution = 0.235;

/* These were chosen by trial on generated recordings. */
static const double coarse_resolution = 0.19;  /* bits */
static const double min_samples_per_bit = 6.5; /* with which no pulse falls between two samples */
static const double max_threshold =
    0.24; /* of a block's mean pulse; above it, a weak one is lost */

bool mc_iso4057_is_coarse(const mc_iso4057_source *source, double bit_spacing)
{
    return source->resolution > coarse_resolution * bit_spacing;
}

static bool has_dropout(const mc_iso4057_burst *burst, double bit_spacing)
{
    for (size_t i = 1; i < burst->count; i++) {
        if (burst->transitions[i].time - burst->transitions[i - 1].time >
            MC_ISO4057_SILENCE_BITS * bit_spacing) {
            return true;
        }
    }
    return false;
}

/* Whether the peak detector may have added or lost single transitions. */
static bool is_detection_unsure(const mc_iso4057_block *block, const mc_iso4057_source *source,
                                double bit_spacing)
{
    if (source->sample_period == 0 || block->form == MC_ISO4057_FORM_PART ||
        !(block->phase_encoded || block->frame.preamble) ||
        has_dropout(&block->burst, bit_spacing)) {
        return false;
    }
    return source->sample_period * min_samples_per_bit > bit_spacing ||
           source->channels.threshold > max_threshold * mc_iso4057_mean_amplitude(&block->burst);
}

bool mc_iso4057_is_marginal(const mc_iso4057_block *block, const mc_iso4057_source *source,
                            double bit_spacing)
{
    const bool ambles = block->frame.preamble && block->frame.postamble;
    const bool readable = block->form == MC_ISO4057_FORM_WHOLE && block->bits->violations == 0 &&
                          (block->frame.verified || ambles);
    const bool perfect = readable && ambles && block->restores_polarity;
    return block->burst.count >= MC_ISO4057_MIN_BLOCK_TRANSITIONS &&
           ((!readable && source->resolution > ambiguous_resolution * bit_spacing) ||
            (!perfect && is_detection_unsure(block, source, bit_spacing)));
}

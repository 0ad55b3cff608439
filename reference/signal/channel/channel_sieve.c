#include "reference/signal/channel/channel_sieve.h"

/* A channel with this many times fewer edges is a gate or a flag. Chosen by trial on generated
 * captures. */
enum { SPARSE_RATIO = 20 };

void mc_sieve_take_all(const mc_survey *survey, mc_channel_set *channels)
{
    channels->count = survey->changes->count;
    for (unsigned i = 0; i < channels->count; i++) {
        channels->members[i] = (uint16_t)i;
    }
}

void mc_sieve_keep_if(const mc_survey *survey, mc_channel_set *channels, mc_channel_test *passes,
                      unsigned min)
{
    mc_channel_set kept = {0};
    for (unsigned i = 0; i < channels->count; i++) {
        if (passes(survey, channels->members[i])) {
            kept.members[kept.count++] = channels->members[i];
        }
    }
    if (kept.count >= min) {
        *channels = kept;
    }
}

bool mc_sieve_is_active(const mc_survey *survey, unsigned channel)
{
    return survey->activity[channel].edges >= MC_SIEVE_MIN_EDGES;
}

bool mc_sieve_carries_data(const mc_survey *survey, unsigned channel)
{
    return !mc_activity_is_clock(&survey->activity[channel],
                                 survey->changes->channels[channel].resolution);
}

static bool is_scalar(const mc_survey *survey, unsigned channel)
{
    return !mc_ends_with(survey->changes->channels[channel].name, "]");
}

uint64_t mc_sieve_max_edges(const mc_survey *survey, const mc_channel_set *channels)
{
    uint64_t max = 0;
    for (unsigned i = 0; i < channels->count; i++) {
        const uint64_t edges = survey->activity[channels->members[i]].edges;
        max = edges > max ? edges : max;
    }
    return max;
}

static void drop_sparse(const mc_survey *survey, mc_channel_set *channels)
{
    const uint64_t max = mc_sieve_max_edges(survey, channels);
    unsigned kept = 0;
    for (unsigned i = 0; i < channels->count; i++) {
        if (survey->activity[channels->members[i]].edges * SPARSE_RATIO >= max) {
            channels->members[kept++] = channels->members[i];
        }
    }
    channels->count = kept;
}

/* A simulator often dumps one signal under several names, or with its complement. */
static void merge_copies(const mc_survey *survey, mc_channel_set *channels)
{
    for (unsigned i = 1; i < channels->count; i++) {
        if (!mc_activity_is_copy(&survey->activity[channels->members[0]],
                                 &survey->activity[channels->members[i]])) {
            return;
        }
    }
    if (channels->count > 1 && mc_sieve_is_active(survey, channels->members[0])) {
        channels->count = 1;
    }
}

/* Whether runs of several lengths are common, as they are in no tone, however coarsely sampled. */
static bool has_runs(const mc_survey *survey, unsigned channel)
{
    const double resolution = survey->changes->channels[channel].resolution;
    bool varied = false;
    for (size_t level = 0; level < 2; level++) {
        const mc_widths *const widths = &survey->activity[channel].widths[level];
        varied = varied || mc_widths_quantile(widths, 0.9) >
                               1.5 * mc_widths_quantile(widths, 0.1) + resolution;
    }
    return varied && mc_sieve_is_active(survey, channel);
}

/* Two heads may well give the same tone, so only data shows a copy. */
static void drop_copies(const mc_survey *survey, mc_channel_set *channels)
{
    unsigned kept = 0;
    for (unsigned i = 0; i < channels->count; i++) {
        const uint16_t channel = channels->members[i];
        bool copy = false;
        for (unsigned k = 0; k < kept; k++) {
            copy = copy || mc_activity_is_copy(&survey->activity[channels->members[k]],
                                               &survey->activity[channel]);
        }
        channels->members[kept] = channel;
        kept += !copy || !has_runs(survey, channel);
    }
    channels->count = kept;
}

static bool is_idle_or_data(const mc_survey *survey, unsigned channel)
{
    return !mc_sieve_is_active(survey, channel) || has_runs(survey, channel);
}

void mc_sieve_narrow_in_turn(const mc_survey *survey, mc_channel_set *channels)
{
    const unsigned lanes = survey->request->lanes;
    mc_channel_set data = *channels;
    mc_sieve_keep_if(survey, &data, has_runs, 0);
    if (data.count > 0) {
        mc_sieve_keep_if(survey, channels, is_idle_or_data, 1);
    }
    drop_copies(survey, channels);
    if (channels->count > lanes) {
        mc_sieve_keep_if(survey, channels, mc_sieve_is_active, 1);
        drop_sparse(survey, channels);
    }
    if (channels->count > lanes) {
        mc_sieve_keep_if(survey, channels, is_scalar, 1);
    }
}

void mc_sieve_narrow(const mc_survey *survey, unsigned wanted, mc_channel_set *channels)
{
    if (channels->count > wanted && mc_sieve_max_edges(survey, channels) == 0) {
        channels->count = wanted; /* a blank medium, whichever channels they are */
    }
    if (channels->count != wanted) {
        mc_sieve_keep_if(survey, channels, mc_sieve_is_active, 1);
        mc_sieve_keep_if(survey, channels, mc_sieve_carries_data, wanted);
        drop_sparse(survey, channels);
    }
    if (channels->count != wanted) {
        mc_sieve_keep_if(survey, channels, is_scalar, wanted);
    }
    if (wanted == 1) {
        merge_copies(survey, channels);
    }
}

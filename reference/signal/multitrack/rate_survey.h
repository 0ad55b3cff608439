/* Looks ahead in several tracks of samples for the length of a row, passing over a blank start.
 *
 * No filter can be made before the row is known, so a bare comparator feeds the tone finder. The
 * survey doubles the frames that it looks at until the estimate is settled or its buffer is full.
 * Blank frames are then dropped. Those of a lead-in are spooled, to be read later: with no speed
 * stated, a tone in one track could have any density, so the survey goes on until a denser tone or
 * one in most tracks follows. */
#ifndef MC_SIGNAL_MULTITRACK_RATE_SURVEY_H
#define MC_SIGNAL_MULTITRACK_RATE_SURVEY_H

#include "reference/base/io/spool.h"
#include "reference/containers/samples.h"
#include "reference/signal/multitrack/tone_finder.h"

typedef struct mc_chain_survey {
    mc_row_estimate estimate; /* in frames and volts */
    uint64_t skipped;         /* frames that will not be given */
    bool squared;             /* most tracks rest at two levels, either side of `middle` */
    float middle;

    const mc_chain_profile *profile;
    const mc_sample_reader *reader;
    mc_spool *spool; /* frames that come before `frames` */
    size_t spooled;
    float *frames;
    size_t count, given;
    bool ended;
    mc_error error; /* of the reader, kept until the frames before it have been given */
} mc_chain_survey;

/* `nominal` is the row in frames that the stated speed implies, or 0. Free the survey even after
 * a failure. */
bool mc_chain_survey_make(mc_chain_survey *self, const mc_chain_profile *profile,
                          const mc_sample_reader *reader, const unsigned *column, double nominal,
                          mc_error *error);

/* Gives the frames that were looked at, and then the rest. */
mc_sample_reader mc_chain_survey_reader(mc_chain_survey *self);
void mc_chain_survey_free(mc_chain_survey *self);

#endif

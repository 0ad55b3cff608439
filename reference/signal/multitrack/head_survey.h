/* Looks ahead in nine tracks of samples for their row rate, passing over a blank start. */
#ifndef MC_SIGNAL_MULTITRACK_HEAD_SURVEY_H
#define MC_SIGNAL_MULTITRACK_HEAD_SURVEY_H

#include "reference/base/io/spool.h"
#include "reference/containers/samples.h"
#include "reference/signal/multitrack/tones.h"

typedef struct mc_head_survey {
    mc_row_guess guess; /* in frames and volts */
    uint64_t skipped;   /* frames that will not be given */

    const mc_sample_reader *reader;
    mc_spool *earlier; /* frames that come before `frames` */
    size_t earlier_count;
    float *frames;
    size_t count, given;
    bool ended;
    mc_error error; /* of the reader, kept until the frames before it have been given */
} mc_head_survey;

/* `nominal` is the row in frames that the stated speed implies, or 0. Free the survey even after
 * a failure. */
bool mc_head_survey_make(mc_head_survey *survey, const mc_sample_reader *reader,
                         const unsigned column[MC_HEAD_TRACKS], double nominal, mc_error *error);

/* Gives the frames that were looked at, and then the rest. */
mc_sample_reader mc_head_survey_reader(mc_head_survey *survey);
void mc_head_survey_free(mc_head_survey *survey);

#endif

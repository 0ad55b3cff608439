/* A look ahead in a stream of samples, for each channel's swing and waveform.
 *
 * A capture may start with any length of blank medium, so its first part is spooled until it holds
 * a signal. That part is read once for the swings, once for the waveforms, and is then given like
 * all the rest. */
#ifndef MC_SIGNAL_CHANNEL_SAMPLE_SURVEY_H
#define MC_SIGNAL_CHANNEL_SAMPLE_SURVEY_H

#include "reference/base/io/spool.h"
#include "reference/signal/channel/waveform_classifier.h"

enum { MC_SURVEY_FRAMES = 1024 };

typedef struct mc_surveyed_channel {
    const char *name;
    char number[4]; /* the name of a channel that has none */
    bool asked_for;
    mc_swing swing;
    mc_shape shape;
    mc_waveform waveform;
    mc_chunk *chunks;
    size_t chunk_count, chunk_capacity;
} mc_surveyed_channel;

typedef struct mc_sample_survey {
    const mc_sample_reader *reader;
    unsigned count;
    mc_surveyed_channel channels[MC_MAX_SAMPLE_CHANNELS];
    mc_spool *spool;
    bool exhausted;
    mc_error deferred_error; /* of the input; to be reported after all that came before it */
    float frames[MC_SURVEY_FRAMES * MC_MAX_SAMPLE_CHANNELS];
} mc_sample_survey;

/* The voltage to whose two sides a channel's lobes lie. A logic signal rests at one end of its
 * swing, and so has lobes on both sides only of the middle. */
typedef enum mc_lobes { MC_LOBES_ABOUT_REST, MC_LOBES_ABOUT_MIDDLE } mc_lobes;

/* `input` is a stream of samples, and must outlive the result. */
mc_sample_survey *mc_sample_survey_open(mc_input *input, mc_lobes lobes, mc_error *error);

/* Whether it has a signal of its own. An unconnected input often shows a faint copy of its
 * neighbour, or its last bit flickers. */
bool mc_sample_survey_shows(const mc_sample_survey *self, const mc_surveyed_channel *channel);

/* Puts the capture's next frames in `frames`, and returns their number; 0 is the end. */
size_t mc_sample_survey_read(mc_sample_survey *self, mc_error *error);
void mc_sample_survey_close(mc_sample_survey *self);

#endif

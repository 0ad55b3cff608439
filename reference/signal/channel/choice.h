/* The choice of a capture's data and index channels. */
#ifndef MC_SIGNAL_CHANNEL_CHOICE_H
#define MC_SIGNAL_CHANNEL_CHOICE_H

#include "reference/signal/channel/activity.h"

enum { MC_NO_CHANNEL = -1 };

typedef struct mc_choice {
    int lanes[MC_TRANSITIONS_MAX_LANES];
    int index;
} mc_choice;

/* What there is to choose from. */
typedef struct mc_survey {
    const mc_context *context;
    const mc_transitions_request *request;
    const mc_changes *changes;
    mc_activity *activity; /* of each channel */
} mc_survey;

/* Whether enough data has been seen to choose by. */
bool mc_survey_suffices(const mc_survey *survey);
bool mc_choose_channels(const mc_survey *survey, mc_choice *choice, mc_error *error);

#endif

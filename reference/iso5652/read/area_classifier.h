/* ISO 5652: classifies the pieces of a recording by their outline and order, joins those that
 * dropouts have parted, and reports whole areas in turn. */
#ifndef MC_ISO5652_READ_AREA_CLASSIFIER_H
#define MC_ISO5652_READ_AREA_CLASSIFIER_H

#include "reference/iso5652/read/rows.h"

enum { MC_ISO5652_WITHIN_GAP_NM = 6500000 }; /* 11.3: a gap is at least 7.1 mm */

/* The area, and the block that it points to, last until the call returns. */
typedef struct mc_iso5652_area_observer {
    void *state;
    bool (*area)(void *state, const mc_iso5652_area *area, mc_error *error);
} mc_iso5652_area_observer;

/* Set the first three fields and zero the rest. */
typedef struct mc_iso5652_classifier {
    mc_iso5652_area_observer observer;
    mc_iso5652_edge start_edge; /* of the next piece */
    bool lengths_known;

    mc_iso5652_area held;  /* more of it may follow */
    mc_iso5652_area stray; /* what has come after `held` and has no name yet */
    mc_iso5652_area_kind
        stage; /* the furthest part of the tape so far; BLOCK stands for marks too */
    bool block_seen;
    bool unfinished; /* the last block stopped among its groups */
    bool lost;       /* it could not be read, so its end is not sure */
    bool foreign;    /* the last thing recorded was not group coding */
} mc_iso5652_classifier;

/* Whether the ARA area may still come. */
bool mc_iso5652_in_lead_in(const mc_iso5652_classifier *classifier);

/* Reports a block that is held, so that its memory can be used for the next. */
bool mc_iso5652_release_block(mc_iso5652_classifier *classifier, mc_error *error);

/* Each takes the next piece: the rows from `from` up to `to`. */
bool mc_iso5652_add_block(mc_iso5652_classifier *classifier, const mc_burst *view, int64_t from,
                          int64_t to, const mc_iso5652_block *block, mc_error *error);
bool mc_iso5652_add_tone(mc_iso5652_classifier *classifier, const mc_burst *view, int64_t from,
                         int64_t to, mc_error *error);
bool mc_iso5652_add_narrow(mc_iso5652_classifier *classifier, const mc_burst *view, int64_t from,
                           int64_t to, mc_error *error);
bool mc_iso5652_add_stray(mc_iso5652_classifier *classifier, const mc_burst *view, int64_t from,
                          int64_t to, mc_error *error);

/* Reports what is left. */
bool mc_iso5652_end_areas(mc_iso5652_classifier *classifier, mc_iso5652_edge end_edge,
                          mc_error *error);

#endif

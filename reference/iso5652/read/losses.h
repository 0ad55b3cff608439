/* ISO 5652: the decoder's last stage, which enters all that is lost in the context's account. */
#ifndef MC_ISO5652_READ_LOSSES_H
#define MC_ISO5652_READ_LOSSES_H

#include "reference/iso5652/read/area_classifier.h"

typedef struct mc_iso5652_mark_length {
    int64_t start_nm, rows;
} mc_iso5652_mark_length;

/* Set the first four fields and zero the rest. */
typedef struct mc_iso5652_losses {
    mc_iso5652_area_observer observer;
    const mc_context *context;
    bool excerpt;
    bool is_capture;

    mc_iso5652_area_kind last_kind; /* of the last area that belongs on the tape */
    int64_t last_end_nm;
    bool lacks_end; /* a dropout may have taken that area's end */
    bool open;      /* it is a bad record, of which more may follow */
    unsigned marks; /* in a row */

    mc_iso5652_area stray; /* waits for the next area, which shows whether a record had room */
    uint64_t early_strays; /* before any group coding; bad records if some follows */
    bool after_foreign, told_foreign, told_past_end;

    /* The doubted mark is the shortest of those that border on room for a block. */
    mc_iso5652_mark_length last_mark, doubted_mark;
    int64_t longest_mark_rows;
    bool doubts_odd_mark;
} mc_iso5652_losses;

/* An mc_iso5652_area_observer. It hands each area on, perhaps as another kind. */
bool mc_iso5652_account_area(void *state, const mc_iso5652_area *area, mc_error *error);
bool mc_iso5652_end_losses(mc_iso5652_losses *self, mc_iso5652_edge edge, mc_error *error);

#endif

/* The edits of an ISO/IEC 20062 spec, and the stages of the encoder at which they are made. */
#ifndef MC_VECTORS_ISO20062_EDITS_H
#define MC_VECTORS_ISO20062_EDITS_H

#include "reference/base/random.h"
#include "reference/iso20062/format/encoder/track_encoder.h"
#include "vectors/edits.h"
#include "vectors/spec.h"

/* The names of control packet types in a spec, in the order of their numbers. */
#define MC_ISO20062_TYPE_NAMES                                                                     \
    "undefined normal segment-empty flush-spm mark-spm fixed-spm owg1 random-erase bod eod "       \
    "fixed-erase trailer owg2 file-mark set-mark pre-spm-skip post-dummy pre-dummy"

/* The same for the kinds of track, where a data track stands in for the Normal type. */
#define MC_ISO20062_KIND_NAMES                                                                     \
    "undefined data segment-empty flush-spm mark-spm fixed-spm owg1 random-erase bod eod "         \
    "fixed-erase trailer owg2 file-mark set-mark pre-spm-skip post-dummy pre-dummy"

/* The `row` of an mc_edit. */
typedef enum mc_iso20062_edit_kind {
    MC_ISO20062_EDIT_SYSTEM,
    MC_ISO20062_EDIT_SET,
    MC_ISO20062_EDIT_SEGMENT,
    MC_ISO20062_EDIT_OVERHEAD,
    MC_ISO20062_EDIT_POSITION,
    MC_ISO20062_EDIT_ORDER,
    MC_ISO20062_EDIT_GAP,
    MC_ISO20062_EDIT_CONTROL,
    MC_ISO20062_EDIT_SLOT,
    MC_ISO20062_EDIT_COUNT,
    MC_ISO20062_EDIT_PACKET,
    MC_ISO20062_EDIT_WORD,
    MC_ISO20062_EDIT_SYNC,
    MC_ISO20062_EDIT_TONE,
    MC_ISO20062_EDIT_PATTERN,
    MC_ISO20062_EDIT_DROPOUT,
    MC_ISO20062_EDIT_FLIP,
    MC_ISO20062_EDIT_CELL
} mc_iso20062_edit_kind;

/* One end of the part of a recording that is written: so many tracks of a gap. */
typedef struct mc_iso20062_crop {
    mc_iso20062_type kind; /* undefined for the recording's own end */
    unsigned nth;
    uint32_t tracks;
} mc_iso20062_crop;

typedef struct mc_iso20062_editor {
    mc_iso20062_track_encoder *track_encoder;
    mc_edits edits;
    mc_random random;
    mc_error *error; /* a mistake in an edit ends the work at the next track */

    /* How many of each have been seen, the one in hand included. */
    unsigned system_areas[2], system_copy, sets, segments;
    bool directory; /* the system area in hand is one of TDRs */
    unsigned gaps[MC_ISO20062_TYPES], areas[MC_ISO20062_TYPES];
    mc_iso20062_type area_kind;
    uint32_t area_track; /* the track in hand, from 0 in its area */

    mc_iso20062_crop from, to;
    uint32_t skip, max_tracks;
    bool started, was_in_last, stopped;
    uint32_t first_pass;
    uint32_t track; /* the track in hand, from 0 in the file */
} mc_iso20062_editor;

/* edits.c */
bool mc_iso20062_read_edits(mc_iso20062_editor *editor, const mc_yaml *list);

/* The next edit of a kind after `edit`, or with NULL the first. */
mc_edit *mc_iso20062_next_edit(const mc_iso20062_editor *editor, mc_iso20062_edit_kind kind,
                               mc_edit *edit);

#define MC_ISO20062_EACH_EDIT(edit, editor, kind)                                                  \
    for (mc_edit * (edit) = NULL; ((edit) = mc_iso20062_next_edit(editor, kind, edit));)

/* The value of an edit's key. */
int64_t mc_iso20062_number(const mc_iso20062_editor *editor, const mc_edit *edit, const char *key,
                           int64_t otherwise, int64_t min, int64_t max);
bool mc_iso20062_flag(const mc_iso20062_editor *editor, const mc_edit *edit, const char *key,
                      bool otherwise);
int mc_iso20062_choice(const mc_iso20062_editor *editor, const mc_edit *edit, const char *key,
                       int otherwise, const char *choices);

/* Whether an edit's key is absent, which stands for all, or is `number`. */
bool mc_iso20062_names(const mc_iso20062_editor *editor, const mc_edit *edit, const char *key,
                       unsigned number);

/* Whether `in`, `nth`, `track` and `tracks` take in the track in hand. */
bool mc_iso20062_names_track(const mc_iso20062_editor *editor, const mc_edit *edit);

/* The slots that `slot`, `slots` and `step` name, among `count`; none in another track. */
typedef struct mc_iso20062_slots {
    unsigned first, end, step;
} mc_iso20062_slots;

mc_iso20062_slots mc_iso20062_slots_of(const mc_iso20062_editor *editor, const mc_edit *edit,
                                       unsigned count);

/* data_edits.c. `state` is the editor. */
void mc_iso20062_edit_system(void *state, mc_iso20062_system_area *area);
bool mc_iso20062_edit_lbs(void *state, mc_iso20062_lbs *lbs, mc_error *error);
void mc_iso20062_edit_segment(void *state, mc_iso20062_step step, mc_iso20062_segment_plan *plan);
void mc_iso20062_edit_gap(void *state, mc_iso20062_gap *gap);

/* packet_edits.c: edits a track's packets, and adds their CRC and ECC. */
void mc_iso20062_edit_packets(mc_iso20062_editor *editor, mc_iso20062_track_plan *plan);

/* channel_edits.c: modulates a track, damages it and writes it. */
bool mc_iso20062_edit_channel(mc_iso20062_editor *editor, const mc_iso20062_track_plan *plan);

#endif

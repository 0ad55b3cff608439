/* ISO/IEC 20062, 11.2: follows the LBSs and their addresses from segment to segment. */
#ifndef MC_ISO20062_READ_SEGMENT_SEGMENT_READER_H
#define MC_ISO20062_READ_SEGMENT_SEGMENT_READER_H

#include "reference/iso20062/read/lbs_reader.h"

/* Starts as zeros but for `codes`, and what `lbs_reader` needs. */
typedef struct mc_iso20062_segment_reader {
    const mc_iso20062_codes *codes;
    bool synchronised; /* it is known whether an LBS is in progress; if so, `lbs_reader` may hold it
                        */
    bool start_unseen; /* one is, but its start was not seen */
    bool unsure;       /* one is, but a flaw leaves its position in doubt */
    bool loss_uncounted; /* blocks are lost, and their number is not yet known */
    bool begun;          /* a segment has been read, or the start of a partition */
    mc_iso20062_numbering numbering;
    bool numbered_by_gap; /* `numbering.lba` is only what a gap's control packets said */
    bool marks_take_lbas;
    mc_iso20062_corrected_segment corrected;
    mc_iso20062_lbs_reader lbs_reader;
} mc_iso20062_segment_reader;

/* Corrects a segment, tells the observer, and hands on the blocks that end in it. */
void mc_iso20062_read_segment(mc_iso20062_segment_reader *segment_reader,
                              const mc_iso20062_assembled_segment *assembled,
                              const mc_iso20062_segment_location *location);

/* Segments before this track are lost, and none follows them. */
void mc_iso20062_lose_segments(mc_iso20062_segment_reader *segment_reader, uint32_t pass,
                               bool unrecorded);

/* An end of the file cuts through blocks of which too little is there to tell their number. */
void mc_iso20062_cut_blocks(mc_iso20062_segment_reader *segment_reader);

/* Whether the blocks so far may stop short of `next_lba`. */
bool mc_iso20062_may_lack_blocks(const mc_iso20062_segment_reader *segment_reader,
                                 uint32_t next_lba);

/* No LBS goes on past a gap. `next_lba` is what its control packets say, or 0. */
void mc_iso20062_note_gap(mc_iso20062_segment_reader *segment_reader, uint32_t next_lba);
void mc_iso20062_note_mark(mc_iso20062_segment_reader *segment_reader, bool set_mark);
void mc_iso20062_note_partition(mc_iso20062_segment_reader *segment_reader);
void mc_iso20062_note_end(mc_iso20062_segment_reader *segment_reader);

#endif

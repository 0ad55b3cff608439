/* A labelled volume, as far as it has been read. With * for a tape mark:
 *
 *     VOL1 HDR1 HDR2 * data * EOF1 EOF2 * HDR1 HDR2 * data * EOF1 EOF2 * *
 *
 * Whether a block is a label follows from where it stands. After a fault or an unreadable block
 * that position is in doubt, and nothing more is held against the structure until the next file. */
#ifndef MC_VALIDATOR_LABELS_VOLUME_H
#define MC_VALIDATOR_LABELS_VOLUME_H

#include "validator/labels/fields.h"

typedef enum mc_volume_position {
    MC_IN_VOLUME_GROUP,
    MC_AFTER_VOLUME_GROUP, /* and a tape mark, which does not belong there */
    MC_IN_HEADER_GROUP,
    MC_IN_FILE_DATA,
    MC_BEFORE_TRAILER_GROUP,
    MC_IN_TRAILER_GROUP,
    MC_BETWEEN_FILES,
    MC_PAST_VOLUME_END
} mc_volume_position;

/* A label that the file lacks is MC_NO_LABEL. */
typedef struct mc_file_section {
    mc_label_block hdr1, hdr2;
    bool has_second_trailer;
    bool continued; /* its trailer labels are EOV */
    mc_file_blocks blocks;
    uint64_t trailer_in_data; /* the record that would be its EOF1, had a tape mark come first */
    uint64_t extra_marks;     /* before the trailer group */
} mc_file_section;

typedef struct mc_volume {
    mc_judge *judge;
    mc_volume_position position;
    mc_label_block current; /* the latest record, with the volume's scheme */
    mc_label previous;      /* the label before it in its group */
    mc_file_section file;
    bool scratch; /* its first HDR1 is all zeros, and opens no file */
    bool in_doubt;
    uint64_t files;
} mc_volume;

void mc_volume_begin(mc_volume *volume, mc_judge *judge, const mc_label_block *vol1);

/* Lists the current file, if there is one, and judges the rules that need all its blocks. */
void mc_volume_end_file(mc_volume *volume);

/* Fails a rule on the structure, unless the position is in doubt; from then on it is. */
void mc_volume_fault(mc_volume *volume, const char *rule, const char *where, const char *found,
                     const char *required);

/* Passes such a rule, unless the position is in doubt. */
void mc_volume_pass(const mc_volume *volume, const char *rule);

#endif

/* The rules on what labels say, as apart from where they stand. */
#ifndef MC_VALIDATOR_LABELS_FIELDS_H
#define MC_VALIDATOR_LABELS_FIELDS_H

#include "reference/labels.h"
#include "validator/engine/judge.h"

/* A label, and the number of its record on the tape. */
typedef struct mc_label_block {
    mc_label label;
    mc_label_scheme scheme;
    uint64_t record;
} mc_label_block;

/* The data blocks between a file's header and trailer. */
typedef struct mc_file_blocks {
    uint64_t count;
    uint64_t bad;
    size_t longest; /* of the good ones */
    uint64_t longest_record;
} mc_file_blocks;

/* Such as "record 7 (EOF1)". */
const char *mc_label_where(const mc_label_block *block, char *text, size_t size);
#define MC_LABEL_WHERE(block) mc_label_where(block, (char[MC_TEXT_SIZE]){0}, MC_TEXT_SIZE)

void mc_check_vol1(mc_judge *judge, const mc_label_block *vol1);

/* `before` is the HDR1 of the file before, or NULL. */
void mc_check_hdr1(mc_judge *judge, const mc_label_block *hdr1, const mc_label_block *before);
void mc_check_hdr2(mc_judge *judge, const mc_label_block *hdr2);

/* `hdr2` may be MC_NO_LABEL, which states no length. */
void mc_check_block_length(mc_judge *judge, const mc_label_block *hdr2,
                           const mc_file_blocks *blocks);
void mc_check_block_count(mc_judge *judge, const mc_label_block *trailer,
                          const mc_file_blocks *blocks);

/* EOF1 or EOV1 against HDR1, or EOF2 or EOV2 against HDR2. */
void mc_check_trailer_repeats(mc_judge *judge, const mc_label_block *trailer,
                              const mc_label_block *header);

#endif

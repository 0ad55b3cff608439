/* One read of a disk or tape, decoded and kept so that it can be held against others. */
#ifndef MC_READS_READ_H
#define MC_READS_READ_H

#include "reference/floppy/diagnose/survey.h"
#include "reference/reads/items.h"

typedef enum mc_medium { MC_MEDIUM_TAPE, MC_MEDIUM_DISK, MC_MEDIUM_BYTES } mc_medium;

typedef struct mc_read {
    const char *name;
    mc_medium medium;
    bool excerpt;
    mc_store items, data;
    mc_floppy_disk *disk;
    mc_floppy_survey *survey;

    mc_account account; /* as `decode` of this read alone has it */
    mc_condition condition;
    mc_account notices; /* those of its losses and signs that the data itself does not show */
    bool corrupt;       /* the file is cut or corrupt */
} mc_read;

/* With `plain`, the file is taken as the user data alone. A file that is cut or corrupt gives what
 * can be read, but one that gives nothing is an error. `standard` may be NULL. */
mc_read *mc_read_load(const char *path, const char *standard, bool plain, const mc_context *context,
                      mc_error *error);
void mc_read_free(mc_read *read);

/* What the read has told of a break of the kind MC_ITEM_LOSS, _CORRUPTION or _LEFTOVER. */
const char *mc_read_break_text(const mc_read *read, const mc_item *item, char *text, size_t size);

#endif

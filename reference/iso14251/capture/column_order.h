/* Which of a capture's channels shows which track. */
#ifndef MC_ISO14251_CAPTURE_COLUMN_ORDER_H
#define MC_ISO14251_CAPTURE_COLUMN_ORDER_H

#include "reference/base/context.h"
#include "reference/base/text.h"
#include "reference/iso14251/format/constants.h"

typedef struct mc_iso14251_columns {
    unsigned of_track[MC_ISO14251_TRACKS];
    /* Neither a setting nor the names tell which 18 channels are meant. `of_track` then counts
     * among those that the caller finds active. */
    bool among_active;
    char reversed[MC_TEXT_SIZE]; /* the setting `order` for the opposite order; "" if it is set */
} mc_iso14251_columns;

/* By the settings `channel` and `order`; else by names that differ only in a number, such as head1
 * to head18 or data[0] to data[17]; else in the order of the file. `names` may be NULL. */
bool mc_iso14251_choose_columns(const mc_context *context, unsigned channels,
                                const char *const *names, mc_iso14251_columns *columns,
                                mc_error *error);

#endif

/* The members of an archive that lie beside its one input, each with why it is not read. */
#ifndef MC_CONTAINERS_UNREAD_MEMBERS_H
#define MC_CONTAINERS_UNREAD_MEMBERS_H

#include "reference/base/io/files.h"

/* Starts as {0}. */
typedef struct mc_passed_over {
    mc_names names, reasons;
    mc_buffer kinds; /* an mc_file_kind in each byte */
} mc_passed_over;

bool mc_passed_over_add(mc_passed_over *members, const char *name, const mc_error *why,
                        mc_error *error);

/* An MC_ERROR_UNKNOWN. */
mc_error mc_passed_over_why(const mc_passed_over *members, size_t index);
void mc_passed_over_free(mc_passed_over *members);

#endif

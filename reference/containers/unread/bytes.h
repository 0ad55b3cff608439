/* The bytes of a file that its container's reader did not take.
 *
 * A reader need do nothing for the bytes that it reads or skips: the source keeps those books.
 * Bytes that it seeks past or leaves at the end count as unread, unless they are padding or it
 * accounts for them with mc_source_claim() and a notice of its own. */
#ifndef MC_CONTAINERS_UNREAD_BYTES_H
#define MC_CONTAINERS_UNREAD_BYTES_H

#include "reference/containers/container.h"

/* Sends an MC_NOTICE_CORRUPT for each unread range, and leaves the source at its end. */
void mc_report_unread(const mc_input *input);

#endif

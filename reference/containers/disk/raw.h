/* Raw disk images. */
#ifndef MC_CONTAINERS_DISK_RAW_H
#define MC_CONTAINERS_DISK_RAW_H

#include <stddef.h>
#include <stdint.h>

/* The layouts of this size other than the one that such a file is read as, or "". Returns `text`.
 */
const char *mc_raw_rivals(uint64_t size, char *text, size_t text_size);

#endif

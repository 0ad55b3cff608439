/* The account of a disk, for every decoder and checker. docs/condition.md lists the signs. */
#ifndef MC_FLOPPY_READ_DISK_ACCOUNT_H
#define MC_FLOPPY_READ_DISK_ACCOUNT_H

#include "reference/floppy/diagnose/survey.h"

/* Counts each sector of a .bin file, and sends one notice for each track that has lost some. */
void mc_floppy_account_disk(const mc_floppy_survey *survey, const mc_context *context);

/* Whether the data is the text that a converter puts in place of an unreadable sector. */
bool mc_floppy_is_filler(const uint8_t *data, size_t size);

#endif

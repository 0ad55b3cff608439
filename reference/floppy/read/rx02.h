/* DEC RX02: an FM track whose data blocks, after the marks (FD)* and (F9)*, have 256 bytes at twice
 * the density. */
#ifndef MC_FLOPPY_READ_RX02_H
#define MC_FLOPPY_READ_RX02_H

#include "reference/floppy/read/field.h"
#include "reference/signal/cells/pll.h"

enum { MC_RX02_DATA_MARK = 0xFD, MC_RX02_DELETED_MARK = 0xF9 };

/* Reads such blocks among the `fields` of an FM track again, from the flux. `window` is the FM
 * window in ticks. */
bool mc_floppy_read_rx02(const mc_pll_output *clocked, double window, const mc_crc *crc,
                         mc_floppy_fields *fields, mc_error *error);

#endif

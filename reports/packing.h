/* A result as compact bytes, for scratch files. Only this build of the program reads them back. */
#ifndef MC_REPORTS_PACKING_H
#define MC_REPORTS_PACKING_H

#include "validator/result.h"

/* Appends to `bytes`. Rules of `catalogue`, which may be NULL, are stored by number. */
bool mc_result_pack(const mc_result *result, const mc_catalogue *catalogue, mc_buffer *bytes,
                    mc_error *error);
mc_result *mc_result_unpack(const uint8_t *bytes, size_t size, const mc_catalogue *catalogue,
                            mc_error *error);

#endif

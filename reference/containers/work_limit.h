/* How much work a decoder may spend on one input.
 *
 * A few kilobytes can stand for hundreds of millions of transitions, by compression or by tracks
 * that share their bytes, and flux that cannot be read is tried in many ways. So a decoder counts
 * its work in steps, of which one is about the work of clocking a transition of a disk once. Steps
 * are counted and not timed, so that the result is the same on every machine. */
#ifndef MC_CONTAINERS_WORK_LIMIT_H
#define MC_CONTAINERS_WORK_LIMIT_H

#include "reference/containers/container.h"

/* The free steps suffice for the largest sound medium, however well it is compressed: a disk of 16
 * turns, or a cartridge of 137 m. Those for each byte of the file were chosen to leave a wide
 * margin: a disk of noise needs about 10, since noise cannot be compressed. */
enum { MC_WORK_FREE_STEPS = 350000000, MC_WORK_STEPS_PER_BYTE = 500 };

/* The steps that the input may take. For a pipe, this grows as it is read. */
uint64_t mc_work_allowed(const mc_input *input);

/* Sets the MC_ERROR_LIMIT of an input that has taken more. `where` is the last place read. */
void mc_work_give_up(const char *where, mc_error *error);

#endif

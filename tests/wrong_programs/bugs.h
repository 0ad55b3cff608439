/* The bugs that `magcheck run` must catch. Each is put into one of our own three programs. */
#ifndef MC_TESTS_WRONG_PROGRAMS_BUGS_H
#define MC_TESTS_WRONG_PROGRAMS_BUGS_H

#include "reference/base/memory.h"
#include "reference/containers/records.h"

typedef enum mc_program { MC_PLAIN_DECODER, MC_TOLERANT_DECODER, MC_ENCODER } mc_program;

typedef struct mc_bug {
    const char *name; /* NULL ends a list */
    mc_program program;
    const char *caught_by; /* a case that the program passes without the bug, and fails with it */
} mc_bug;

/* Whether the program is running with this bug. */
bool mc_has_bug(const char *name);

/* At the start of a line. All calls of the function from other files then go to wrong_FUNCTION(),
 * which the file defines, and which may call real_FUNCTION(). */
#define MC_WRAP(function)                                                                          \
    __typeof__(function) real_##function __asm__("__real_" #function);                             \
    __typeof__(function) wrong_##function __asm__("__wrap_" #function)

/* Bugs that any program may have are named in a standard's list, and need no code there:
 *
 *     never-reports        a decoder flags nothing, and always exits 0
 *     no-correction        a tolerant decoder gives way to the plain one
 *     first-pass-only      a decoder of cells reads one track, Half-Wrap or helical track
 *
 * and for a tape's records, on their way out of a decoder or into an encoder:
 *
 *     marks-dropped, stops-at-two-marks, bits-reversed, padded-to-even, length-in-16-bits */
typedef struct mc_record_spoiler {
    mc_record_writer writer;
    mc_record_reader reader;
    mc_buffer bytes;
    unsigned marks; /* in a row */
    bool stopped;
} mc_record_spoiler;

/* Each puts the spoiler in the place of the stream. Free its `bytes`. */
void mc_spoil_writer(mc_record_spoiler *self, mc_record_writer *writer);
void mc_spoil_reader(mc_record_spoiler *self, mc_record_reader *reader);

#endif

/* The `payload` of a tape's spec, as records and marks.
 *
 * It is a list. An item is `mark`, `set-mark`, a record's size, or a map:
 *     size    bytes in the record
 *     count   how many such records; 1 unless given
 *     fill    `random` (unless given), `count` (byte i is i mod 256), or a byte's value
 *     text    the record's first bytes; with `size`, spaces fill the rest
 *     ebcdic  true to record the text in EBCDIC (code page 037)
 *     hex     bytes in hexadecimal; with `size`, repeated to fill the record
 *     mark    `file` or `set`, with `count`, in place of all the above
 * Random bytes depend on the record's place in the list alone, so vectors share payloads. */
#ifndef MC_VECTORS_PAYLOAD_H
#define MC_VECTORS_PAYLOAD_H

#include "reference/containers/records.h"
#include "vectors/spec.h"

/* Checks the whole list, and only then puts it to `writer`. NULL is a list of no records. */
bool mc_payload_play(const mc_yaml *list, const mc_record_writer *writer, mc_error *error);

#endif

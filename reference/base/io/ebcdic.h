/* The printable characters of ASCII in EBCDIC, code page 037. */
#ifndef MC_BASE_IO_EBCDIC_H
#define MC_BASE_IO_EBCDIC_H

#include <stdint.h>

/* Each gives a question mark for a character that is not printable in both codes. */
char mc_ebcdic_to_ascii(uint8_t code);
uint8_t mc_ebcdic_from_ascii(char character);

#endif

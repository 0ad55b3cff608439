/* The numbers of ISO 7065/2 that are not in the tables of profile.c and track_encoder.c. */
#ifndef MC_ISO7065_FORMAT_CONSTANTS_H
#define MC_ISO7065_FORMAT_CONSTANTS_H

enum {
    MC_ISO7065_CYLINDERS = 77,    /* 7.3: 00 to 76 */
    MC_ISO7065_LAST_ADDRESS = 74, /* 7.4.2.2.1: good cylinders after this one are spares */
    MC_ISO7065_MAX_BAD_CYLINDERS = MC_ISO7065_CYLINDERS - 1 - MC_ISO7065_LAST_ADDRESS,
    MC_ISO7065_MIN_SIZE_CODE = 1, /* 6.2.2.3: the values of SL */
    MC_ISO7065_MAX_SIZE_CODE = 3
};

/* 7.4.2.4.3: the first bytes of deleted blocks, in the code of 7.1. */
enum { MC_ISO7065_LETTER_D = 0x44, MC_ISO7065_LETTER_F = 0x46 };

#endif

/* The stream of a disk's tracks. Each comes at most once, as a rule by cylinder and side. */
#ifndef MC_CONTAINERS_TRACKS_H
#define MC_CONTAINERS_TRACKS_H

#include "reference/base/bytes.h"
#include "reference/base/memory.h"

enum {
    MC_MAX_CYLINDERS = 256,
    MC_SIDES = 2,
    MC_TRACK_MAX_SECTORS = 256,
    MC_TRACK_MAX_BYTES = 1 << 18, /* of all its sectors together */
    MC_MAX_SIZE_CODE = 7,
    MC_FLUX_MAX_TURNS = 16,
    MC_FLUX_MAX_TRANSITIONS = 1 << 21
};

typedef enum mc_modulation { MC_FM, MC_MFM } mc_modulation;

/* The four bytes of an identifier. */
typedef struct mc_address {
    uint8_t cylinder, side, number, size_code;
} mc_address;

typedef enum mc_sector_data {
    MC_DATA_GOOD,
    MC_DATA_BAD,    /* read, with a wrong check */
    MC_DATA_ABSENT, /* no data block follows the identifier */
    MC_DATA_UNSEEN  /* the file does not hold what follows the identifier */
} mc_sector_data;

/* Both are 0 where the file does not hold an EDC. */
typedef struct mc_edc_pair {
    uint16_t recorded, computed;
} mc_edc_pair;

typedef struct mc_sector {
    mc_address address;
    mc_modulation modulation;
    bool bad_identifier; /* its check is wrong, so the address may be too */
    bool deleted;
    bool rx02;     /* its data has twice the density of its FM identifier, as DEC RX02 has it */
    bool retried;  /* it is good, but not in every turn, or its mark is damaged */
    bool unsteady; /* it verifies in two turns, with other data */
    mc_sector_data data;
    mc_edc_pair identifier_edc, data_edc;
    uint32_t offset, size; /* of the data, among the track's bytes; the size is 0 without data */
} mc_sector;

/* How much a list of sectors can tell. */
typedef enum mc_listing {
    MC_LISTING_INFERRED, /* only the data is stored; the rest follows from the file's size */
    MC_LISTING_READABLE, /* the sectors whose identifiers could be read */
    MC_LISTING_FULL      /* those with a bad identifier too */
} mc_listing;

/* How much the times of transitions can tell. */
typedef enum mc_timing {
    MC_TIMING_NONE,    /* they lie on an even grid */
    MC_TIMING_RATES,   /* they lie on a grid whose pitch changes in steps of one tick */
    MC_TIMING_MEASURED /* each was timed */
} mc_timing;

/* A stretch of a turning track. All times are ticks from its start. */
typedef struct mc_flux {
    uint32_t *times; /* of the transitions; never falling */
    size_t count, capacity;
    uint32_t end;
    uint32_t index[MC_FLUX_MAX_TURNS + 1]; /* rising */
    size_t index_count;
    double tick;       /* seconds */
    double resolution; /* ticks from one sample, or one place on the grid, to the next */
    mc_timing timing;
    bool ring;    /* exactly one turn, whose end joins its start */
    bool uncued;  /* `index` parts the turns, but need not be where the index hole is */
    bool partial; /* none of the turns is stored to its end */
} mc_flux;

typedef enum mc_track_form {
    MC_TRACK_SECTORS,
    MC_TRACK_BYTES, /* one turn from the index, as a controller reads it: gaps, but no clocks */
    MC_TRACK_FLUX
} mc_track_form;

/* Starts as {0}. It owns its memory, so several can be in hand at once. */
typedef struct mc_track {
    mc_track_form form;
    unsigned cylinder, side;
    bool unplaced; /* the file does not say which track this is */

    /* Sectors, in the order of the track. */
    mc_sector sectors[MC_TRACK_MAX_SECTORS];
    size_t sector_count;
    mc_listing listing;
    unsigned rate; /* of the controller, in kbit/s, of which FM gives half; 0 if unknown */

    mc_buffer bytes; /* the sectors' data, or the whole track */

    /* Bytes: where the last byte of each identifier's mark is, in rising order. */
    uint32_t identifiers[MC_TRACK_MAX_SECTORS];
    size_t identifier_count;
    mc_modulation modulation;

    mc_flux flux;
} mc_track;

/* `next` begins with mc_track_begin(). */
typedef struct mc_track_reader {
    void *state;
    bool (*next)(void *state, mc_track *track, mc_error *error);
} mc_track_reader;

/* Takes tracks of one form, by cylinder and side. Some may be left out. */
typedef struct mc_track_writer {
    mc_track_form form;
    bool data_only; /* it keeps nothing of a sector but its data */
    bool one_turn;  /* it keeps one turn of flux on an even grid */
    void *state;
    bool (*put)(void *state, const mc_track *track, mc_error *error);
} mc_track_writer;

/* Empties the track, and keeps its memory. */
void mc_track_begin(mc_track *track, mc_track_form form, unsigned cylinder, unsigned side);
void mc_track_free(mc_track *track);

/* Appends a copy of `sector`, and returns room for its `size` bytes of data. */
uint8_t *mc_track_add(mc_track *track, const mc_sector *sector, mc_error *error);

/* Makes room for `more` transitions. */
bool mc_flux_reserve(mc_flux *flux, size_t more, mc_error *error);

/* Notes an index pulse, unless the list is full or the pulse repeats the last. */
void mc_flux_add_index(mc_flux *flux, uint32_t time);

/* The number of transitions before `time`. */
size_t mc_flux_before(const mc_flux *flux, uint32_t time);

/* The bytes of data that a size code stands for; 0 for a code that stands for none. */
static inline uint32_t mc_size_of_code(unsigned code)
{
    return code <= MC_MAX_SIZE_CODE ? 128U << code : 0;
}

/* The least code that stands for at least `size` bytes. */
uint8_t mc_code_of_size(size_t size);

static inline bool mc_same_address(mc_address a, mc_address b)
{
    return a.cylinder == b.cylinder && a.side == b.side && a.number == b.number &&
           a.size_code == b.size_code;
}

/* Whether `a` is the better of two readings of a sector. */
bool mc_sector_better(const mc_sector *a, const mc_sector *b);

const char *mc_modulation_name(mc_modulation modulation);

#define MC_TRACK_PLACE(cylinder, side)                                                             \
    MC_TEXT("cylinder %02u side %u", (unsigned)(cylinder), (unsigned)(side))
#define MC_SECTOR_PLACE(cylinder, side, number)                                                    \
    MC_TEXT("cylinder %02u side %u sector %u", (unsigned)(cylinder), (unsigned)(side),             \
            (unsigned)(number))

#endif

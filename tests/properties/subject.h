/* What the properties must know of a standard. Each has a file of its own beside this one. */
#ifndef MC_TESTS_PROPERTIES_SUBJECT_H
#define MC_TESTS_PROPERTIES_SUBJECT_H

#include "tests/properties/medium.h"

enum { MC_MAX_TEST_BLOCKS = 8192 };

/* Windows of an mc_medium. */
typedef struct mc_extent {
    size_t first, end;
} mc_extent;

typedef enum mc_window_role {
    MC_WINDOW_STRUCTURE, /* the standard, or the user's data through a code, decides it */
    MC_WINDOW_USER_DATA,
    MC_WINDOW_FREE /* the writer may choose it; docs/faults-and-damage.md lists these */
} mc_window_role;

struct mc_original;

typedef struct mc_subject {
    const char *standard;

    /* For the property of loss, up to a NULL: the keys of a vector each, such as
     * "container: tap, payload: [80]", or "sample: " and the name of a shared sample. */
    const char *const *files;

    /* Each may be NULL. The first stands in for mc_original_make(). The second says which spoilt
     * files no reader could tell from sound ones, and then nothing else is exempt. */
    bool (*make)(struct mc_original *original, const char *keys);
    bool (*cannot_be_seen)(const struct mc_original *original, const mc_buffer *file);

    /* Nothing counts its blocks, so one that is erased from gap to gap leaves no trace. */
    bool uncounted_blocks;
    unsigned unseen_transitions; /* nor does one of which only so many are left */

    /* Whether what a dropout has left of a piece is a legal structure by itself. May be NULL. */
    bool (*is_legal_remainder)(const mc_piece *piece);

    /* Whether dropping or repeating this patch leaves a sound recording of other data. May be NULL.
     */
    bool (*hides_slip)(const mc_medium *medium, mc_patch patch);

    /* For the other properties: the keys of a vector of cells with 25 blocks or more. */
    const char *recording;

    /* Finds the like structures of that recording (blocks, packets or sectors), by its known
     * layout and not by our decoder. Returns their number. */
    size_t (*find_blocks)(const mc_medium *medium, mc_extent blocks[MC_MAX_TEST_BLOCKS]);

    /* `block` is the one that holds the window, or NULL. */
    mc_window_role (*role_of)(const mc_medium *medium, const mc_extent *block, unsigned lane,
                              size_t window);

    /* Adds dropouts, bursts and flips by chance, as many as the code is there to correct. */
    void (*damage)(mc_medium *medium, const mc_extent *blocks, size_t count, mc_random *random);

    /* The ids of the rules that limit errors, parted by spaces. Damage may fail these. */
    const char *error_limits;

    /* Pairs of vectors whose edits together undo each other, wholly or but for what damage could
     * leave, each as "first+second", parted by spaces. May be NULL. */
    const char *cancelling_pairs;
} mc_subject;

#endif

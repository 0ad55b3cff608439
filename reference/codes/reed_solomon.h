/* Reed-Solomon codes over GF(256), built from their parameters.
 *
 * A code word is its data symbols and then its check symbols. Symbol 0 is the coefficient of the
 * highest power of x. A word of fewer than 255 symbols belongs to the shortened code. */
#ifndef MC_CODES_REED_SOLOMON_H
#define MC_CODES_REED_SOLOMON_H

#include "reference/codes/gf256.h"

enum { MC_RS_MAX_CHECKS = 8, MC_RS_MAX_SYMBOLS = MC_GF256_ORDER };

typedef struct mc_rs_model {
    unsigned field_polynomial; /* as for mc_gf256_init() */
    unsigned first_root;       /* the generator's roots are alpha to this power and the next */
    unsigned length;           /* symbols in a code word, the check symbols among them */
    unsigned checks;
} mc_rs_model;

/* Only read after mc_rs_init(), so threads may share one. */
typedef struct mc_rs {
    mc_rs_model model;
    mc_gf256 field;
    uint8_t generator[MC_RS_MAX_CHECKS + 1]; /* the highest coefficient first */
    mc_gf256_factor roots[MC_RS_MAX_CHECKS];
    mc_gf256_factor check_weights[MC_RS_MAX_CHECKS * MC_RS_MAX_CHECKS];
} mc_rs;

/* Returns false for parameters that give no code. */
bool mc_rs_init(mc_rs *code, const mc_rs_model *model);

/* --- One word of `length` symbols --- */

/* Fills in the check symbols. It is the plain twin of mc_rs_encode_rows(). */
void mc_rs_encode(const mc_rs *code, uint8_t *word);

bool mc_rs_is_code_word(const mc_rs *code, const uint8_t *word);

/* Positions in a word, from 0, none of them twice. */
typedef struct mc_rs_positions {
    unsigned count;
    uint8_t position[MC_RS_MAX_CHECKS];
} mc_rs_positions;

/* Corrects the `erasures` (or NULL), whatever they hold, and e errors besides, where 2 e + erasures
 * is at most `checks`. `errors` (or NULL) gets the positions of those e. Returns false, and leaves
 * the word as it was, where no code word is that near; an error that would lie in the part cut
 * off a shortened code is such a case. Worse damage can lead to the wrong code word, and always
 * does where erasures use up every check symbol: confirm the result by other means. */
bool mc_rs_correct(const mc_rs *code, uint8_t *word, const mc_rs_positions *erasures,
                   mc_rs_positions *errors);

/* --- `size` words side by side: word i is rows[0][i] to rows[length - 1][i] --- */

/* Fills in the rows of check symbols. */
void mc_rs_encode_rows(const mc_rs *code, uint8_t *const *rows, size_t size);

/* Returns how many words are no code words. `wrong` (or NULL) gets a byte for each word, which
 * is 0 for a code word alone. */
size_t mc_rs_check_rows(const mc_rs *code, const uint8_t *const *rows, size_t size, uint8_t *wrong);

/* Fills in the erased rows, at most `checks` of them, taking the others to be right. Then it
 * checks every word again, and returns what mc_rs_check_rows() does. */
size_t mc_rs_fill_rows(const mc_rs *code, uint8_t *const *rows, size_t size,
                       const mc_rs_positions *erasures, uint8_t *wrong);

#endif

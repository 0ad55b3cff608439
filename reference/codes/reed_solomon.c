/* Reed-Solomon encoding and decoding: Berlekamp-Massey, Chien and Forney for one word, and linear
 * algebra on whole rows for many. Working polynomials hold the coefficient of x^k at index k.
 *
 * A code word is zero at every root of the generator, so the syndromes, which are a received word's
 * values there, depend on its errors alone. Berlekamp-Massey finds from them the shortest locator
 * polynomial, whose roots stand for the wrong symbols. Chien's search tries each position for a
 * root, and Forney's formula gives the error there. For example, with `first_root` 0, one error e
 * in the coefficient of x^k gives the syndromes e, e alpha^k, e alpha^2k and so on: their ratio
 * tells k, and the first is e. Where all positions are known, as for erasures or check symbols,
 * the errors are a fixed linear function of the syndromes, which serves every word of a row. */
#include "reference/codes/reed_solomon.h"

#include "reference/base/bytes.h"

enum { TERMS = MC_RS_MAX_CHECKS + 1, BATCH = 1024 /* words that are worked on at a time */ };

typedef struct polynomial {
    uint8_t term[TERMS];
} polynomial;

/* The element that stands for a position: x^k is located by alpha^k. */
static uint8_t locator_of(const mc_rs *code, unsigned position)
{
    return mc_gf256_alpha_to(&code->field, code->model.length - 1 - position);
}

/* A position's locator to the power of the first root's exponent. */
static uint8_t first_weight_of(const mc_rs *code, unsigned position)
{
    return mc_gf256_alpha_to(&code->field,
                             (size_t)(code->model.length - 1 - position) * code->model.first_root);
}

/* Multiplies by (constant + slope x). */
static void multiply_linear(const mc_gf256 *field, polynomial *p, uint8_t constant, uint8_t slope)
{
    for (size_t k = TERMS; k-- > 0;) {
        p->term[k] = mc_gf256_multiply(field, p->term[k], constant) ^
                     (k > 0 ? mc_gf256_multiply(field, p->term[k - 1], slope) : 0);
    }
}

static uint8_t value_at(const mc_gf256 *field, const polynomial *p, unsigned degree, uint8_t x)
{
    uint8_t value = 0;
    for (size_t k = degree + 1; k-- > 0;) {
        value = mc_gf256_multiply(field, value, x) ^ p->term[k];
    }
    return value;
}

/* The coefficient of x^k in the product of `p` and the syndromes. */
static uint8_t product_term(const mc_gf256 *field, const polynomial *p, const uint8_t *syndromes,
                            unsigned k)
{
    uint8_t sum = 0;
    for (unsigned i = 0; i <= k; i++) {
        sum ^= mc_gf256_multiply(field, p->term[i], syndromes[k - i]);
    }
    return sum;
}

/* The error in erasure j is the sum over i of weight (j, i) times syndrome i. The weights are the
 * coefficients of the Lagrange polynomial that vanishes at the other erasures' locators. */
static void find_weights(const mc_rs *code, const mc_rs_positions *erasures,
                         mc_gf256_factor *weights)
{
    const mc_gf256 *field = &code->field;
    for (unsigned j = 0; j < erasures->count; j++) {
        polynomial basis = {{1}};
        for (unsigned other = 0; other < erasures->count; other++) {
            if (other != j) {
                multiply_linear(field, &basis, locator_of(code, erasures->position[other]), 1);
            }
        }
        const uint8_t divisor = mc_gf256_multiply(
            field,
            value_at(field, &basis, erasures->count, locator_of(code, erasures->position[j])),
            first_weight_of(code, erasures->position[j]));
        for (unsigned i = 0; i < erasures->count; i++) {
            weights[j * MC_RS_MAX_CHECKS + i] =
                mc_gf256_factor_of(field, mc_gf256_divide(field, basis.term[i], divisor));
        }
    }
}

static mc_rs_positions check_positions(const mc_rs *code)
{
    mc_rs_positions positions = {.count = code->model.checks};
    for (unsigned i = 0; i < positions.count; i++) {
        positions.position[i] = (uint8_t)(code->model.length - positions.count + i);
    }
    return positions;
}

bool mc_rs_init(mc_rs *code, const mc_rs_model *model)
{
    *code = (mc_rs){.model = *model};
    if (model->checks == 0 || model->checks > MC_RS_MAX_CHECKS || model->length <= model->checks ||
        model->length > MC_RS_MAX_SYMBOLS ||
        !mc_gf256_init(&code->field, model->field_polynomial)) {
        return false;
    }
    polynomial generator = {{1}};
    for (unsigned i = 0; i < model->checks; i++) {
        const uint8_t root = mc_gf256_alpha_to(&code->field, (size_t)model->first_root + i);
        code->roots[i] = mc_gf256_factor_of(&code->field, root);
        multiply_linear(&code->field, &generator, root, 1);
    }
    for (unsigned k = 0; k <= model->checks; k++) {
        code->generator[k] = generator.term[model->checks - k];
    }
    const mc_rs_positions checks = check_positions(code);
    find_weights(code, &checks, code->check_weights);
    return true;
}

void mc_rs_encode(const mc_rs *code, uint8_t *word)
{
    const unsigned checks = code->model.checks;
    const unsigned data = code->model.length - checks;
    uint8_t remainder[TERMS] = {0};
    for (unsigned i = 0; i < data; i++) {
        const uint8_t quotient = word[i] ^ remainder[0];
        for (unsigned k = 0; k < checks; k++) {
            remainder[k] = remainder[k + 1] ^
                           mc_gf256_multiply(&code->field, quotient, code->generator[k + 1]);
        }
    }
    memcpy(word + data, remainder, checks);
}

/* Gives the word's value at each root. Returns true if all are 0, as they are for a code word. */
static bool find_syndromes(const mc_rs *code, const uint8_t *word, uint8_t *syndromes)
{
    unsigned any = 0;
    for (unsigned k = 0; k < code->model.checks; k++) {
        uint8_t value = 0;
        for (unsigned i = 0; i < code->model.length; i++) {
            value = mc_gf256_scale(&code->roots[k], value) ^ word[i];
        }
        syndromes[k] = value;
        any |= value;
    }
    return any == 0;
}

bool mc_rs_is_code_word(const mc_rs *code, const uint8_t *word)
{
    uint8_t syndromes[MC_RS_MAX_CHECKS];
    return find_syndromes(code, word, syndromes);
}

/* Berlekamp-Massey, started from the erasures. Returns how many positions `locator` stands for. */
static unsigned find_locator(const mc_rs *code, const uint8_t *syndromes,
                             const mc_rs_positions *erasures, polynomial *locator)
{
    const mc_gf256 *field = &code->field;
    *locator = (polynomial){{1}};
    for (unsigned i = 0; i < erasures->count; i++) {
        multiply_linear(field, locator, 1, locator_of(code, erasures->position[i]));
    }
    polynomial correction = *locator;
    unsigned degree = erasures->count;
    for (unsigned step = erasures->count; step < code->model.checks; step++) {
        const uint8_t discrepancy = product_term(field, locator, syndromes, step);
        const polynomial before = *locator;
        multiply_linear(field, &correction, 0, 1);
        for (size_t k = 0; k < TERMS; k++) {
            locator->term[k] ^= mc_gf256_multiply(field, discrepancy, correction.term[k]);
        }
        if (discrepancy != 0 && 2 * degree <= step + erasures->count) {
            degree = step + 1 + erasures->count - degree;
            correction = before;
            multiply_linear(field, &correction, mc_gf256_divide(field, 1, discrepancy), 0);
        }
    }
    return degree;
}

static bool is_among(const mc_rs_positions *positions, unsigned position)
{
    return memchr(positions->position, (int)position, positions->count) != NULL;
}

/* Chien's search over the positions that the word really has, and Forney's formula at each root.
 * Returns false unless every root lies among them. */
static bool correct(const mc_rs *code, uint8_t *word, const uint8_t *syndromes,
                    const mc_rs_positions *erasures, mc_rs_positions *errors)
{
    const mc_gf256 *field = &code->field;
    polynomial locator;
    const unsigned degree = find_locator(code, syndromes, erasures, &locator);
    if (2 * degree > code->model.checks + erasures->count) {
        return false;
    }
    polynomial evaluator = {{0}};
    polynomial odd_terms = {{0}}; /* x times the locator's derivative */
    for (unsigned k = 0; k < degree; k++) {
        evaluator.term[k] = product_term(field, &locator, syndromes, k);
        odd_terms.term[k + 1] = k % 2 == 0 ? locator.term[k + 1] : 0;
    }
    unsigned found = 0;
    for (unsigned position = 0; position < code->model.length && found < degree; position++) {
        const uint8_t x = mc_gf256_divide(field, 1, locator_of(code, position));
        if (value_at(field, &locator, degree, x) != 0) {
            continue;
        }
        const uint8_t divisor = mc_gf256_multiply(field, value_at(field, &odd_terms, degree, x),
                                                  first_weight_of(code, position));
        if (divisor == 0) {
            return false;
        }
        word[position] ^= mc_gf256_divide(field, value_at(field, &evaluator, degree, x), divisor);
        found++;
        if (!is_among(erasures, position)) {
            errors->position[errors->count++] = (uint8_t)position;
        }
    }
    return found == degree;
}

bool mc_rs_correct(const mc_rs *code, uint8_t *word, const mc_rs_positions *erasures,
                   mc_rs_positions *errors)
{
    const mc_rs_positions none = {0};
    mc_rs_positions located = none;
    erasures = erasures ? erasures : &none;
    if (errors) {
        *errors = none;
    }
    if (erasures->count > code->model.checks) {
        return false;
    }
    uint8_t syndromes[MC_RS_MAX_CHECKS] = {0};
    if (find_syndromes(code, word, syndromes)) {
        return true;
    }
    uint8_t corrected[MC_RS_MAX_SYMBOLS];
    memcpy(corrected, word, code->model.length);
    if (!correct(code, corrected, syndromes, erasures, &located) ||
        !mc_rs_is_code_word(code, corrected)) {
        return false;
    }
    memcpy(word, corrected, code->model.length);
    if (errors) {
        *errors = located;
    }
    return true;
}

/* The first `count` syndromes of `size` words, from word `from` on. */
static void batch_syndromes(const mc_rs *code, const uint8_t *const *rows, size_t from, size_t size,
                            unsigned count, uint8_t syndromes[][BATCH])
{
    const uint8_t *batch[MC_RS_MAX_SYMBOLS];
    for (unsigned i = 0; i < code->model.length; i++) {
        batch[i] = rows[i] + from;
    }
    for (unsigned k = 0; k < count; k++) {
        mc_gf256_evaluate(syndromes[k], &code->roots[k], batch, code->model.length, size);
    }
}

static void solve_rows(const mc_rs *code, uint8_t *const *rows, size_t size,
                       const mc_rs_positions *erasures, const mc_gf256_factor *weights)
{
    uint8_t syndromes[MC_RS_MAX_CHECKS][BATCH];
    for (size_t from = 0; from < size; from += BATCH) {
        const size_t part = mc_min_size(BATCH, size - from);
        for (unsigned j = 0; j < erasures->count; j++) {
            memset(rows[erasures->position[j]] + from, 0, part);
        }
        batch_syndromes(code, (const uint8_t *const *)rows, from, part, erasures->count, syndromes);
        for (unsigned j = 0; j < erasures->count; j++) {
            for (unsigned i = 0; i < erasures->count; i++) {
                mc_gf256_multiply_add(rows[erasures->position[j]] + from,
                                      &weights[j * MC_RS_MAX_CHECKS + i], syndromes[i], part);
            }
        }
    }
}

void mc_rs_encode_rows(const mc_rs *code, uint8_t *const *rows, size_t size)
{
    const mc_rs_positions checks = check_positions(code);
    solve_rows(code, rows, size, &checks, code->check_weights);
}

size_t mc_rs_check_rows(const mc_rs *code, const uint8_t *const *rows, size_t size, uint8_t *wrong)
{
    static const uint8_t zeros[BATCH] = {0};
    uint8_t syndromes[MC_RS_MAX_CHECKS][BATCH];
    size_t count = 0;
    for (size_t from = 0; from < size; from += BATCH) {
        const size_t part = mc_min_size(BATCH, size - from);
        batch_syndromes(code, rows, from, part, code->model.checks, syndromes);
        uint8_t any[BATCH];
        const uint8_t *flags = zeros;
        for (unsigned k = 0; k < code->model.checks; k++) {
            if (memcmp(syndromes[k], zeros, part) == 0) {
                continue;
            }
            for (size_t i = 0; i < part; i++) {
                any[i] = flags[i] | syndromes[k][i];
            }
            flags = any;
        }
        for (size_t i = 0; flags != zeros && i < part; i++) {
            count += flags[i] != 0;
        }
        if (wrong) {
            memcpy(wrong + from, flags, part);
        }
    }
    return count;
}

size_t mc_rs_fill_rows(const mc_rs *code, uint8_t *const *rows, size_t size,
                       const mc_rs_positions *erasures, uint8_t *wrong)
{
    mc_gf256_factor weights[MC_RS_MAX_CHECKS * MC_RS_MAX_CHECKS];
    find_weights(code, erasures, weights);
    solve_rows(code, rows, size, erasures, weights);
    return mc_rs_check_rows(code, (const uint8_t *const *)rows, size, wrong);
}

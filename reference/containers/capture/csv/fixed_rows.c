/* First the ends of all cells are found, 64 characters at a time. Then each column is converted,
 * four rows at a time, on the assumption that its decimal point stands where it does in the first
 * row. Whether that was so, and all else were digits, is checked on the way. For "-12.75":
 *
 *     the 16 characters up to the cell's end      0 0 1 6 0 , 0 . 3 , - 1 2 . 7 5
 *     the digits of the cell, and 0 for the rest  0 0 0 0 0 0 0 0 0 0 0 1 2 0 7 5
 *     the place of the point closed up            0 0 0 0 0 0 0 0 0 0 0 0 1 2 7 5
 *     neighbours joined in pairs, fours, eights   00000000 00001275
 *
 * The value is 1275 times -0.01, which rounds exactly as the product in rows.c does. */
#include "reference/containers/capture/csv/fixed_rows.h"

#include "reference/base/bytes.h"
#include "reference/base/cpu.h"

#if MC_HAVE_AVX2
#include <immintrin.h>

enum {
    WIDTH = MC_CSV_FIXED_WIDTH,
    SPAN = 64,  /* characters that are searched at once */
    GROUP = 4,  /* rows that are converted at once */
    LISTED = 10 /* ends of a span that are listed without a branch; tuned */
};

typedef struct cell_list {
    const char *text;
    size_t per_row, rows;
    /* Where each cell starts. The separator or LF that ends it is just before the next. */
    uint32_t starts[MC_CSV_TABLE_ROWS * (MC_CSV_MAX_CELLS + 1) + SPAN + LISTED + 1];
} cell_list;

MC_TARGET_AVX2 static inline uint64_t places_of(const char *span, char wanted)
{
    const __m256i all = _mm256_set1_epi8(wanted);
    const __m256i low = _mm256_cmpeq_epi8(_mm256_loadu_si256((const void *)span), all);
    const __m256i high = _mm256_cmpeq_epi8(_mm256_loadu_si256((const void *)(span + 32)), all);
    return (uint32_t)_mm256_movemask_epi8(low) | (uint64_t)_mm256_movemask_epi8(high) << 32;
}

/* Returns false unless the rows that it lists are lines. */
MC_TARGET_AVX2 static bool list_cells(cell_list *self, size_t size, char separator)
{
    const size_t wanted = MC_CSV_TABLE_ROWS * self->per_row;
    const char *const text = self->text;
    size_t count = 0;
    size_t lines = 0;
    self->starts[0] = 0;
    for (uint32_t at = 0; count < wanted && at + SPAN <= size; at += SPAN) {
        const uint64_t line_ends = places_of(text + at, '\n');
        uint64_t ends = line_ends | places_of(text + at, separator);
        uint32_t *next = self->starts + count + 1;
        count += (size_t)_mm_popcnt_u64(ends);
        lines += (size_t)_mm_popcnt_u64(line_ends);
        do { /* What it lists beyond the span's last end is overwritten or never read. */
#pragma GCC unroll LISTED
            for (int i = 0; i < LISTED; i++, ends = _blsr_u64(ends)) {
                *next++ = at + 1 + (uint32_t)_tzcnt_u64(ends);
            }
        } while (ends);
    }
    self->rows = mc_min_size(lines, MC_CSV_TABLE_ROWS) / GROUP * GROUP;
    bool regular = lines == count / self->per_row;
    for (size_t row = 1; regular && row <= lines; row++) {
        regular = text[self->starts[row * self->per_row] - 1] == '\n';
    }
    return regular && self->rows > 0;
}

/* Whether every row has these `size` characters before its LF. */
static bool all_end_with(const cell_list *self, const char *tail, size_t size)
{
    for (size_t i = 0; i < size; i++) {
        for (size_t row = 1; row <= self->rows; row++) {
            if ((self->text + self->starts[row * self->per_row] - 1 - size)[i] != tail[i]) {
                return false;
            }
        }
    }
    return true;
}

/* How a column is written. The vectors are for two numbers, each at the end of its WIDTH bytes. */
typedef struct column_form {
    __m256i zero, nine; /* the characters of the number 0, and how far each may be above that */
    __m256i places;     /* from where each digit is taken; a place below 0 gives 0 */
    size_t min_size;    /* of a number: a digit and the point, or the point and the decimals */
    double factors[2];  /* what the last digit is worth, without a minus sign and with one */
} column_form;

/* Takes the form from the cell that starts at `at` and has `size` characters. */
MC_TARGET_AVX2 static column_form form_of(const char *at, size_t size)
{
    int decimals = 0;
    while (decimals < WIDTH - 1 && (size_t)decimals < size &&
           at[size - 1 - (size_t)decimals] >= '0') {
        decimals++;
    }
    const char point = (char)((size_t)decimals < size ? at[size - 1 - (size_t)decimals] : '\0');
    const bool pointed = point == '.' || point == ',';
    const __m256i each = _mm256_broadcastsi128_si256(
        _mm_setr_epi8(0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15));
    const __m256i place = _mm256_set1_epi8((char)(pointed ? WIDTH - 1 - decimals : -1));
    const __m256i is_point = _mm256_cmpeq_epi8(each, place);
    const __m256i moves = _mm256_or_si256(is_point, _mm256_cmpgt_epi8(place, each));
    const double last_digit = mc_csv_power_of_ten(pointed ? -decimals : 0);
    return (column_form){
        .zero = _mm256_blendv_epi8(_mm256_set1_epi8('0'), _mm256_set1_epi8(point), is_point),
        .nine = _mm256_andnot_si256(is_point, _mm256_set1_epi8(9)),
        .places = _mm256_add_epi8(each, moves),
        .min_size = pointed ? mc_max_size((size_t)decimals + 1, 2) : 1,
        .factors = {last_digit, -last_digit}};
}

/* A cell without its padding and its sign. */
typedef struct number {
    const char *end;
    size_t size;
    double factor;
} number;

static inline number number_in(const char *at, const char *end, const column_form *form)
{
    while (*at == ' ') {
        at++;
    }
    const size_t negative = *at == '-';
    return (number){end, (size_t)(end - at) - negative, form->factors[negative]};
}

static inline bool fits(number cell, const column_form *form)
{
    return cell.size - form->min_size <= WIDTH - form->min_size;
}

/* The digits of two numbers, joined in fours. A character that is out of place shows in `wrong`. */
MC_TARGET_AVX2 static inline __m256i fours_of(number low, number high, const column_form *form,
                                              __m256i *wrong)
{
    /* From offset n, this selects the last n of WIDTH bytes. */
    static const int8_t last[2 * WIDTH] = {[WIDTH] = -1, -1, -1, -1, -1, -1, -1, -1,
                                           -1,           -1, -1, -1, -1, -1, -1, -1};
    const __m256i text =
        _mm256_loadu2_m128i((const void *)(high.end - WIDTH), (const void *)(low.end - WIDTH));
    const __m256i inside =
        _mm256_loadu2_m128i((const void *)(last + high.size), (const void *)(last + low.size));
    const __m256i digits = _mm256_and_si256(_mm256_sub_epi8(text, form->zero), inside);
    *wrong = _mm256_or_si256(*wrong, _mm256_subs_epu8(digits, form->nine));
    const __m256i pairs = _mm256_maddubs_epi16(_mm256_shuffle_epi8(digits, form->places),
                                               _mm256_set1_epi16(1 << 8 | 10));
    return _mm256_madd_epi16(pairs, _mm256_set1_epi32(1 << 16 | 100));
}

/* Four whole numbers, from the fours of the first two and of the last two. */
MC_TARGET_AVX2 static inline __m256d wholes_of(__m256i first, __m256i second)
{
    const __m256i eights =
        _mm256_madd_epi16(_mm256_packus_epi32(first, second), _mm256_set1_epi32(1 << 16 | 10000));
    const __m256i sorted =
        _mm256_permutevar8x32_epi32(eights, _mm256_setr_epi32(0, 4, 2, 6, 1, 5, 3, 7));
    const __m256d upper = _mm256_cvtepi32_pd(_mm256_castsi256_si128(sorted));
    const __m256d lower = _mm256_cvtepi32_pd(_mm256_extracti128_si256(sorted, 1));
    return _mm256_add_pd(_mm256_mul_pd(upper, _mm256_set1_pd(1e8)), lower);
}

/* `behind` characters lie between each number and the next cell. */
MC_TARGET_AVX2 static bool read_column(const cell_list *self, size_t cell, size_t behind,
                                       mc_csv_table *table)
{
    const char *const text = self->text;
    const char *const ends = text - behind;
    const size_t step = self->per_row;
    const uint32_t *starts = self->starts + cell;
    const column_form form = form_of(text + starts[0], starts[1] - behind - starts[0]);
    __m256i wrong = _mm256_setzero_si256();
    double *const column = table->columns[cell];
    for (double *values = column, *const end = column + self->rows; values < end; values += GROUP) {
        __m256i fours[2];
        __m128d factors[2];
#pragma GCC unroll 2
        for (size_t pair = 0; pair < 2; pair++, starts += 2 * step) {
            const number low = number_in(text + starts[0], ends + starts[1], &form);
            const number high = number_in(text + starts[step], ends + starts[step + 1], &form);
            if (!fits(low, &form) || !fits(high, &form)) {
                return false;
            }
            fours[pair] = fours_of(low, high, &form, &wrong);
            factors[pair] = _mm_setr_pd(low.factor, high.factor);
        }
        const __m256d products =
            _mm256_mul_pd(wholes_of(fours[0], fours[1]), _mm256_setr_m128d(factors[0], factors[1]));
        _mm256_storeu_pd(values, _mm256_add_pd(products, _mm256_setzero_pd())); /* -0 becomes 0 */
    }
    table->last_digits[cell] = form.factors[0];
    return _mm256_testz_si256(wrong, wrong);
}

static bool take_rows_avx2(mc_csv_text *rest, char separator, size_t cells, mc_csv_table *table)
{
    const size_t size = (size_t)(rest->end - rest->at);
    const char *const line_end = memchr(rest->at, '\n', size);
    if (!line_end || line_end - rest->at < 2) {
        return false;
    }
    /* Before its LF, a line may have a separator and then a CR. */
    const size_t returns = line_end[-1] == '\r';
    const size_t separators = (line_end - returns)[-1] == separator;
    cell_list self;
    self.text = rest->at;
    self.per_row = cells + separators;
    if (!list_cells(&self, size, separator) ||
        !all_end_with(&self, line_end - returns - separators, returns + separators)) {
        return false;
    }
    for (size_t cell = 0; cell < cells; cell++) {
        if (!read_column(&self, cell, cell + 1 == self.per_row ? 1 + returns : 1, table)) {
            return false;
        }
    }
    table->rows = self.rows;
    rest->at += self.starts[self.rows * self.per_row];
    return true;
}
#endif

bool mc_csv_take_fixed_rows(mc_csv_text *rest, char separator, size_t cells, mc_csv_table *table)
{
#if MC_HAVE_AVX2
    return mc_cpu_has_avx2() && take_rows_avx2(rest, separator, cells, table);
#else
    (void)rest;
    (void)separator;
    (void)cells;
    (void)table;
    return false;
#endif
}

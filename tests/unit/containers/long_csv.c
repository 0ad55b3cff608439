/* The tuned paths for long captures in CSV, held to their plain twins. */
#include "reference/base/cpu.h"
#include "reference/base/random.h"
#include "reference/containers/capture/csv/fixed_rows.h"
#include "reference/containers/input.h"
#include "tests/support/test.h"

#include <string.h>

enum { CELLS = 3, LEAD = MC_CSV_FIXED_WIDTH };

static void put(mc_buffer *text, const char *part)
{
    mc_error error = {0};
    REQUIRE(mc_buffer_append(text, part, strlen(part), &error));
}

static void put_digits(mc_buffer *text, mc_random *random, uint32_t count)
{
    const uint32_t bound = mc_random_below(random, 8) == 0 ? 1 : 10; /* so that -0 occurs */
    for (uint32_t i = 0; i < count; i++) {
        put(text, (char[]){(char)('0' + mc_random_below(random, bound)), '\0'});
    }
}

/* Some rows, in a way of writing that `random` chooses. They stand behind LEAD other bytes. */
static mc_buffer make_rows(mc_random *random, char separator)
{
    const char *const point = separator != ',' && mc_random_below(random, 2) ? "," : ".";
    const char *const padding = mc_random_below(random, 4) ? "" : " ";
    const bool separator_ends = mc_random_below(random, 4) == 0;
    const char *const line_end = mc_random_below(random, 2) ? "\n" : "\r\n";
    uint32_t decimals[CELLS]; /* LEAD stands for no point */
    for (size_t cell = 0; cell < CELLS; cell++) {
        decimals[cell] = mc_random_below(random, LEAD + 1);
    }
    mc_buffer text = {0};
    put(&text, "-1.2,345.678901\n");
    for (uint32_t rows = 8 + mc_random_below(random, 24); rows > 0; rows--) {
        for (size_t cell = 0; cell < CELLS; cell++) {
            const bool pointed = decimals[cell] < LEAD;
            put(&text, padding);
            put(&text, mc_random_below(random, 2) ? "-" : "");
            put_digits(&text, random,
                       pointed ? mc_random_below(random, LEAD - decimals[cell])
                               : 1 + mc_random_below(random, LEAD));
            put(&text, pointed ? point : "");
            put_digits(&text, random, pointed ? decimals[cell] : 0);
            put(&text, cell + 1 < CELLS || separator_ends ? (char[]){separator, '\0'} : "");
        }
        put(&text, line_end);
    }
    return text;
}

/* Returns whether the tuned path took any rows. */
static bool compare_rows(const mc_buffer *text, char separator)
{
    static mc_csv_table table;
    const mc_csv_form form = {.separator = separator, .roles = {MC_CSV_TIME}};
    mc_csv_text plain = {(const char *)text->data + LEAD, (const char *)text->data + text->size};
    mc_csv_text tuned = plain;
    const bool taken = mc_csv_take_fixed_rows(&tuned, separator, CELLS, &table);
    for (size_t i = 0; taken && i < table.rows; i++) {
        mc_csv_text line;
        mc_csv_row row;
        REQUIRE(mc_csv_take_line(&plain, false, &line) && mc_csv_parse_row(line, &form, &row));
        REQUIRE(row.count == CELLS && row.time_digit == table.last_digits[0]);
        for (size_t cell = 0; cell < CELLS; cell++) {
            REQUIRE(row.values[cell] == table.columns[cell][i]);
            REQUIRE(!signbit(row.values[cell]) == !signbit(table.columns[cell][i]));
        }
    }
    REQUIRE(tuned.at == plain.at);
    return taken;
}

static void fixed_rows_are_read_as_by_the_plain_parser(void)
{
    enum { ROUNDS = 4000 };
    static const char strays[] = "0.,;\t\r\n -+e\"/:\xB0";
    mc_random random = {22};
    unsigned taken = 0;
    for (unsigned round = 0; round < ROUNDS; round++) {
        const char separator = ",;\t"[round % 3];
        mc_buffer text = make_rows(&random, separator);
        taken += compare_rows(&text, separator);
        for (int i = 0; i < 3; i++) {
            text.data[LEAD + mc_random_below(&random, (uint32_t)text.size - LEAD)] =
                (uint8_t)strays[mc_random_below(&random, sizeof strays)];
            (void)compare_rows(&text, separator);
        }
        mc_buffer_free(&text);
    }
    REQUIRE(taken > ROUNDS / 2 || !mc_cpu_has_avx2());
}

/* A capture of many portions, with holes, marks of over-range, and a last row whose time falls. */
static mc_buffer make_capture(bool with_blank_lines)
{
    enum { ROWS = 60000, RARE = 5000 };
    static const char *const oddities[] = {"", "inf", "-9.9e37", "9.91e37", "1e-3", "5 mV"};
    mc_random random = {5652};
    mc_buffer text = {0};
    put(&text, "Time [s],a [mV],b\n");
    for (uint32_t row = 0, sample = 0; row < ROWS; row++, sample++) {
        sample += mc_random_below(&random, RARE) == 0 ? 3 : 0;
        const double volts = mc_random_normal(&random) * row / ROWS;
        const uint32_t odd = mc_random_below(&random, 2 * RARE);
        put(&text, with_blank_lines && row > 8 ? "\n" : "");
        put(&text, MC_TEXT("%.7f,%.2f,%s\n", sample * 2e-6, 1000 * volts,
                           odd < MC_COUNT(oddities) ? oddities[odd] : MC_TEXT("%.4f", volts)));
    }
    put(&text, "0.0000000,0.00,0.0000\n");
    return text;
}

static mc_buffer read_frames(bool with_blank_lines, unsigned threads, const char *message)
{
    enum { FRAMES = 1000, CHANNELS = 2 };
    mc_buffer text = make_capture(with_blank_lines);
    mc_test_write_file(SCRATCH("long.csv"), text.data, text.size);
    mc_buffer_free(&text);
    const mc_context context = {.threads = threads};
    mc_error error = {0};
    mc_input *const input = mc_input_open(SCRATCH("long.csv"), &context, &error);
    REQUIRE(input && input->samples.info.channels == CHANNELS);
    const mc_sample_reader *const reader = &input->samples;
    mc_buffer all = {0};
    float frames[FRAMES][CHANNELS];
    for (size_t count; (count = reader->read(reader->state, *frames, FRAMES, &error)) > 0;) {
        REQUIRE(mc_buffer_append(&all, frames, count * sizeof *frames, &error));
    }
    REQUIRE(all.data);
    EXPECT_CONTAINS(error.message, message);
    mc_input_close(input);
    return all;
}

/* A blank line ends a portion, so a file with one before every row is read row by row. */
static void portions_give_what_single_rows_give(void)
{
    mc_buffer plain = read_frames(true, 1, "line 119993: the time runs backward");
    for (unsigned threads = 1; threads <= 3; threads++) {
        mc_buffer tuned = read_frames(false, threads, "line 60002: the time runs backward");
        REQUIRE(tuned.size == plain.size && memcmp(tuned.data, plain.data, plain.size) == 0);
        mc_buffer_free(&tuned);
    }
    mc_buffer_free(&plain);
}

MC_SUITE(containers_long_csv, MC_TEST(fixed_rows_are_read_as_by_the_plain_parser),
         MC_TEST(portions_give_what_single_rows_give));

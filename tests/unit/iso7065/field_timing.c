/* The tuned loops over a field's transitions, against their plain twins. */
#include "reference/floppy/capture/field_timing.h"
#include "reference/base/random.h"
#include "tests/support/test.h"

enum { COUNT = 2003, FIRST = 8 };

static void mfm_fields_measure_as_the_plain_twins_do(void)
{
    static const mc_floppy_range ranges[] = {{80, 120}, {130, 165}, {185, 225}, {-8, 8}};
    static mc_floppy_timing tuned, plain;
    static uint32_t times[COUNT + 1];
    static uint16_t steps[COUNT];
    mc_random random = {5};
    for (unsigned jitter = 1; jitter < 40; jitter += 3) {
        for (size_t i = 0; i < COUNT; i++) {
            steps[i] = (uint16_t)(i < FIRST ? 2 : 2 + mc_random_below(&random, 3));
            times[i + 1] = times[i] + 40U * steps[i] + (uint32_t)mc_random_below(&random, jitter);
        }
        const mc_floppy_field_transitions field = {
            times, steps, COUNT, FIRST, MC_FLOPPY_EIGHT_CELLS, 80, 80};
        REQUIRE(mc_floppy_find_eight_cells(&tuned, &field, MC_MFM));
        REQUIRE(mc_floppy_find_eight_cells_plain(&plain, &field, MC_MFM));
        const bool missed = mc_floppy_measure_mfm(
            &tuned, &field, ranges, tuned.short_terms.values[0], tuned.spacings.values[0]);
        EXPECT_EQUAL(missed, mc_floppy_measure_mfm_plain(&plain, &field, ranges,
                                                         plain.short_terms.values[0],
                                                         plain.spacings.values[0]));
        size_t unequal = 0;
        for (size_t i = FIRST; i < COUNT; i++) {
            unequal += tuned.eight_cells[i] != plain.eight_cells[i] ||
                       tuned.short_terms.values[0][i] != plain.short_terms.values[0][i] ||
                       tuned.spacings.values[0][i] != plain.spacings.values[0][i];
        }
        EXPECT_EQUAL(unequal, 0);
        CU_ASSERT(memcmp(tuned.bins, plain.bins, sizeof plain.bins) == 0);
        steps[COUNT - 1] = 5;
        CU_ASSERT(!mc_floppy_find_eight_cells(&tuned, &field, MC_MFM));
    }
}

MC_SUITE(iso7065_field_timing, MC_TEST(mfm_fields_measure_as_the_plain_twins_do));

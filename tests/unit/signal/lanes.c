#include "tests/support/test.h"

#include "reference/signal/cells/lanes.h"

static void sets_read_as_prose(void)
{
    EXPECT_TEXT(MC_LANES_TEXT(0, 9), "no track");
    EXPECT_TEXT(MC_LANES_TEXT(0x8, 9), "track 4");
    EXPECT_TEXT(MC_LANES_TEXT(0x20001, 18), "tracks 1 and 18");
    EXPECT_TEXT(MC_LANES_TEXT(0x249, 9), "tracks 1, 4 and 7");
    EXPECT_TEXT(MC_LANES_TEXT(0x1FF, 9), "every track");
}

static void the_median_is_of_the_chosen_lanes(void)
{
    static const int64_t values[] = {40, -7, 900, 12, 13};
    EXPECT_EQUAL(mc_lanes_median(values, 0x1F, -1), 13);
    EXPECT_EQUAL(mc_lanes_median(values, 0x0F, -1), 40);
    EXPECT_EQUAL(mc_lanes_median(values, 0x02, -1), -7);
    EXPECT_EQUAL(mc_lanes_median(values, 0, -1), -1);
}

MC_SUITE(signal_lanes, MC_TEST(sets_read_as_prose), MC_TEST(the_median_is_of_the_chosen_lanes));

/* Which of a capture's columns shows which track. */
#include "reference/iso5652/signal_columns.h"

#include "reference/base/bits.h"
#include "reference/containers/samples.h"
#include "reference/iso5652/characters.h"

#include <ctype.h>
#include <string.h>
#include <strings.h>

enum { TRIED_GROUPS = 4, LATEST_MARK_ROW = MC_GCR_AMBLE_ROWS + 32 };

const uint8_t mc_gcr_usual_columns[MC_HEAD_TRACKS] = {7, 6, 5, 3, 9, 1, 8, 2, 4};

/* `tracks` has a track's number for each column, or 0. Each track must be there once. */
static bool invert(const unsigned *tracks, unsigned channels, unsigned column[MC_HEAD_TRACKS])
{
    unsigned seen = 0;
    for (unsigned i = 0; i < channels; i++) {
        if (tracks[i] == 0) {
            continue;
        }
        if (seen >> tracks[i] & 1U) {
            return false;
        }
        seen |= 1U << tracks[i];
        column[tracks[i] - 1] = i;
    }
    return seen == ((1U << MC_HEAD_TRACKS) - 1) << 1;
}

/* Only the form by bits has a p, so the two cannot be confused. An x is a column to pass over. */
static bool parse_order(const char *order, unsigned channels, unsigned column[MC_HEAD_TRACKS])
{
    const bool by_bits = strpbrk(order, "pP") != NULL;
    unsigned tracks[MC_MOST_SAMPLE_CHANNELS] = {0};
    unsigned count = 0;
    for (; *order; order++) {
        const int letter = tolower((unsigned char)*order);
        if (letter == ',' || letter == ' ') {
            continue;
        }
        if (count == channels || count == MC_COUNT(tracks)) {
            return false;
        }
        if (letter == 'p') {
            tracks[count] = mc_gcr_usual_columns[MC_HEAD_TRACKS - 1];
        } else if (by_bits && letter >= '0' && letter <= '7') {
            tracks[count] = mc_gcr_usual_columns[letter - '0'];
        } else if (!by_bits && letter >= '1' && letter <= '9') {
            tracks[count] = (unsigned)(letter - '0');
        } else if (letter != 'x') {
            return false;
        }
        count++;
    }
    return invert(tracks, count, column);
}

static unsigned track_named(const char *name)
{
    static const char word[] = "track";
    if (!name || strncasecmp(name, word, strlen(word)) != 0) {
        return 0;
    }
    name += strlen(word);
    name += strspn(name, " _-");
    return name[0] >= '1' && name[0] <= '9' && name[1] == '\0' ? (unsigned)(name[0] - '0') : 0;
}

bool mc_gcr_columns(const mc_context *context, unsigned channels, const char *const *names,
                    unsigned column[MC_HEAD_TRACKS], mc_error *error)
{
    if (channels < MC_HEAD_TRACKS || channels > MC_MOST_SAMPLE_CHANNELS) {
        return MC_ERROR(error, MC_ERROR_UNSUPPORTED,
                        "the capture has %u channel%s, and ISO 5652 has nine tracks", channels,
                        mc_plural(channels));
    }
    const char *const order = mc_setting_text(context, "order", NULL);
    if (order) {
        return parse_order(order, channels, column) ||
               MC_ERROR(error, MC_ERROR_USAGE,
                        "order=%s does not give each track one of the %u columns; write bits, as "
                        "in 01234567p, or tracks, as in 7,6,5,3,9,1,8,2,4, and x for any other",
                        order, channels);
    }
    unsigned tracks[MC_MOST_SAMPLE_CHANNELS] = {0};
    for (unsigned i = 0; names && i < channels; i++) {
        tracks[i] = track_named(names[i]);
    }
    if (invert(tracks, channels, column)) {
        return true;
    }
    if (channels > MC_HEAD_TRACKS) {
        return MC_ERROR(error, MC_ERROR_USAGE,
                        "the capture has %u channels; say which are the tracks, with x for the "
                        "others, as in --set order=01234567px",
                        channels);
    }
    for (unsigned i = 0; i < MC_HEAD_TRACKS; i++) {
        column[mc_gcr_usual_columns[i] - 1] = i;
    }
    return true;
}

/* The four bits of each code in the groups that follow a lane's MARK 1. */
static bool read_first_groups(const mc_run *block, size_t lane, uint8_t lines[TRIED_GROUPS])
{
    enum { CODE = MC_GCR_SUBGROUP_ROWS };
    const unsigned opening = MC_GCR_SYNC << CODE | MC_GCR_MARK_1;
    const uint8_t *const cells = block->lane[lane];
    size_t at = MC_GCR_AMBLE_ROWS / 2;
    while (at < LATEST_MARK_ROW && mc_bits_at(cells, at, MC_GCR_GROUP_ROWS) != opening) {
        at++;
    }
    bool valid = at < LATEST_MARK_ROW;
    for (size_t group = 0; group < TRIED_GROUPS; group++) {
        at += MC_GCR_GROUP_ROWS;
        const unsigned high = mc_gcr_value_of[mc_bits_at(cells, at, CODE)];
        const unsigned low = mc_gcr_value_of[mc_bits_at(cells, at + CODE, CODE)];
        valid &= high != MC_GCR_NO_CODE && low != MC_GCR_NO_CODE;
        lines[group] = (uint8_t)(high << 4 | low);
    }
    return valid;
}

typedef struct column_lines {
    uint8_t of[MC_HEAD_TRACKS][TRIED_GROUPS];
} column_lines;

static unsigned count_right_groups(const column_lines *read, const unsigned column[MC_HEAD_TRACKS])
{
    unsigned right = 0;
    for (size_t group = 0; group < TRIED_GROUPS; group++) {
        mc_gcr_lines lines;
        for (size_t lane = 0; lane < MC_HEAD_TRACKS; lane++) {
            lines.track[lane] = read->of[column[lane]][group];
        }
        const mc_gcr_syndrome syndrome = mc_gcr_syndrome_of(&lines);
        right += syndrome.parity == 0 && syndrome.ecc == 0;
    }
    return right;
}

bool mc_gcr_likelier_order(const mc_run *block, const unsigned column[MC_HEAD_TRACKS],
                           const char **order)
{
    static const char *const common[] = {"01234567p", "76543210p",         "p01234567",
                                         "p76543210", "1,2,3,4,5,6,7,8,9", "9,8,7,6,5,4,3,2,1"};
    column_lines read;
    *order = NULL;
    if (block->windows < LATEST_MARK_ROW + (TRIED_GROUPS + 3) * MC_GCR_GROUP_ROWS) {
        return false;
    }
    for (size_t lane = 0; lane < MC_HEAD_TRACKS; lane++) {
        if (column[lane] >= MC_HEAD_TRACKS || !read_first_groups(block, lane, read.of[column[lane]])) {
            return false;
        }
    }
    /* A fault in a group or two must not pass for wrong wiring. */
    for (size_t i = 0; i < MC_COUNT(common) && count_right_groups(&read, column) == 0; i++) {
        unsigned other[MC_HEAD_TRACKS];
        if (parse_order(common[i], MC_HEAD_TRACKS, other) &&
            count_right_groups(&read, other) == TRIED_GROUPS) {
            *order = common[i];
        }
    }
    return true;
}

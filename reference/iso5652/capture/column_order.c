/* Which of a capture's columns shows which track. */
#include "reference/iso5652/capture/column_order.h"

#include "reference/containers/samples.h"

#include <ctype.h>
#include <string.h>
#include <strings.h>

const uint8_t mc_iso5652_usual_columns[MC_ISO5652_TRACKS] = {7, 6, 5, 3, 9, 1, 8, 2, 4};

/* `tracks` has a track's number for each column, or 0. Each track must be there once. */
static bool invert(const unsigned *tracks, unsigned channels, unsigned column[MC_ISO5652_TRACKS])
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
    return seen == ((1U << MC_ISO5652_TRACKS) - 1) << 1;
}

/* Only the form by bits has a p, so the two cannot be confused. An x is a column to pass over. */
bool mc_iso5652_parse_order(const char *order, unsigned channels,
                            unsigned column[MC_ISO5652_TRACKS])
{
    const bool by_bits = strpbrk(order, "pP") != NULL;
    unsigned tracks[MC_MAX_SAMPLE_CHANNELS] = {0};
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
            tracks[count] = mc_iso5652_usual_columns[MC_ISO5652_TRACKS - 1];
        } else if (by_bits && letter >= '0' && letter <= '7') {
            tracks[count] = mc_iso5652_usual_columns[letter - '0'];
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

bool mc_iso5652_columns(const mc_context *context, unsigned channels, const char *const *names,
                        unsigned column[MC_ISO5652_TRACKS], mc_error *error)
{
    if (channels < MC_ISO5652_TRACKS || channels > MC_MAX_SAMPLE_CHANNELS) {
        return MC_ERROR(error, MC_ERROR_UNSUPPORTED,
                        "the capture has %u channel%s, and ISO 5652 has nine tracks", channels,
                        mc_plural(channels));
    }
    const char *const order = mc_setting_text(context, "order", NULL);
    if (order) {
        return mc_iso5652_parse_order(order, channels, column) ||
               MC_ERROR(error, MC_ERROR_USAGE,
                        "order=%s does not give each track one of the %u columns; write bits, as "
                        "in 01234567p, or tracks, as in 7,6,5,3,9,1,8,2,4, and x for any other",
                        order, channels);
    }
    unsigned tracks[MC_MAX_SAMPLE_CHANNELS] = {0};
    for (unsigned i = 0; names && i < channels; i++) {
        tracks[i] = track_named(names[i]);
    }
    if (invert(tracks, channels, column)) {
        return true;
    }
    if (channels > MC_ISO5652_TRACKS) {
        return MC_ERROR(error, MC_ERROR_USAGE,
                        "the capture has %u channels; say which are the tracks, with x for the "
                        "others, as in --set order=01234567px",
                        channels);
    }
    for (unsigned i = 0; i < MC_ISO5652_TRACKS; i++) {
        column[mc_iso5652_usual_columns[i] - 1] = i;
    }
    return true;
}

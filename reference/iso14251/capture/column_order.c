/* Which of a capture's channels shows which track. */
#include "reference/iso14251/capture/column_order.h"

#include "reference/containers/capture/capture.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

enum { TRACKS = MC_ISO14251_TRACKS, MAX_DIGITS = 4 };

typedef struct capture_channels {
    unsigned count;
    const char *const *names;
} capture_channels;

/* A name such as "bench.data[12]" has the stem "bench.data" and the number 12. */
typedef struct numbered_name {
    size_t stem; /* its length */
    long number; /* or -1 */
} numbered_name;

static numbered_name split_name(const char *name)
{
    size_t end = strlen(name);
    end -= end > 0 && name[end - 1] == ']';
    size_t stem = end;
    while (stem > 0 && end - stem < MAX_DIGITS && isdigit((unsigned char)name[stem - 1])) {
        stem--;
    }
    const long number = stem < end ? strtol(name + stem, NULL, 10) : -1;
    while (stem > 0 && strchr("[ _-", name[stem - 1])) {
        stem--;
    }
    return (numbered_name){stem, number};
}

/* Whether just 18 channels have the stem of channel `first`, and their numbers count up from its.
 */
static bool is_family(const capture_channels *channels, unsigned first, unsigned members[TRACKS])
{
    const numbered_name lowest = split_name(channels->names[first]);
    uint32_t seen = 0;
    for (unsigned i = 0; i < channels->count && (lowest.number == 0 || lowest.number == 1); i++) {
        const numbered_name other = split_name(channels->names[i]);
        const long place = other.number - lowest.number;
        if (other.number < 0 || other.stem != lowest.stem ||
            strncasecmp(channels->names[i], channels->names[first], lowest.stem) != 0) {
            continue;
        }
        if (place < 0 || place >= TRACKS || seen >> place & 1U) {
            return false;
        }
        seen |= mc_iso14251_track_bit((unsigned)place);
        members[place] = i;
    }
    return seen == MC_ISO14251_ALL_TRACKS;
}

/* Counts the families whose stem is `wanted`, or all if that is NULL, and lists their stems. */
static unsigned find_families(const capture_channels *channels, const char *wanted,
                              unsigned chosen[TRACKS], char stems[MC_TEXT_SIZE])
{
    unsigned count = 0;
    stems[0] = '\0';
    for (unsigned i = 0; channels->names && i < channels->count; i++) {
        unsigned members[TRACKS];
        if (!is_family(channels, i, members)) {
            continue;
        }
        const char *const stem =
            MC_TEXT("%.*s", (int)split_name(channels->names[i]).stem, channels->names[i]);
        if (!wanted || mc_channel_is(stem, wanted, strlen(wanted))) {
            memcpy(chosen, members, sizeof members);
            mc_append(stems, MC_TEXT_SIZE, "%s'%s'", count++ > 0 ? ", " : "", stem);
        }
    }
    return count;
}

/* By its name, else by its number. */
static bool find_channel(const capture_channels *channels, const char *typed, size_t size,
                         unsigned *found)
{
    unsigned count = 0;
    for (unsigned i = 0; channels->names && i < channels->count; i++) {
        if (mc_channel_is(channels->names[i], typed, size)) {
            *found = i;
            count++;
            if (strlen(channels->names[i]) == size) {
                return true;
            }
        }
    }
    int64_t number;
    if (count == 0 && mc_parse_integer(MC_TEXT("%.*s", (int)size, typed), &number) && number >= 0 &&
        number < channels->count) {
        *found = (unsigned)number;
        count++;
    }
    return count == 1;
}

static bool choose_as_stated(const capture_channels *channels, const char *list,
                             unsigned chosen[TRACKS], mc_error *error)
{
    char stems[MC_TEXT_SIZE];
    if (find_families(channels, list, chosen, stems) == 1) {
        return true;
    }
    const char *typed;
    size_t size;
    unsigned count = 0;
    for (const char *rest = list; mc_channel_list_next(&rest, &typed, &size);) {
        count++;
    }
    if (count != TRACKS) {
        return MC_ERROR(
            error, MC_ERROR_USAGE,
            "--set channel must name 18 channels, or give what the names of one set of 18 "
            "numbered channels share; it has %u name%s",
            count, mc_plural(count));
    }
    for (unsigned i = 0; i < TRACKS && mc_channel_list_next(&list, &typed, &size); i++) {
        if (!find_channel(channels, typed, size, &chosen[i])) {
            return MC_ERROR(error, MC_ERROR_USAGE,
                            "--set channel: '%.*s' names no channel, or several", (int)size, typed);
        }
        for (unsigned k = 0; k < i; k++) {
            if (chosen[k] == chosen[i]) {
                return MC_ERROR(error, MC_ERROR_USAGE, "--set channel names '%.*s' twice",
                                (int)size, typed);
            }
        }
    }
    return true;
}

/* Gives each track its place in the list. Returns the length of the list, or 0 unless it has every
 * track once. */
static unsigned parse_order(const char *order, unsigned places[TRACKS])
{
    uint32_t seen = 0;
    unsigned count = 0;
    const char *typed;
    for (size_t size; mc_channel_list_next(&order, &typed, &size); count++) {
        int64_t track;
        if (size == 1 && tolower((unsigned char)*typed) == 'x') {
            continue;
        }
        if (!mc_parse_integer(MC_TEXT("%.*s", (int)size, typed), &track) || track < 1 ||
            track > TRACKS || seen >> (track - 1) & 1U) {
            return 0;
        }
        seen |= mc_iso14251_track_bit((unsigned)track - 1);
        places[track - 1] = count;
    }
    return seen == MC_ISO14251_ALL_TRACKS ? count : 0;
}

/* `places` are the tracks' among so many channels. */
static void describe_reversal(const unsigned places[TRACKS], unsigned count,
                              char text[MC_TEXT_SIZE])
{
    for (unsigned i = 0; i < count; i++) {
        unsigned track = 0;
        while (track < TRACKS && places[track] != i) {
            track++;
        }
        mc_append(text, MC_TEXT_SIZE, "%s%s", i > 0 ? "," : "",
                  track < TRACKS ? MC_TEXT("%u", TRACKS - track) : "x");
    }
}

bool mc_iso14251_choose_columns(const mc_context *context, unsigned channels,
                                const char *const *names, mc_iso14251_columns *columns,
                                mc_error *error)
{
    if (channels < TRACKS) {
        return MC_ERROR(
            error, MC_ERROR_UNSUPPORTED,
            "the capture has %u channel%s, and ISO/IEC 14251 needs 18, one for each track "
            "of a Half-Wrap",
            channels, mc_plural(channels));
    }
    const capture_channels all = {channels, names};
    const char *const stated = mc_setting_text(context, "channel", NULL);
    const char *const order = mc_setting_text(context, "order", NULL);
    unsigned chosen[TRACKS];
    unsigned places[TRACKS];
    for (unsigned i = 0; i < TRACKS; i++) {
        chosen[i] = places[i] = i;
    }
    *columns = (mc_iso14251_columns){0};
    const unsigned listed = order ? parse_order(order, places) : TRACKS;
    if (order && !stated && listed == channels) {
        memcpy(columns->of_track, places, sizeof places);
        return true;
    }
    if (listed != TRACKS) {
        return MC_ERROR(error, MC_ERROR_USAGE,
                        "order=%s does not give each track one of the %u channels; list the tracks "
                        "from 1 to 18 with commas, and x for any other channel",
                        order, stated ? TRACKS : channels);
    }
    char stems[MC_TEXT_SIZE];
    const unsigned families = stated ? 1 : find_families(&all, NULL, chosen, stems);
    if (families > 1) {
        return MC_ERROR(
            error, MC_ERROR_USAGE,
            "several sets of 18 channels could be the tracks; name one with --set channel=NAME: %s",
            stems);
    }
    if (stated && !choose_as_stated(&all, stated, chosen, error)) {
        return false;
    }
    columns->among_active = families == 0 && channels > TRACKS;
    for (unsigned i = 0; i < TRACKS; i++) {
        columns->of_track[i] = chosen[places[i]];
    }
    if (!order) {
        const bool by_file = !stated && channels == TRACKS;
        describe_reversal(by_file ? chosen : places, TRACKS, columns->reversed);
    }
    return true;
}

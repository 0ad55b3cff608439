#include "reference/signal/channel/channel_selector.h"

#include <inttypes.h>
#include <string.h>
#include <strings.h>

enum { ENOUGH_EDGES = 100000 }; /* chosen by trial on generated captures */

enum {
    ENOUGH_EDGES_FOR_INDEX = 600000, /* three turns of a dense disk */
    ENOUGH_EDGES_IN_TURN = 250000,   /* more than one head gives before the next has its turn */
    MAX_LISTED = 12,
    LIST_SIZE = 480
};

static const char *name_of(const mc_survey *survey, unsigned channel)
{
    return survey->changes->channels[channel].name;
}

static bool is_asked_for(const mc_survey *survey, unsigned channel)
{
    return mc_channel_is_asked_for(survey->context, name_of(survey, channel));
}

static bool pulses_again(const mc_survey *survey, unsigned channel)
{
    return survey->activity[channel].edges > 2;
}

static bool is_named_index(const mc_survey *survey, unsigned channel)
{
    for (const char *at = name_of(survey, channel); *at; at++) {
        if ((strncasecmp(at, "index", 5) == 0 || strncasecmp(at, "idx", 3) == 0) &&
            !strchr(at, '.')) {
            return true;
        }
    }
    return false;
}

static const char *list(const mc_survey *survey, const mc_channel_set *channels,
                        char text[LIST_SIZE])
{
    text[0] = '\0';
    for (unsigned i = 0; i < channels->count && i < MAX_LISTED; i++) {
        const uint64_t edges = survey->activity[channels->members[i]].edges;
        mc_append(text, LIST_SIZE, "%s'%s' (%" PRIu64 " edge%s)", i > 0 ? ", " : "",
                  name_of(survey, channels->members[i]), edges, mc_plural(edges));
    }
    if (channels->count > MAX_LISTED) {
        mc_append(text, LIST_SIZE, " and %u more", channels->count - MAX_LISTED);
    }
    return text;
}

#define LIST(survey, channels) list(survey, channels, (char[LIST_SIZE]){0})

bool mc_survey_suffices(const mc_survey *survey)
{
    mc_channel_set channels;
    mc_sieve_take_all(survey, &channels);
    mc_sieve_keep_if(survey, &channels, is_asked_for, 1);
    mc_sieve_keep_if(survey, &channels, mc_sieve_is_active, 0);
    mc_sieve_keep_if(survey, &channels, mc_sieve_carries_data, 0);
    return mc_sieve_max_edges(survey, &channels) >= (survey->request->index ? ENOUGH_EDGES_FOR_INDEX
                                                     : survey->request->in_turn
                                                         ? ENOUGH_EDGES_IN_TURN
                                                         : ENOUGH_EDGES);
}

/* By its whole name, else by the end of its name, else by its number. */
static bool find_named(const mc_survey *survey, const char *key, const char *typed, size_t size,
                       int *channel, mc_error *error)
{
    mc_channel_set found = {0};
    for (unsigned i = 0; i < survey->changes->count; i++) {
        if (!mc_channel_is(name_of(survey, i), typed, size)) {
            continue;
        }
        if (strlen(name_of(survey, i)) == size) {
            *channel = (int)i;
            return true;
        }
        found.members[found.count++] = (uint16_t)i;
    }
    const char *const word = MC_TEXT("%.*s", (int)size, typed);
    int64_t number;
    if (found.count == 0 && mc_parse_integer(word, &number) && number >= 0 &&
        number < survey->changes->count) {
        found.members[found.count++] = (uint16_t)number;
    }
    if (found.count == 1) {
        *channel = found.members[0];
        return true;
    }
    const bool none = found.count == 0;
    if (none) {
        mc_sieve_take_all(survey, &found);
    }
    return MC_ERROR(
        error, MC_ERROR_USAGE, "--set %s: '%s' names %s %s", key, word,
        none ? "no channel; the capture has" : "several channels:", LIST(survey, &found));
}

static bool choose_as_stated(const mc_survey *survey, const char *names, mc_choice *choice,
                             mc_error *error)
{
    const unsigned lanes = survey->request->lanes;
    unsigned count = 0;
    const char *typed;
    size_t size;
    for (; mc_channel_list_next(&names, &typed, &size); count++) {
        if (count < lanes &&
            !find_named(survey, "channel", typed, size, &choice->lanes[count], error)) {
            return false;
        }
        for (unsigned lane = 0; count < lanes && lane < count; lane++) {
            if (choice->lanes[lane] == choice->lanes[count]) {
                return MC_ERROR(error, MC_ERROR_USAGE, "--set channel names '%.*s' twice",
                                (int)size, typed);
            }
        }
    }
    const bool fewer_do = survey->request->independent || survey->request->in_turn;
    return count == lanes || (fewer_do && count > 0 && count < lanes) ||
           MC_ERROR(error, MC_ERROR_USAGE, "--set channel names %u channel%s; %s%u can be used",
                    count, mc_plural(count), fewer_do ? "1 to " : "only ", lanes);
}

/* True if no two channels have the name of one track, and a channel with such a name is active. */
static bool choose_by_track_names(const mc_survey *survey, mc_choice *choice)
{
    mc_choice named = *choice;
    bool active = false;
    for (unsigned lane = 0; lane < survey->request->lanes; lane++) {
        const char *const wanted = MC_TEXT("track%u", lane + 1);
        for (unsigned i = 0; i < survey->changes->count; i++) {
            if (mc_channel_is(name_of(survey, i), wanted, strlen(wanted))) {
                if (named.lanes[lane] != MC_NO_CHANNEL) {
                    return false;
                }
                named.lanes[lane] = (int)i;
                active = active || mc_sieve_is_active(survey, i);
            }
        }
    }
    if (active) {
        *choice = named;
    }
    return active;
}

static bool choose_data(const mc_survey *survey, mc_choice *choice, mc_error *error)
{
    const mc_transitions_request *const request = survey->request;
    if (request->independent && choose_by_track_names(survey, choice)) {
        return true;
    }
    const unsigned wanted = request->independent ? 1 : request->lanes;
    mc_channel_set channels;
    mc_sieve_take_all(survey, &channels);
    if (request->in_turn) {
        mc_sieve_narrow_in_turn(survey, &channels);
    } else {
        mc_sieve_narrow(survey, wanted, &channels);
    }
    if (channels.count == wanted || (request->in_turn && channels.count < wanted)) {
        for (unsigned lane = 0; lane < channels.count; lane++) {
            choice->lanes[lane] = channels.members[lane];
        }
        return true;
    }
    if (mc_sieve_max_edges(survey, &channels) < MC_SIEVE_MIN_EDGES) {
        mc_sieve_take_all(survey, &channels);
        return MC_ERROR(error, MC_ERROR_USAGE,
                        "no channel shows data; if one has, name it with --set channel=NAME: %s",
                        LIST(survey, &channels));
    }
    if (wanted == 1) {
        return MC_ERROR(
            error, MC_ERROR_USAGE,
            "several channels could hold the data; name one with --set channel=NAME: %s",
            LIST(survey, &channels));
    }
    return MC_ERROR(
        error, MC_ERROR_USAGE,
        "%s%u data channels are needed; name them with --set channel=A,B,...; active: %s",
        request->in_turn ? "1 or " : "", wanted, LIST(survey, &channels));
}

static bool choose_index(const mc_survey *survey, mc_choice *choice, mc_error *error)
{
    const char *const typed = mc_setting_text(survey->context, "index-channel", NULL);
    if (typed && strcasecmp(typed, "none") == 0) {
        return true;
    }
    if (typed) {
        return find_named(survey, "index-channel", typed, strlen(typed), &choice->index, error) &&
               (choice->index != choice->lanes[0] ||
                MC_ERROR(error, MC_ERROR_USAGE, "--set index-channel names the data channel"));
    }
    mc_channel_set channels = {0};
    for (unsigned i = 0; i < survey->changes->count; i++) {
        if ((int)i != choice->lanes[0] &&
            mc_activity_is_index(&survey->activity[i], &survey->activity[choice->lanes[0]],
                                 survey->changes->end)) {
            channels.members[channels.count++] = (uint16_t)i;
        }
    }
    mc_sieve_keep_if(survey, &channels, is_named_index, 1);
    mc_sieve_keep_if(survey, &channels, pulses_again, 1);
    if (channels.count == 1) {
        choice->index = channels.members[0];
    }
    return channels.count <= 1 ||
           MC_ERROR(error, MC_ERROR_USAGE,
                    "several channels could be the index; choose with --set index-channel=NAME, "
                    "or none: %s",
                    LIST(survey, &channels));
}

bool mc_choose_channels(const mc_survey *survey, mc_choice *choice, mc_error *error)
{
    choice->index = MC_NO_CHANNEL;
    for (size_t lane = 0; lane < MC_COUNT(choice->lanes); lane++) {
        choice->lanes[lane] = MC_NO_CHANNEL;
    }
    if (survey->request->channels) {
        for (size_t lane = 0; lane < survey->request->lanes; lane++) {
            choice->lanes[lane] = (int)survey->request->channels[lane];
        }
        return true;
    }
    const char *const names = mc_setting_text(survey->context, "channel", NULL);
    return (names ? choose_as_stated(survey, names, choice, error)
                  : choose_data(survey, choice, error)) &&
           (!survey->request->index || choose_index(survey, choice, error));
}

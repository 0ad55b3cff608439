/* Recognises a SIMH or E11 tape image. */
#include "reference/containers/tape/simh_probe.h"

#include "reference/containers/tape/simh_break.h"

enum {
    MAX_BLANK_BYTES = 1024, /* of an image that has no record at all */
    MAX_PROBED_WORDS = 1 << 20
};

typedef struct survey {
    unsigned records; /* whole ones */
    size_t stop;      /* the offset at which the walk ended */
    bool ended;       /* that is the end of the file */
    uint32_t unseen;  /* the word there, if it opens a record that ends beyond the look-ahead */
} survey;

static survey survey_chain(mc_source *source, bool big_endian)
{
    mc_simh_dialect dialect = {.big_endian = big_endian};
    survey found = {0};
    for (size_t words = 0; words < MAX_PROBED_WORDS && found.records < MC_TAPE_PROBE_LINKS &&
                           found.stop + MC_SIMH_WORD <= MC_SOURCE_LOOK_AHEAD;
         words++) {
        const uint8_t *data = NULL;
        size_t size = mc_source_peek(source, found.stop + MC_SIMH_WORD, &data);
        if (size < found.stop + MC_SIMH_WORD) {
            found.ended = size == found.stop;
            break;
        }
        const uint32_t word = mc_simh_word(&dialect, data + found.stop);
        const mc_simh_kind kind = mc_simh_kind_of(word);
        size_t length = mc_simh_step(kind);
        if (kind == MC_SIMH_END_OF_MEDIUM || kind == MC_SIMH_ILLEGAL) {
            found.ended =
                kind == MC_SIMH_END_OF_MEDIUM &&
                mc_source_peek(source, mc_min_size(found.stop + length + 1, MC_SOURCE_LOOK_AHEAD),
                               &data) == found.stop + length;
            break;
        }
        if (kind == MC_SIMH_RECORD || kind == MC_SIMH_PRIVATE) {
            const size_t end = found.stop + MC_SIMH_WORD + mc_simh_size(word) + MC_SIMH_MAX_CLOSING;
            if (end > MC_SOURCE_LOOK_AHEAD) {
                found.unseen =
                    kind == MC_SIMH_RECORD && mc_simh_size(word) <= MC_RECORD_MAX_BYTES ? word : 0;
                break;
            }
            size = mc_source_peek(source, end, &data);
            length = mc_simh_framed(&dialect, data + found.stop, size - found.stop);
            if (length == 0) {
                break;
            }
            found.records++;
        } else if (kind == MC_SIMH_MARKER && found.records == 0 && words >= MC_TAPE_PROBE_LINKS) {
            break; /* one word of text in eight reads as a marker */
        }
        found.stop += length;
    }
    return found;
}

/* The chain behind a start that is broken. */
static mc_simh_chain chain_behind(mc_source *source, bool big_endian)
{
    const size_t stop = survey_chain(source, big_endian).stop;
    mc_simh_break at = {
        {.big_endian = big_endian}, mc_tape_look(source, MC_TAPE_PROBE_BYTES), stop};
    if (stop >= at.window.size) {
        return (mc_simh_chain){0};
    }
    at.window.data += stop;
    at.window.size -= stop;
    const mc_simh_span span = mc_simh_find_span(&at);
    if (span.records_follow) {
        return mc_simh_walk(&at, span.size, MC_TAPE_PROBE_LINKS);
    }
    return (mc_simh_chain){.records = span.data_start > 0};
}

bool mc_simh_is_big_endian(mc_source *source)
{
    return survey_chain(source, false).records == 0 &&
           (survey_chain(source, true).records > 0 ||
            chain_behind(source, true).records > chain_behind(source, false).records);
}

/* Whether the file starts as a tape without records does, and not merely with a marker. */
static bool starts_blank(mc_source *source)
{
    const uint8_t *data = NULL;
    return mc_source_peek(source, MC_SIMH_WORD, &data) >= MC_SIMH_WORD &&
           mc_simh_kind_of(mc_le32(data)) != MC_SIMH_MARKER;
}

int mc_simh_probe(mc_source *source, const char *name)
{
    const bool big_endian =
        survey_chain(source, false).records == 0 && survey_chain(source, true).records > 0;
    const survey found = survey_chain(source, big_endian);
    if (found.records > 0) {
        /* Equal words at both ends of a record say more than an AWS head does. */
        return mc_tape_bid(found.ended ? MC_TAPE_PROBE_LINKS : found.records) + 1;
    }
    /* A stream may be too long to copy for closes_far_on(), so here the name must do. */
    const uint8_t *data = NULL;
    if (found.unseen != 0 && found.stop <= MAX_BLANK_BYTES && mc_ends_with(name, ".tap") &&
        mc_source_peek(source, MC_SOURCE_LOOK_AHEAD, &data) >= MC_SOURCE_LOOK_AHEAD) {
        return MC_BID_STRUCTURE;
    }
    return found.ended && found.stop <= MAX_BLANK_BYTES && starts_blank(source) ? MC_BID_WEAK
                                                                                : MC_BID_NONE;
}

/* Whether the first record is whole, where it is too long to be seen by peeking. */
static bool closes_far_on(mc_source *source)
{
    const survey found = survey_chain(source, false);
    const uint8_t *after = NULL;
    if (found.unseen == 0 ||
        !mc_source_seek(source, found.stop + MC_SIMH_WORD + mc_simh_size(found.unseen),
                        &(mc_error){0})) {
        return false;
    }
    const size_t size = mc_source_peek(source, MC_SIMH_MAX_CLOSING, &after);
    return mc_simh_closing(&(mc_simh_dialect){0}, found.unseen, after, size) > 0;
}

/* The file's name makes one record enough. */
int mc_simh_probe_behind(mc_source *source, uint64_t size, const char *name)
{
    (void)size;
    const mc_simh_chain chain = chain_behind(source, mc_simh_is_big_endian(source));
    const size_t wanted = mc_ends_with(name, ".tap") ? 1
                          : chain.reached_end        ? 2
                                                     : MC_TAPE_PROBE_LINKS;
    return chain.records >= wanted || closes_far_on(source) ? MC_TAPE_BID_SIMH_BEHIND : MC_BID_NONE;
}

bool mc_simh_near_miss(mc_source *source, uint64_t size, char *text, size_t text_size)
{
    const size_t stop = survey_chain(source, false).stop;
    const uint8_t *data = NULL;
    if (stop > MAX_BLANK_BYTES ||
        mc_source_peek(source, stop + MC_SIMH_WORD, &data) < stop + MC_SIMH_WORD) {
        return false;
    }
    const uint32_t word = mc_le32(data + stop);
    if (mc_simh_kind_of(word) != MC_SIMH_RECORD || mc_simh_size(word) > UINT16_MAX + 1U) {
        return false;
    }
    mc_format(text, text_size, "as a SIMH image, its first record (offset %zu, %zu bytes) %s", stop,
              mc_simh_size(word),
              stop + MC_SIMH_FRAME + mc_simh_size(word) > size ? "is cut short"
                                                               : "does not close with its length");
    return true;
}

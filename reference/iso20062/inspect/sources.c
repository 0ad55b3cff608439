#include "reference/iso20062/inspect/sources.h"

#include <inttypes.h>

/* The first copy counts, but one whose CRC is right takes the place of one whose CRC is not. */
void mc_iso20062_note_sources(mc_iso20062_sources open[MC_ISO20062_SEQUENCE_NUMBERS],
                              const mc_iso20062_track *track)
{
    for (unsigned i = 0; i < track->count; i++) {
        const mc_iso20062_packet *const packet = &track->packets[i];
        if (!mc_iso20062_is_of_segment(packet) || packet->repeat != MC_ISO20062_FIRST_SEEN) {
            continue;
        }
        mc_iso20062_source *const source =
            &open[packet->address.sequence].at[packet->address.position];
        if (!source->known || mc_iso20062_is_trusted(packet)) {
            *source = (mc_iso20062_source){true, packet->address.rewritten, (uint16_t)packet->slot,
                                           track->pass};
        }
    }
}

/* Packets that the decoder dropped as a fragment may have had the same sequence number. */
void mc_iso20062_take_sources(mc_iso20062_sources open[MC_ISO20062_SEQUENCE_NUMBERS],
                              const mc_iso20062_assembled_segment *assembled,
                              mc_iso20062_sources *sources)
{
    *sources = open[assembled->sequence];
    memset(&open[assembled->sequence], 0, sizeof *open);
    for (unsigned position = 0; position < MC_ISO20062_SEGMENT_PACKETS; position++) {
        mc_iso20062_source *const source = &sources->at[position];
        source->known &= assembled->origin[position] != MC_ISO20062_ABSENT &&
                         source->pass >= assembled->first_pass;
    }
}

const char *mc_iso20062_range_text(const char *noun, uint64_t first, uint64_t last,
                                   char text[MC_TEXT_SIZE])
{
    return first == last
               ? mc_format(text, MC_TEXT_SIZE, "%s %" PRIu64, noun, first)
               : mc_format(text, MC_TEXT_SIZE, "%ss %" PRIu64 " to %" PRIu64, noun, first, last);
}

typedef struct stretch {
    uint64_t pass; /* UINT64_MAX for none */
    unsigned first, last;
} stretch;

/* The slots in the lowest track from `least` on. */
static stretch next_stretch(const mc_iso20062_sources *sources, unsigned from, unsigned to,
                            uint64_t least)
{
    stretch found = {UINT64_MAX};
    for (const mc_iso20062_source *source = sources->at + from; source < sources->at + to;
         source++) {
        if (!source->known || source->pass < least || source->pass > found.pass) {
            continue;
        }
        if (source->pass < found.pass) {
            found = (stretch){source->pass, source->slot, source->slot};
        }
        found.first = source->slot < found.first ? source->slot : found.first;
        found.last = source->slot > found.last ? source->slot : found.last;
    }
    return found;
}

const char *mc_iso20062_sources_text(const mc_iso20062_sources *sources, unsigned from, unsigned to,
                                     char text[MC_TEXT_SIZE])
{
    enum { MAX_TRACKS = 8 }; /* as many as the text has room for */
    stretch slots = next_stretch(sources, from, to, 0);
    mc_format(text, MC_TEXT_SIZE, "%s", slots.pass == UINT64_MAX ? "no packet that was read" : "");
    for (unsigned i = 0; i < MAX_TRACKS && slots.pass != UINT64_MAX; i++) {
        mc_append(text, MC_TEXT_SIZE, "%strack %" PRIu64 " %s", i > 0 ? ", " : "", slots.pass,
                  MC_ISO20062_RANGE("packet", slots.first, slots.last));
        slots = next_stretch(sources, from, to, slots.pass + 1);
    }
    mc_append(text, MC_TEXT_SIZE, "%s", slots.pass == UINT64_MAX ? "" : ", and later tracks");
    return text;
}

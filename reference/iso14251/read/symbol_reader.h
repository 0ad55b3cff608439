/* Following 18 tracks through a block as a drive does, a cluster at a time.
 *
 * Each track is read in steps of one frame from where it was last aligned. At each sync frame,
 * every track is searched for the sync pattern nearby, and aligned again. For example, track 5
 * gains two windows in frame 30. Its sync pattern after frame 71 is then found two windows late, so
 * the track is moved there, and its symbols in that cluster are flagged as doubtful for the ECC. */
#ifndef MC_ISO14251_READ_SYMBOL_READER_H
#define MC_ISO14251_READ_SYMBOL_READER_H

#include "reference/iso14251/read/deskew.h"

enum {
    MC_ISO14251_MAX_FRAMES = 80000, /* more than twice the longest legal block */
    MC_ISO14251_SYMBOL_ROOM = MC_ISO14251_MAX_FRAMES + 3 * MC_ISO14251_CLUSTER
};

typedef enum mc_iso14251_role {
    MC_ISO14251_ROLE_DATA,
    MC_ISO14251_ROLE_SYNC,
    MC_ISO14251_ROLE_FAULTY_RESYNC /* no sync frame, but no data either, where a resync is due */
} mc_iso14251_role;

/* Every frame after the BDM. */
typedef struct mc_iso14251_symbols {
    size_t count;
    uint16_t track[MC_ISO14251_TRACKS][MC_ISO14251_SYMBOL_ROOM];
    uint32_t unread[MC_ISO14251_SYMBOL_ROOM];  /* tracks that hold no byte */
    uint32_t slipped[MC_ISO14251_SYMBOL_ROOM]; /* tracks found out of step at the next sync */
    uint8_t role[MC_ISO14251_SYMBOL_ROOM];
    bool too_long;
} mc_iso14251_symbols;

/* Reads from the aligned frame through the EDM or, failing that, up to a gap or the end of the
 * recording. Leaves `alignment` on the frame after the last. */
void mc_iso14251_follow_block(mc_iso14251_view *view, const mc_iso14251_codes *codes,
                              mc_iso14251_alignment *alignment, mc_iso14251_symbols *symbols);

mc_iso14251_frame_symbols mc_iso14251_symbols_of_frame(const mc_iso14251_symbols *symbols,
                                                       size_t frame);

/* Whether most of a frame is what no code word can be. */
static inline bool mc_iso14251_holds_no_data(const mc_iso14251_frame_symbols *seen)
{
    return mc_iso14251_is_majority(seen->broken | seen->illegal | seen->sync) ||
           (seen->uniform && !seen->pad);
}

#endif

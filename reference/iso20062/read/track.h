/* What was read from one helical track of ISO/IEC 20062. track_reader.h fills it in; the fields
 * that tell damage from a writer's fault are set in diagnose/. */
#ifndef MC_ISO20062_READ_TRACK_H
#define MC_ISO20062_READ_TRACK_H

#include "reference/departure.h"
#include "reference/iso20062/format/control_packet.h"
#include "reference/iso20062/format/modulation.h"
#include "reference/iso20062/read/track_packet_reader.h"
#include "reference/signal/cells/bursts.h"

enum {
    MC_ISO20062_MAX_PACKETS = 512, /* room for a track with far more than its 387 */
    MC_ISO20062_MAX_TRACK_CELLS =
        MC_ISO20062_MAX_PACKETS * MC_ISO20062_PACKET_CELLS /* more are not read */
};

/* Damage to the medium breaks both checks of a packet, or its modulation. A packet whose cells are
 * faultless and that meets one check but not the other was recorded so. */
typedef enum mc_iso20062_condition {
    MC_ISO20062_INTACT,
    MC_ISO20062_WRONG_ECC,
    MC_ISO20062_WRONG_CRC,
    MC_ISO20062_NEWER_VPA, /* sound, but under a later VPA than its track's */
    MC_ISO20062_CORRECTED, /* damaged, and made good by its own ECC */
    MC_ISO20062_DAMAGED,
    MC_ISO20062_RESIDUE /* sound under an earlier VPA; it is kept apart from the track's packets */
} mc_iso20062_condition;

/* What stands in the place of a packet framing sync. */
typedef enum mc_iso20062_sync_kind {
    MC_ISO20062_SYNC_UNSEEN, /* there is no packet on the other side to tell where it should be */
    MC_ISO20062_SYNC_RIGHT,
    MC_ISO20062_SYNC_LONG, /* the 17 cells that 11.5 prints */
    MC_ISO20062_SYNC_WRONG
} mc_iso20062_sync_kind;

typedef struct mc_iso20062_sync {
    mc_iso20062_sync_kind kind;
    mc_cause cause; /* that could have made it wrong */
    uint16_t tail;  /* the 15 cells after X in a wrong one, if it has so many */
} mc_iso20062_sync;

typedef enum mc_iso20062_word_kind {
    MC_ISO20062_OTHER_CHOICE, /* a pattern of the right byte, but not the one that annex G chooses
                               */
    MC_ISO20062_JUNCTION,  /* that only in its first cell, and later words follow the right one */
    MC_ISO20062_LEVEL,     /* the choice that would follow the other value of the last X */
    MC_ISO20062_OTHER_BYTE /* no pattern of the right byte */
} mc_iso20062_word_kind;

/* The first wrong word of a packet. */
typedef struct mc_iso20062_wrong_word {
    mc_iso20062_word_kind kind;
    mc_cause cause;
    uint8_t index;
    uint8_t byte;   /* the right one */
    uint16_t cells; /* the 13 that name a byte */
} mc_iso20062_wrong_word;

/* How a packet relates to an earlier one with the same address. */
typedef enum mc_iso20062_repeat {
    MC_ISO20062_FIRST_SEEN,
    MC_ISO20062_REPEAT_SAME,
    MC_ISO20062_REPEAT_DIFFERENT,
    MC_ISO20062_REPEAT_UNFLAGGED /* neither is marked as rewritten */
} mc_iso20062_repeat;

typedef struct mc_iso20062_packet {
    mc_iso20062_track_packet track_packet;
    uint32_t start; /* its first cell, in the burst */
    uint32_t slot;
    mc_iso20062_condition condition;
    mc_iso20062_sync sync; /* before it */
    uint32_t vpa_by_crc;
    uint16_t vpa_by_ecc; /* under the reading of the ECC that `power` names */
    mc_iso20062_ecc_power power;
    unsigned bad_words;       /* not in table G.1 */
    mc_rs_positions erasures; /* the first two of those, as bytes of the Track Packet */
    unsigned wrong_words;     /* where its right bytes are known */
    mc_iso20062_wrong_word wrong_word;

    /* Set where mc_iso20062_is_usable(). */
    mc_iso20062_address address;
    mc_iso20062_control control; /* of a control packet */
    mc_iso20062_repeat repeat;   /* of any other */
} mc_iso20062_packet;

static inline size_t mc_iso20062_end_of(const mc_iso20062_packet *packet)
{
    return packet->start + (size_t)MC_ISO20062_PACKET_CELLS;
}

/* Its cells are as they were written. */
static inline bool mc_iso20062_is_undamaged(const mc_iso20062_packet *packet)
{
    return packet->condition < MC_ISO20062_CORRECTED;
}

/* Its CRC confirms it. */
static inline bool mc_iso20062_is_trusted(const mc_iso20062_packet *packet)
{
    return packet->condition <= MC_ISO20062_WRONG_ECC || packet->condition == MC_ISO20062_CORRECTED;
}

/* At least one of its checks does. */
static inline bool mc_iso20062_is_usable(const mc_iso20062_packet *packet)
{
    return mc_iso20062_is_trusted(packet) || packet->condition == MC_ISO20062_WRONG_CRC;
}

/* A usable control packet, of a type that is not to be ignored. */
static inline bool mc_iso20062_is_control(const mc_iso20062_packet *packet)
{
    return mc_iso20062_is_usable(packet) && packet->address.kind == MC_ISO20062_ADDRESS_CONTROL &&
           mc_iso20062_is_defined(packet->address.type);
}

static inline bool mc_iso20062_is_of_segment(const mc_iso20062_packet *packet)
{
    return mc_iso20062_is_usable(packet) && packet->address.kind == MC_ISO20062_ADDRESS_SEGMENT;
}

/* Intervals of a tone that are not two cells long, and lie close together. */
typedef struct mc_iso20062_tone_flaw {
    uint32_t from, to; /* cells of the tone */
    uint32_t intervals;
    uint32_t lengths; /* bit n for one of n cells; bit 0 for one longer than any that is recorded */
} mc_iso20062_tone_flaw;

enum { MC_ISO20062_MAX_TONE_FLAWS = 16 }; /* the last takes in any more */

/* What lies between the outermost packet, with its sync, and the outermost transition. */
typedef struct mc_iso20062_tone {
    bool seen;             /* else damage or a cut reaches this end of the track */
    mc_iso20062_sync sync; /* MC_ISO20062_SYNC_UNSEEN where the tone meets the packet itself */
    uint32_t cells;
    unsigned flaw_count;
    mc_iso20062_tone_flaw flaws[MC_ISO20062_MAX_TONE_FLAWS];
} mc_iso20062_tone;

typedef struct mc_iso20062_track {
    uint32_t pass;
    const mc_burst *burst;
    const mc_iso20062_codes *codes; /* these two are the reader's */
    const mc_iso20062_modulation *modulation;
    int64_t length_nm; /* from its first transition to its last */
    mc_iso20062_packet packets[MC_ISO20062_MAX_PACKETS];
    unsigned count;
    unsigned tried; /* places at which a packet was demodulated, found or not */
    mc_iso20062_packet residue_packets[MC_ISO20062_MAX_PACKETS]; /* which have no slot or address */
    unsigned residue;
    mc_iso20062_tone lead, trail;
    uint32_t slots;  /* that it has; MC_ISO20062_SLOTS at least, unless both tones were seen */
    unsigned lost;   /* slots with no usable packet */
    unsigned damage; /* slots with no undamaged packet */
    uint16_t vpa;

    mc_iso20062_type kind; /* MC_ISO20062_UNDEFINED where nothing could be read that tells */
    bool has_control;
    mc_iso20062_control control; /* the fields on which most of its control packets agree */

    /* From the tracks before it. */
    bool of_older_format;   /* from before the tape was last initialised; all of it is residue */
    bool opens_partition;   /* by a BOD area, or by a higher number after an EOD area */
    uint32_t unread_before; /* tracks of no kind, or blank, directly before this one */
    bool marks_known;
    uint16_t
        marks[MC_ISO20062_MARK_KINDS]; /* in the partition so far, one in this track included */
} mc_iso20062_track;

/* What reading needs, and what one track tells of the next. */
typedef struct mc_iso20062_track_reader {
    mc_iso20062_codes codes;
    mc_iso20062_modulation modulation;
    mc_iso20062_vpa_table vpa_table;
    mc_iso20062_ecc_power power; /* of the packet ECC, as last seen */
    bool in_session;
    uint16_t session_vpa; /* packets under a lower one are residue */
    mc_iso20062_type last_kind;
    mc_iso20062_control last_control;
    bool in_older_format; /* by the last track with a control packet */
} mc_iso20062_track_reader;

#endif

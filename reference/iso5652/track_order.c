/* ISO 5652, 7.2: parity holds in any order of the tracks, and the ECC in only one. */
#include "reference/iso5652/track_order.h"

#include "reference/iso5652/characters.h"

enum { TRACKS = MC_ISO5652_TRACKS };

/* The lane in which each track was read. */
typedef struct order {
    uint8_t lane[TRACKS];
} order;

/* What a lane would add to the ECC syndromes of the last eight groups, were it a given track. */
typedef struct shares {
    uint64_t of[TRACKS][TRACKS];
} shares;

static const order AS_READ = {{0, 1, 2, 3, 4, 5, 6, 7, 8}};

static void exchange(order *o, unsigned a, unsigned b)
{
    const uint8_t kept = o->lane[a];
    o->lane[a] = o->lane[b];
    o->lane[b] = kept;
}

static mc_iso5652_lines lines_in(const mc_iso5652_patient *group, const order *o)
{
    mc_iso5652_lines lines;
    for (unsigned track = 0; track < TRACKS; track++) {
        lines.track[track] = group->read.track[o->lane[track]];
    }
    return lines;
}

static bool has_codes_and_parity(const mc_iso5652_mender *mender)
{
    for (size_t i = 0; i < mender->count; i++) {
        const mc_iso5652_patient *const group = &mender->groups[i];
        if (mc_iso5652_known_tracks(group) != 0 ||
            mc_iso5652_syndrome_of(&group->read).parity != 0) {
            return false;
        }
    }
    return true;
}

static bool eccs_hold(const mc_iso5652_mender *mender, const order *o)
{
    for (size_t i = 0; i < mender->count; i++) {
        const mc_iso5652_lines lines = lines_in(&mender->groups[i], o);
        if (mc_iso5652_syndrome_of(&lines).ecc != 0) {
            return false;
        }
    }
    return true;
}

static bool tail_holds(const mc_iso5652_mender *mender, const order *o)
{
    const size_t data_groups = mender->count - 2;
    mc_iso5652_digest digest = {0};
    for (size_t i = 0; i < mender->count; i++) {
        const mc_iso5652_lines lines = lines_in(&mender->groups[i], o);
        mc_iso5652_digest_group(&digest, &lines, i, data_groups);
    }
    const mc_iso5652_tail tail = mc_iso5652_read_tail(digest.registers, data_groups, digest.last);
    return mc_iso5652_tail_agrees(&tail);
}

static bool find_exchange(const mc_iso5652_mender *mender, order *o)
{
    for (unsigned a = 1; a < TRACKS; a++) {
        for (unsigned b = 0; b < a; b++) {
            *o = AS_READ;
            exchange(o, a, b);
            if (eccs_hold(mender, o)) {
                return true;
            }
        }
    }
    return false;
}

static shares shares_of(const mc_iso5652_mender *mender)
{
    shares all = {{{0}}};
    for (size_t i = mender->count - mc_min_size(mender->count, sizeof(uint64_t)); i < mender->count;
         i++) {
        for (unsigned track = 0; track < TRACKS; track++) {
            for (unsigned lane = 0; lane < TRACKS; lane++) {
                mc_iso5652_lines alone = {{0}};
                alone.track[track] = mender->groups[i].read.track[lane];
                all.of[track][lane] = all.of[track][lane] << 8 | mc_iso5652_syndrome_of(&alone).ecc;
            }
        }
    }
    return all;
}

/* Goes through all 9! orders by Heap's method, in which each is one exchange from the last. */
static bool find_any_order(const mc_iso5652_mender *mender, order *o)
{
    const shares all = shares_of(mender);
    unsigned turns[TRACKS] = {0};
    uint64_t syndromes = 0;
    *o = AS_READ;
    for (unsigned track = 0; track < TRACKS; track++) {
        syndromes ^= all.of[track][track];
    }
    for (unsigned a = 1; a < TRACKS && syndromes != 0;) {
        if (turns[a] == a) {
            turns[a++] = 0;
            continue;
        }
        const unsigned b = a % 2 != 0 ? turns[a] : 0;
        syndromes ^= all.of[a][o->lane[a]] ^ all.of[a][o->lane[b]] ^ all.of[b][o->lane[b]] ^
                     all.of[b][o->lane[a]];
        exchange(o, a, b);
        turns[a]++;
        a = 1;
    }
    /* So many orders would fit a few groups by chance, so the CRCs must bear this one out. */
    return eccs_hold(mender, o) && tail_holds(mender, o);
}

bool mc_iso5652_restore_tracks(mc_iso5652_decoder *decoder)
{
    const mc_iso5652_mender *const mender = &decoder->mender;
    order o;
    if (!has_codes_and_parity(mender) ||
        (!find_exchange(mender, &o) &&
         (tail_holds(mender, &AS_READ) || !find_any_order(mender, &o)))) {
        return false;
    }
    mc_iso5652_framing *const framing = &decoder->framing;
    for (size_t i = 0; i < framing->half_count; i++) {
        mc_iso5652_codes codes = 0;
        for (unsigned track = TRACKS; track-- > 0;) {
            codes = codes << MC_ISO5652_SUBGROUP_ROWS |
                    mc_iso5652_code_in(framing->halves[i], o.lane[track]);
        }
        framing->halves[i] = codes;
    }
    for (unsigned track = 0; track < TRACKS; track++) {
        decoder->block.exchanged_tracks |= (unsigned)(o.lane[track] != track) << track;
    }
    return true;
}

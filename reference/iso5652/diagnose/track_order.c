/* ISO 5652, 7.2: finds the order in which exchanged tracks were recorded.
 *
 * Parity holds in any order of the tracks, and the ECC in only one. So a block that has valid
 * codes and good parity throughout, and many wrong ECC characters, is tried in other orders:
 * first the 36 exchanges of two tracks, then all 9! orders. For example, with tracks 2 and 8
 * exchanged the ECC is wrong in every group in which the two differ, and right in all once they
 * are put back. */
#include "reference/iso5652/diagnose/track_order.h"

#include "reference/iso5652/diagnose/length_search.h"
#include "reference/iso5652/read/block/syndrome.h"

enum { TRACKS = MC_ISO5652_TRACKS };

typedef mc_iso5652_track_order order;

/* What a lane would add to the ECC syndromes of the last eight groups, were it a given track. */
typedef struct contributions {
    uint64_t of[TRACKS][TRACKS];
} contributions;

static const order order_as_read = {{0, 1, 2, 3, 4, 5, 6, 7, 8}};

static void exchange(order *o, unsigned a, unsigned b)
{
    const uint8_t kept = o->lane[a];
    o->lane[a] = o->lane[b];
    o->lane[b] = kept;
}

static mc_iso5652_lines lines_in(const mc_iso5652_read_group *group, const order *o)
{
    mc_iso5652_lines lines;
    for (unsigned track = 0; track < TRACKS; track++) {
        lines.track[track] = group->read.track[o->lane[track]];
    }
    return lines;
}

static bool has_codes_and_parity(const mc_iso5652_corrector *corrector)
{
    for (size_t i = 0; i < corrector->count; i++) {
        const mc_iso5652_read_group *const group = &corrector->groups[i];
        if (mc_iso5652_erasures(group) != 0 || group->syndrome.parity != 0) {
            return false;
        }
    }
    return true;
}

static bool eccs_hold(mc_iso5652_corrector *corrector, const order *o)
{
    for (size_t i = 0; i < corrector->count; i++) {
        const mc_iso5652_lines lines = lines_in(&corrector->groups[i], o);
        corrector->steps += MC_ISO5652_STEPS_GROUP;
        if (mc_iso5652_syndrome_by_table(corrector->tables, &lines).ecc != 0) {
            return false;
        }
    }
    return true;
}

static bool last_groups_hold(const mc_iso5652_corrector *corrector, const order *o)
{
    const size_t data_groups = corrector->count - 2;
    mc_iso5652_digest digest = {0};
    for (size_t i = 0; i < corrector->count; i++) {
        const mc_iso5652_lines lines = lines_in(&corrector->groups[i], o);
        mc_iso5652_digest_group(&digest, corrector, &lines, i);
    }
    const mc_iso5652_last_groups last_groups =
        mc_iso5652_compare_last_groups(digest.registers, data_groups, digest.last);
    return mc_iso5652_last_groups_agree(&last_groups);
}

static bool find_exchange(mc_iso5652_corrector *corrector, order *o)
{
    for (unsigned a = 1; a < TRACKS; a++) {
        for (unsigned b = 0; b < a; b++) {
            *o = order_as_read;
            exchange(o, a, b);
            if (eccs_hold(corrector, o)) {
                return true;
            }
        }
    }
    return false;
}

static contributions contributions_of(const mc_iso5652_corrector *corrector)
{
    contributions all = {{{0}}};
    for (size_t i = corrector->count - mc_min_size(corrector->count, sizeof(uint64_t));
         i < corrector->count; i++) {
        for (unsigned track = 0; track < TRACKS; track++) {
            for (unsigned lane = 0; lane < TRACKS; lane++) {
                const uint8_t line = corrector->groups[i].read.track[lane];
                all.of[track][lane] =
                    all.of[track][lane] << 8 | corrector->tables->ecc[track][line];
            }
        }
    }
    return all;
}

/* Goes through all 9! orders by Heap's method, in which each is one exchange from the last. */
static bool find_any_order(mc_iso5652_corrector *corrector, order *o)
{
    const contributions all = contributions_of(corrector);
    unsigned counters[TRACKS] = {0};
    uint64_t syndromes = 0;
    *o = order_as_read;
    for (unsigned track = 0; track < TRACKS; track++) {
        syndromes ^= all.of[track][track];
    }
    for (unsigned a = 1; a < TRACKS && syndromes != 0;) {
        if (counters[a] == a) {
            counters[a++] = 0;
            continue;
        }
        const unsigned b = a % 2 != 0 ? counters[a] : 0;
        syndromes ^= all.of[a][o->lane[a]] ^ all.of[a][o->lane[b]] ^ all.of[b][o->lane[b]] ^
                     all.of[b][o->lane[a]];
        exchange(o, a, b);
        corrector->steps++;
        counters[a]++;
        a = 1;
    }
    /* So many orders would fit a few groups by chance, so the CRCs must confirm this one. */
    return eccs_hold(corrector, o) && last_groups_hold(corrector, o);
}

/* A drive that is wired wrongly gives every block the same order, so the last is tried first. */
static bool find_order(mc_iso5652_block_reader *reader, order *o)
{
    mc_iso5652_corrector *const corrector = &reader->corrector;
    *o = reader->order;
    if (reader->has_order && eccs_hold(corrector, o) && last_groups_hold(corrector, o)) {
        return true;
    }
    if (!find_any_order(corrector, o)) {
        return false;
    }
    reader->has_order = true;
    reader->order = *o;
    return true;
}

bool mc_iso5652_restore_tracks(mc_iso5652_block_reader *reader)
{
    mc_iso5652_corrector *const corrector = &reader->corrector;
    order o;
    if (!has_codes_and_parity(corrector) ||
        (!find_exchange(corrector, &o) &&
         (last_groups_hold(corrector, &order_as_read) || !find_order(reader, &o)))) {
        return false;
    }
    mc_iso5652_framer *const framer = &reader->framer;
    for (size_t i = 0; i < framer->half_count; i++) {
        mc_iso5652_codes codes = 0;
        for (unsigned track = TRACKS; track-- > 0;) {
            codes = codes << MC_ISO5652_SUBGROUP_ROWS |
                    mc_iso5652_code_in(framer->halves[i], o.lane[track]);
        }
        framer->halves[i] = codes;
    }
    for (unsigned track = 0; track < TRACKS; track++) {
        reader->block.exchanged_tracks |= (unsigned)(o.lane[track] != track) << track;
    }
    return true;
}

/* ISO 5652, 8.2 to 8.4: finds the length of a block whose last groups may be wrong.
 *
 * R1, R2, the pads and the auxiliary CRC each say how many bytes of the residual group are data.
 * If they disagree, trusting R1 would make one wrong character look like several. So all seven
 * lengths are tried, and the one that leaves the fewest characters wrong is taken. For example,
 * if R1 says 2 while R2, the pads and the auxiliary CRC all fit 4, the length is 4 and only the
 * residual character is wrong. Where a second length fits as well, the length is in doubt. */
#include "reference/iso5652/diagnose/length_search.h"

#include "reference/iso5652/format/check_characters.h"

static mc_iso5652_check_character compare(mc_iso5652_character recorded,
                                          mc_iso5652_character computed)
{
    return (mc_iso5652_check_character){(uint8_t)recorded, (uint8_t)computed};
}

/* `position_1` is NULL where the CRC does not cover it. */
static uint8_t crc_over(unsigned value, const mc_iso5652_group *residual,
                        const mc_iso5652_character *position_1)
{
    for (unsigned i = 0; i < MC_ISO5652_GROUP_DATA; i++) {
        value = mc_iso5652_crc_step(value, residual->at[i]);
    }
    return (uint8_t)mc_iso5652_crc_character(position_1 ? mc_iso5652_crc_step(value, *position_1)
                                                        : value);
}

/* Whether any of positions 2 to 6 holds `crc`. */
static bool holds(const mc_iso5652_group *group, uint8_t crc)
{
    bool found = false;
    for (unsigned i = 1; i < MC_ISO5652_POSITION_7; i++) {
        found |= (uint8_t)group->at[i] == crc;
    }
    return found;
}

/* A writer that gets a covered character wrong may compute the CRC over what it wrote or over
 * what it should have written. Either way the CRC is not a second fault. */
static uint8_t expected_crc(unsigned value, bool padded, const mc_iso5652_group last[2],
                            const mc_iso5652_last_groups *last_groups)
{
    static const mc_iso5652_character pad = MC_ISO5652_PAD;
    const mc_iso5652_character *const covered = padded ? &pad : NULL;
    const uint8_t usual = crc_over(value, &last[0], covered);
    if (holds(&last[1], usual)) {
        return usual;
    }
    mc_iso5652_group right = last[0];
    for (unsigned i = last_groups->bytes; i < MC_ISO5652_RESIDUAL_DATA; i++) {
        right.at[i] = MC_ISO5652_PAD;
    }
    right.at[MC_ISO5652_POSITION_7] = mc_iso5652_with_parity(last_groups->auxiliary.computed);
    uint8_t other = crc_over(value, &right, covered);

    const bool is_copy = (uint8_t)last[1].at[0] == (uint8_t)last[1].at[1];
    if (!holds(&last[1], other) && (padded ? last[1].at[0] != MC_ISO5652_PAD : !is_copy)) {
        other = crc_over(value, &last[0], is_copy ? NULL : &last[1].at[0]);
    }
    return holds(&last[1], other) ? other : usual;
}

static void compare_crc_group(unsigned value, size_t data_groups, const mc_iso5652_group last[2],
                              mc_iso5652_last_groups *last_groups)
{
    const bool padded = data_groups % 2 == 0;
    const uint8_t crc = expected_crc(value, padded, last, last_groups);
    last_groups->crc = compare(holds(&last[1], crc) ? crc : last[1].at[1], crc);
    for (unsigned i = MC_ISO5652_POSITION_7; i-- > 1;) {
        if ((uint8_t)last[1].at[i] != last_groups->crc.recorded) {
            last_groups->crc_copy = compare(last[1].at[i], last_groups->crc.recorded);
            last_groups->copy_position = i + 1;
        }
    }
    const uint8_t first = (uint8_t)last[1].at[0];
    last_groups->position_1 =
        compare(first, padded ? 0 : (first == crc ? crc : last_groups->crc.recorded));
}

/* The comparison, if so many bytes of the residual group are data. */
static mc_iso5652_last_groups with_bytes(mc_iso5652_registers registers, size_t data_groups,
                                         const mc_iso5652_group last[2], unsigned bytes)
{
    mc_iso5652_last_groups last_groups = {.bytes = bytes};
    unsigned auxiliary = registers.auxiliary;
    for (unsigned i = 0; i < bytes; i++) {
        auxiliary = mc_iso5652_auxiliary_step(auxiliary, last[0].at[i]);
    }
    for (unsigned i = MC_ISO5652_RESIDUAL_DATA; i-- > bytes;) {
        if ((uint8_t)last[0].at[i] != 0) {
            last_groups.pad = compare(last[0].at[i], MC_ISO5652_PAD);
            last_groups.pad_position = i + 1;
        }
    }
    last_groups.auxiliary =
        compare(last[0].at[MC_ISO5652_POSITION_7], mc_iso5652_auxiliary_character(auxiliary));
    last_groups.residual =
        compare(last[1].at[MC_ISO5652_POSITION_7],
                mc_iso5652_residual_character(data_groups * MC_ISO5652_GROUP_DATA + bytes));
    compare_crc_group(registers.crc, data_groups, last, &last_groups);
    return last_groups;
}

static unsigned wrong_characters(const mc_iso5652_last_groups *last_groups)
{
    return (unsigned)(!mc_iso5652_agrees(last_groups->pad) +
                      !mc_iso5652_agrees(last_groups->auxiliary) +
                      !mc_iso5652_agrees(last_groups->residual) +
                      !mc_iso5652_agrees(last_groups->crc));
}

/* How many of R1 and R2 are wrong. Each states the length by itself. */
static unsigned wrong_remainders(const mc_iso5652_last_groups *last_groups)
{
    const unsigned wrong = last_groups->residual.recorded ^ last_groups->residual.computed;
    return (unsigned)((wrong >> MC_ISO5652_R1_SHIFT != 0) + ((wrong & MC_ISO5652_R2_MASK) != 0));
}

/* Ranks a length. Fewer wrong characters come first. Among equals, it is better that both the
 * auxiliary CRC and the residual character agree, then that the data does not end with a byte
 * that looks like a pad, then that one of R1 and R2 is right. */
static unsigned cost_of(const mc_iso5652_last_groups *last_groups, const mc_iso5652_group *residual)
{
    enum { PER_CHARACTER = 16, UNCONFIRMED = 8, ENDS_LIKE_PAD = 4 }; /* each outweighs the rest */
    const bool confirmed =
        mc_iso5652_agrees(last_groups->auxiliary) && mc_iso5652_agrees(last_groups->residual);
    const bool ends_like_pad =
        last_groups->bytes > 0 && (uint8_t)residual->at[last_groups->bytes - 1] == 0;
    return PER_CHARACTER * wrong_characters(last_groups) + (confirmed ? 0U : UNCONFIRMED) +
           (ends_like_pad ? ENDS_LIKE_PAD : 0U) + wrong_remainders(last_groups);
}

/* Whether the recording could as well be of the length of `other`. What the data looks like may
 * choose between two lengths, but proves nothing. */
static bool fits_as_well(const mc_iso5652_last_groups *other, const mc_iso5652_last_groups *best)
{
    if (other->bytes == best->bytes || wrong_characters(other) > wrong_characters(best)) {
        return false;
    }
    return !mc_iso5652_agrees(best->auxiliary) || wrong_remainders(other) <= wrong_remainders(best);
}

mc_iso5652_last_groups mc_iso5652_compare_last_groups(mc_iso5652_registers registers,
                                                      size_t data_groups,
                                                      const mc_iso5652_group last[2])
{
    const unsigned r1 = mc_iso5652_r1_of(last[1].at[MC_ISO5652_POSITION_7]);
    mc_iso5652_last_groups best =
        with_bytes(registers, data_groups, last, r1 % MC_ISO5652_GROUP_DATA);
    if (mc_iso5652_agrees(best.pad) && mc_iso5652_agrees(best.auxiliary) &&
        mc_iso5652_agrees(best.residual)) {
        return best;
    }
    mc_iso5652_last_groups by_length[MC_ISO5652_RESIDUAL_DATA + 1];
    for (unsigned bytes = 0; bytes < MC_COUNT(by_length); bytes++) {
        by_length[bytes] = with_bytes(registers, data_groups, last, bytes);
        if (cost_of(&by_length[bytes], &last[0]) < cost_of(&best, &last[0])) {
            best = by_length[bytes];
        }
    }
    for (unsigned bytes = 0; bytes < MC_COUNT(by_length); bytes++) {
        if (fits_as_well(&by_length[bytes], &best)) {
            best.length_in_doubt = true;
            best.other_bytes = bytes;
            best.other_auxiliary = by_length[bytes].auxiliary;
            best.other_residual = by_length[bytes].residual;
        }
    }
    return best;
}

mc_iso5652_last_groups mc_iso5652_compare_corrected(const mc_iso5652_corrector *corrector,
                                                    bool parity_as_read)
{
    const mc_iso5652_digest digest = mc_iso5652_digest_of(corrector, parity_as_read);
    return mc_iso5652_compare_last_groups(digest.registers, corrector->count - 2, digest.last);
}

bool mc_iso5652_crc_group_agrees(const mc_iso5652_last_groups *last_groups)
{
    return mc_iso5652_agrees(last_groups->position_1) && mc_iso5652_agrees(last_groups->crc) &&
           mc_iso5652_agrees(last_groups->crc_copy) && mc_iso5652_agrees(last_groups->residual);
}

bool mc_iso5652_last_groups_agree(const mc_iso5652_last_groups *last_groups)
{
    return mc_iso5652_agrees(last_groups->pad) && mc_iso5652_agrees(last_groups->auxiliary) &&
           mc_iso5652_crc_group_agrees(last_groups);
}

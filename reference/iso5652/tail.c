/* ISO 5652, 8.2 to 8.4: the residual group and the CRC group as they were recorded. */
#include "reference/iso5652/tail.h"

#include "reference/iso5652/characters.h"

void mc_iso5652_run_group(mc_iso5652_registers *registers, const mc_iso5652_group *group)
{
    for (unsigned i = 0; i < MC_ISO5652_GROUP_DATA; i++) {
        registers->auxiliary = mc_iso5652_auxiliary_step(registers->auxiliary, group->at[i]);
        registers->crc = mc_iso5652_crc_step(registers->crc, group->at[i]);
    }
}

static mc_iso5652_comparison compare(mc_iso5652_character recorded, mc_iso5652_character computed)
{
    return (mc_iso5652_comparison){(uint8_t)recorded, (uint8_t)computed};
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
                            const mc_iso5652_tail *tail)
{
    static const mc_iso5652_character pad = MC_ISO5652_PAD;
    const mc_iso5652_character *const covered = padded ? &pad : NULL;
    const uint8_t usual = crc_over(value, &last[0], covered);
    if (holds(&last[1], usual)) {
        return usual;
    }
    mc_iso5652_group right = last[0];
    for (unsigned i = tail->bytes; i < MC_ISO5652_RESIDUAL_DATA; i++) {
        right.at[i] = MC_ISO5652_PAD;
    }
    right.at[MC_ISO5652_POSITION_7] = mc_iso5652_with_parity(tail->auxiliary.computed);
    uint8_t other = crc_over(value, &right, covered);

    const bool is_copy = (uint8_t)last[1].at[0] == (uint8_t)last[1].at[1];
    if (!holds(&last[1], other) && (padded ? last[1].at[0] != MC_ISO5652_PAD : !is_copy)) {
        other = crc_over(value, &last[0], is_copy ? NULL : &last[1].at[0]);
    }
    return holds(&last[1], other) ? other : usual;
}

static void compare_crc_group(unsigned value, size_t data_groups, const mc_iso5652_group last[2],
                              mc_iso5652_tail *tail)
{
    const bool padded = data_groups % 2 == 0;
    const uint8_t crc = expected_crc(value, padded, last, tail);
    tail->crc = compare(holds(&last[1], crc) ? crc : last[1].at[1], crc);
    for (unsigned i = MC_ISO5652_POSITION_7; i-- > 1;) {
        if ((uint8_t)last[1].at[i] != tail->crc.recorded) {
            tail->crc_copy = compare(last[1].at[i], tail->crc.recorded);
            tail->copy_position = i + 1;
        }
    }
    const uint8_t first = (uint8_t)last[1].at[0];
    tail->position_1 = compare(first, padded ? 0 : (first == crc ? crc : tail->crc.recorded));
}

/* The tail, if so many bytes of the residual group are data. */
static mc_iso5652_tail with_bytes(mc_iso5652_registers registers, size_t data_groups,
                                  const mc_iso5652_group last[2], unsigned bytes)
{
    mc_iso5652_tail tail = {.bytes = bytes};
    unsigned auxiliary = registers.auxiliary;
    for (unsigned i = 0; i < bytes; i++) {
        auxiliary = mc_iso5652_auxiliary_step(auxiliary, last[0].at[i]);
    }
    for (unsigned i = MC_ISO5652_RESIDUAL_DATA; i-- > bytes;) {
        if ((uint8_t)last[0].at[i] != 0) {
            tail.pad = compare(last[0].at[i], MC_ISO5652_PAD);
            tail.pad_position = i + 1;
        }
    }
    tail.auxiliary =
        compare(last[0].at[MC_ISO5652_POSITION_7], mc_iso5652_auxiliary_character(auxiliary));
    tail.residual =
        compare(last[1].at[MC_ISO5652_POSITION_7],
                mc_iso5652_residual_character(data_groups * MC_ISO5652_GROUP_DATA + bytes));
    compare_crc_group(registers.crc, data_groups, last, &tail);
    return tail;
}

static unsigned wrong_characters(const mc_iso5652_tail *tail)
{
    return (unsigned)(!mc_iso5652_agrees(tail->pad) + !mc_iso5652_agrees(tail->auxiliary) +
                      !mc_iso5652_agrees(tail->residual) + !mc_iso5652_agrees(tail->crc));
}

/* How many of R1 and R2 are wrong. Each states the length by itself. */
static unsigned wrong_remainders(const mc_iso5652_tail *tail)
{
    const unsigned wrong = tail->residual.recorded ^ tail->residual.computed;
    return (unsigned)((wrong >> MC_ISO5652_R1_SHIFT != 0) + ((wrong & MC_ISO5652_R2_MASK) != 0));
}

/* Among lengths that are equally wrong, one that both check characters bear out is no chance,
 * and data seldom ends with a byte that looks like a pad. */
static unsigned unlikeliness(const mc_iso5652_tail *tail, const mc_iso5652_group *residual)
{
    enum { PER_CHARACTER = 16, NOT_BORNE_OUT = 8, ENDS_LIKE_PAD = 4 }; /* each outweighs the rest */
    const bool borne_out = mc_iso5652_agrees(tail->auxiliary) && mc_iso5652_agrees(tail->residual);
    const bool ends_like_pad = tail->bytes > 0 && (uint8_t)residual->at[tail->bytes - 1] == 0;
    return PER_CHARACTER * wrong_characters(tail) + (borne_out ? 0U : NOT_BORNE_OUT) +
           (ends_like_pad ? ENDS_LIKE_PAD : 0U) + wrong_remainders(tail);
}

/* Whether the recording could as well be of the length of `other`. What the data looks like may
 * choose between two lengths, but proves nothing. */
static bool rivals(const mc_iso5652_tail *other, const mc_iso5652_tail *best)
{
    if (other->bytes == best->bytes || wrong_characters(other) > wrong_characters(best)) {
        return false;
    }
    return !mc_iso5652_agrees(best->auxiliary) || wrong_remainders(other) <= wrong_remainders(best);
}

mc_iso5652_tail mc_iso5652_read_tail(mc_iso5652_registers registers, size_t data_groups,
                                     const mc_iso5652_group last[2])
{
    const unsigned r1 = (uint8_t)last[1].at[MC_ISO5652_POSITION_7] >> MC_ISO5652_R1_SHIFT;
    mc_iso5652_tail best = with_bytes(registers, data_groups, last, r1 % MC_ISO5652_GROUP_DATA);
    if (mc_iso5652_agrees(best.pad) && mc_iso5652_agrees(best.auxiliary) &&
        mc_iso5652_agrees(best.residual)) {
        return best;
    }
    mc_iso5652_tail tails[MC_ISO5652_RESIDUAL_DATA + 1];
    for (unsigned bytes = 0; bytes < MC_COUNT(tails); bytes++) {
        tails[bytes] = with_bytes(registers, data_groups, last, bytes);
        if (unlikeliness(&tails[bytes], &last[0]) < unlikeliness(&best, &last[0])) {
            best = tails[bytes];
        }
    }
    for (unsigned bytes = 0; bytes < MC_COUNT(tails); bytes++) {
        if (rivals(&tails[bytes], &best)) {
            best.length_in_doubt = true;
            best.rival_bytes = bytes;
            best.rival_auxiliary = tails[bytes].auxiliary;
            best.rival_residual = tails[bytes].residual;
        }
    }
    return best;
}

bool mc_iso5652_crc_group_agrees(const mc_iso5652_tail *tail)
{
    return mc_iso5652_agrees(tail->position_1) && mc_iso5652_agrees(tail->crc) &&
           mc_iso5652_agrees(tail->crc_copy) && mc_iso5652_agrees(tail->residual);
}

bool mc_iso5652_tail_agrees(const mc_iso5652_tail *tail)
{
    return mc_iso5652_agrees(tail->pad) && mc_iso5652_agrees(tail->auxiliary) &&
           mc_iso5652_crc_group_agrees(tail);
}

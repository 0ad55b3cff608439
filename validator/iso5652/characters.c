/* ISO 5652, 7.2, 8 and 9: the characters of a block. */
#include "validator/iso5652/checks.h"

#define CHARACTER_WHERE(checks, block, group, position)                                            \
    MC_TEXT("%s, position %u", MC_ISO5652_GROUP_WHERE(checks, block, group), position)

mc_iso5652_character_rules mc_iso5652_find_character_rules(mc_judge *judge)
{
    return (mc_iso5652_character_rules){
        .parity = mc_check_of(judge, "iso5652:7.2:parity"),
        .data_group = mc_check_of(judge, "iso5652:8.1:data-group"),
        .padding = mc_check_of(judge, "iso5652:8.2:padding"),
        .position_1 = mc_check_of(judge, "iso5652:8.3:position-1"),
        .crc_copies = mc_check_of(judge, "iso5652:8.3:crc-copies"),
        .ecc = mc_check_of(judge, "iso5652:8.4.1:ecc"),
        .auxiliary_crc = mc_check_of(judge, "iso5652:8.4.2:auxiliary-crc"),
        .crc = mc_check_of(judge, "iso5652:8.4.3:crc"),
        .residual = mc_check_of(judge, "iso5652:8.4.4:residual"),
        .code = mc_check_of(judge, "iso5652:9:code"),
    };
}

static bool check_character(const mc_iso5652_checks *checks, const mc_iso5652_block *block,
                            mc_check *check, mc_iso5652_check_character character, size_t group,
                            unsigned position)
{
    MC_EXPECT(check, mc_iso5652_agrees(character), CHARACTER_WHERE(checks, block, group, position),
              MC_TEXT("(%02X)", character.recorded), MC_TEXT("(%02X)", character.computed));
    return mc_iso5652_agrees(character);
}

/* In one place, even parity is the same as an error in track 4. But the track has an even number
 * of transitions, as if the writer's X allowed for it, so the rule warns. */
static void report_even_parity(const mc_iso5652_checks *checks, bool certain, mc_check *check,
                               uint8_t byte, const char *where)
{
    enum { ODDS = 8 }; /* chosen: of errors in track 4, that fall on just this character */
    const mc_departure departure = {certain ? MC_CAUSE_NONE : MC_CAUSE_STRAY,
                                    MC_ISO5652_PARITY_TRACK,
                                    .occasion = mc_iso5652_occasion(checks), .odds = ODDS};
    const bool right = (mc_iso5652_with_parity(byte) & MC_ISO5652_PARITY_BIT) != 0;
    const char *const found = MC_TEXT("(%02X) with P = %d, which is even parity", byte, !right);
    const char *const required = MC_TEXT("odd parity, with P = %d", right);
    if (!certain) {
        mc_warn(check, where, MC_TEXT("%s, unless track 4 is damaged there", found), required);
    }
    MC_DEPART(check, &departure, MC_LONE_IS_DAMAGE, where, found, required);
}

/* A rule that the likelier length of a block meets, and the other would break. */
static void doubt_character(const mc_iso5652_checks *checks, const mc_iso5652_block *block,
                            mc_check *check, mc_iso5652_check_character likelier,
                            mc_iso5652_check_character other)
{
    if (mc_iso5652_agrees(likelier) && !mc_iso5652_agrees(other)) {
        mc_warn(check, MC_ISO5652_BLOCK_WHERE(checks),
                MC_TEXT("(%02X), which is the wrong character if the block has %zu bytes, not %zu",
                        other.recorded,
                        block->size - block->last_groups.bytes + block->last_groups.other_bytes,
                        block->size),
                MC_TEXT("(%02X) in that case", other.computed));
    }
}

static bool check_last_groups(const mc_iso5652_checks *checks, const mc_iso5652_block *block)
{
    const mc_iso5652_last_groups *const last_groups = &block->last_groups;
    const mc_iso5652_character_rules *const rules = &checks->characters;
    const size_t residual = block->groups - 2;
    const size_t last = block->groups - 1;
    /* Where the data has even parity too, that is the one fault. */
    const bool odd_data = block->even_bytes == 0;
    const struct {
        mc_check *check;
        mc_iso5652_check_character value;
        size_t group;
        unsigned position;
        bool even;
    } characters[] = {
        {rules->padding, last_groups->pad, residual, last_groups->pad_position,
         block->even_pad && odd_data},
        {rules->auxiliary_crc, last_groups->auxiliary, residual, 7,
         block->even_auxiliary && odd_data},
        {rules->position_1, last_groups->position_1, last, 1, block->even_position_1 && odd_data},
        {rules->crc, last_groups->crc, last, 2, block->even_crc},
        {rules->crc_copies, last_groups->crc_copy, last, last_groups->copy_position, false},
        {rules->residual, last_groups->residual, last, 7, block->even_residual}};
    bool right = true;
    for (size_t i = 0; i < MC_COUNT(characters); i++) {
        mc_check *const check = characters[i].check;
        if (characters[i].even && mc_iso5652_agrees(characters[i].value)) {
            report_even_parity(checks, check != rules->residual, check,
                               characters[i].value.recorded,
                               MC_ISO5652_GROUP_WHERE(checks, block, characters[i].group));
            right = false;
        } else if (check == rules->padding && last_groups->bytes == MC_ISO5652_RESIDUAL_DATA) {
            mc_not_applicable(check, "data fills every residual group");
        } else {
            right &= check_character(checks, block, check, characters[i].value, characters[i].group,
                                     characters[i].position);
        }
    }
    if (last_groups->length_in_doubt) {
        doubt_character(checks, block, checks->characters.auxiliary_crc, last_groups->auxiliary,
                        last_groups->other_auxiliary);
        doubt_character(checks, block, checks->characters.residual, last_groups->residual,
                        last_groups->other_residual);
    }
    return right;
}

/* Correction makes parity and the ECC right, so a corrected group shows nothing of either. */
static void pass_uncorrected(mc_check *check, const mc_iso5652_block *block, size_t count,
                             size_t per_group)
{
    mc_pass_many(check, count - mc_min_size(count, block->damaged_groups * per_group));
    if (block->damaged_groups > 0) {
        mc_not_assessed(check, "damage hides some of what this rule covers");
    }
}

static bool check_eccs(const mc_iso5652_checks *checks, const mc_iso5652_block *block)
{
    mc_check *const check = checks->characters.ecc;
    if (block->wrong_eccs > 0) {
        pass_uncorrected(check, block, block->groups - block->wrong_eccs, 1);
        check_character(checks, block, check, block->ecc, block->first_wrong_ecc,
                        MC_ISO5652_GROUP_SIZE);
        mc_more_misses(check, block->wrong_eccs - 1);
        return false;
    }
    pass_uncorrected(check, block, block->groups - block->even_eccs, 1);
    if (block->even_eccs > 0) {
        report_even_parity(
            checks, block->even_eccs >= MC_ISO5652_SYSTEMATIC_GROUPS, check, block->even_ecc,
            CHARACTER_WHERE(checks, block, block->first_even_ecc, MC_ISO5652_GROUP_SIZE));
        if (block->even_eccs >= MC_ISO5652_SYSTEMATIC_GROUPS) {
            mc_more_misses(check, block->even_eccs - 1);
        }
        return false;
    }
    return true;
}

static bool check_groups(const mc_iso5652_checks *checks, const mc_iso5652_block *block)
{
    mc_check *const parity = checks->characters.parity;
    mc_pass_many(checks->characters.data_group, block->groups);
    pass_uncorrected(parity, block, block->size - block->even_bytes, MC_ISO5652_GROUP_DATA);
    if (block->even_bytes > 0) {
        report_even_parity(
            checks, true, parity, block->data[block->first_even_byte],
            MC_TEXT("block %" PRIu64 ", byte %zu", checks->blocks, block->first_even_byte + 1));
        mc_more_misses(parity, block->even_bytes - 1);
    }
    MC_EXPECT(
        checks->characters.code, !block->miscoded, MC_ISO5652_BLOCK_WHERE(checks),
        MC_TEXT("%s for %s", MC_ISO5652_CELLS_TEXT(block->miscoded_cells, MC_ISO5652_SUBGROUP_ROWS),
                MC_ISO5652_CELLS_TEXT(block->miscoded_value, 4)),
        MC_ISO5652_CELLS_TEXT(mc_iso5652_code_of[block->miscoded_value], MC_ISO5652_SUBGROUP_ROWS));
    /* Even parity in a check character has been reported under that character's clause. */
    if (block->damaged_groups > 0 && block->even_eccs == 0 && !block->even_residual &&
        !block->even_crc) {
        mc_iso5652_check_group_errors(checks, block);
    }
    return check_eccs(checks, block) && block->even_bytes == 0 && !block->miscoded;
}

/* In a capture it is more likely the probes that were exchanged. */
static void check_allocation(const mc_iso5652_checks *checks, const mc_iso5652_block *block)
{
    if (block->exchanged_tracks != 0) {
        mc_miss(mc_check_of(checks->judge, "iso5652:7.2:allocation"), !checks->capture,
                MC_ISO5652_BLOCK_WHERE(checks),
                MC_TEXT("%s in each other's place%s",
                        MC_ISO5652_TRACKS_TEXT(block->exchanged_tracks),
                        checks->capture ? ", unless --set order is needed" : ""),
                "the bits of a character in tracks 2, 8, 1, 9, 3, 5, 6, 7 and 4");
    }
}

bool mc_iso5652_check_characters(const mc_iso5652_checks *checks, const mc_iso5652_block *block)
{
    check_allocation(checks, block);
    const bool groups_right = check_groups(checks, block);
    return check_last_groups(checks, block) && groups_right;
}

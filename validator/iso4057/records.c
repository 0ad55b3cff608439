/* The rules on a block's data, which a tape image can show too, and on its CRC. */
#include "validator/iso4057/checks.h"

#include "reference/base/words.h"
#include "reference/iso4057/diagnose/crc_conventions.h"
#include "reference/settings.h"

#include <inttypes.h>
#include <string.h>

/* 8.6.1 */
static void check_code(mc_judge *judge, const mc_record *record, const char *where)
{
    mc_check *const check = mc_check_of(judge, "iso4057:8.6.1:seven-bit");
    if (!mc_setting_is_seven_bit(mc_judge_context(judge))) {
        mc_not_applicable(check, "any byte is allowed unless --set code=7-bit is given");
        return;
    }
    if (record->kind != MC_RECORD_DATA) {
        mc_not_applicable(check, "no data block was read");
        return;
    }
    if (record->bad) {
        mc_not_assessed(check, "the data of a block cannot be trusted");
        return;
    }
    const size_t at = mc_first_byte_with(record->data, record->size, 0x80);
    MC_EXPECT(check, at == record->size, MC_TEXT("%s byte %zu", where, at + 1),
              MC_TEXT("%02X", record->data[at]), "a value below 80 hexadecimal");
}

/* 8.8 */
static void check_length(mc_judge *judge, const mc_record *record, bool certain, const char *where)
{
    mc_check *const check = mc_check_of(judge, "iso4057:8.8:length");
    if (certain) {
        MC_MEASURE(check, (double)record->size, 0, where);
    } else {
        mc_not_assessed(check, "the length of a damaged block is not certain");
    }
}

/* 8.12 */
static void check_crc(mc_judge *judge, const mc_iso4057_decoded_record *decoded, const char *where)
{
    mc_check *const check = mc_check_of(judge, "iso4057:8.12:crc");
    if (!decoded->checked) {
        mc_not_assessed(check, "the bits of a damaged block are not certain");
    } else if (decoded->recorded != decoded->computed) {
        const char *const caveat =
            decoded->may_lack_start
                ? ", but the capture may start on data that looks like a preamble"
                : "";
        mc_miss(check, !decoded->may_lack_start, where,
                MC_TEXT("%04X%s", decoded->recorded, caveat), MC_TEXT("%04X", decoded->computed));
    } else if (decoded->convention != 0 && !decoded->stated) {
        const char *const convention = mc_iso4057_convention_text(decoded->convention);
        mc_remark(judge, "No CRC holds as we read 8.12, but they hold with the %s (%s).",
                  convention, mc_iso4057_convention_name(decoded->convention));
        mc_warn(check, where, MC_TEXT("a CRC that holds with the %s", convention),
                MC_TEXT("the %s, as we read the clause", mc_iso4057_convention_text(0)));
    } else {
        mc_pass(check);
    }
}

void mc_iso4057_check_record(mc_iso4057_checks *checks, const mc_iso4057_decoded_record *decoded)
{
    const char *const where = MC_ISO4057_BLOCK_WHERE(decoded);
    check_code(checks->judge, &decoded->record, where);
    if (decoded->record.kind == MC_RECORD_DATA) {
        check_length(checks->judge, &decoded->record, decoded->checked, where);
        check_crc(checks->judge, decoded, where);
    }
}

static void check_image_record(mc_judge *judge, void *state, const mc_record *record)
{
    uint64_t *const number = state;
    const char *const where = MC_TEXT("block %" PRIu64, ++*number);
    check_code(judge, record, where);
    if (record->kind == MC_RECORD_DATA) {
        check_length(judge, record, !record->bad, where);
    }
}

static void end_image(mc_judge *judge, void *state, bool complete)
{
    const uint64_t *const count = state;
    if (complete && *count > 0 && !mc_is_excerpt(judge)) {
        mc_not_applicable(mc_check_of(judge, "iso4057:8.8:length"), "no data block was read");
    }
}

const mc_record_checks mc_iso4057_image_checks = {sizeof(uint64_t), check_image_record, end_image};

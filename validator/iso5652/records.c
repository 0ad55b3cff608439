/* ISO 5652, 7.1 and 11.1: the rules that the records alone decide. */
#include "reference/base/words.h"
#include "reference/settings.h"
#include "validator/iso5652/checks.h"

#include <string.h>

static void start(mc_judge *judge, mc_iso5652_record_checks *checks)
{
    const mc_context *const context = mc_judge_context(judge);
    checks->length = mc_check_of(judge, "iso5652:11.1:length");
    checks->track_7 = mc_check_of(judge, "iso5652:7.1:track-7");
    checks->min_bytes = mc_limit_integer(checks->length, "min");
    checks->max_bytes =
        mc_setting_integer(context, "max-block", mc_limit_integer(checks->length, "max"));
    checks->seven_bits = mc_setting_is_seven_bit(context);
    if (!checks->seven_bits) {
        mc_not_applicable(
            checks->track_7,
            "the data is taken as 8-bit characters; --set code-bits=7 says otherwise");
    }
}

static void check_length(const mc_iso5652_record_checks *checks, size_t bytes)
{
    const int64_t size = (int64_t)bytes;
    MC_EXPECT(
        checks->length, size >= checks->min_bytes && size <= checks->max_bytes,
        MC_TEXT("block %" PRIu64, checks->blocks), MC_TEXT("%zu byte%s", bytes, mc_plural(bytes)),
        MC_TEXT("%" PRId64 " to %" PRId64 " bytes%s", checks->min_bytes, checks->max_bytes,
                size > checks->max_bytes ? ", or more by agreement (--set max-block=N)" : ""));
}

static void check_track_7(const mc_iso5652_record_checks *checks, const mc_record *record)
{
    const size_t at = mc_first_byte_with(record->data, record->size, 0x80);
    MC_EXPECT(checks->track_7, at == record->size,
              MC_TEXT("block %" PRIu64 ", byte %zu", checks->blocks, at + 1),
              MC_TEXT("(%02X)", record->data[at]), "a ZERO in track 7");
}

void mc_iso5652_check_record(mc_judge *judge, mc_iso5652_record_checks *checks,
                             const mc_record *record, bool size_is_known)
{
    if (checks->blocks++ == 0) {
        start(judge, checks);
    }
    if (size_is_known) {
        check_length(checks, record->size);
    } else {
        mc_not_assessed(checks->length, "the length of a bad block is not known");
    }
    if (checks->seven_bits && record->bad) {
        mc_not_assessed(checks->track_7, "the data of a bad block is not known");
    } else if (checks->seven_bits) {
        check_track_7(checks, record);
    }
}

static void check_image_record(mc_judge *judge, void *state, const mc_record *record)
{
    if (record->kind == MC_RECORD_DATA) {
        mc_iso5652_check_record(judge, state, record, !record->bad);
    }
}

const mc_record_checks mc_iso5652_image_checks = {
    .state_size = sizeof(mc_iso5652_record_checks),
    .record = check_image_record,
};

/* The rules on what labels say. */
#include "validator/labels/fields.h"

#include <inttypes.h>
#include <string.h>

enum { DATE_DIGITS = 5 };

const char *mc_label_where(const mc_label_block *block, char *text, size_t size)
{
    return mc_format(text, size, "record %" PRIu64 " (%.4s)", block->record, block->label.text);
}

/* Such as "block count '000004'", with every position of the field. */
static const char *quote_field(const mc_label_block *block, mc_label_field field, char *text)
{
    const mc_label_span *const span = mc_label_span_of(field);
    return mc_format(text, MC_TEXT_SIZE, "%s '%.*s'", span->title,
                     (int)(span->last - span->first + 1), block->label.text + span->first - 1);
}
#define QUOTED(block, field) quote_field(block, field, (char[MC_TEXT_SIZE]){0})

static const char *start_of(const mc_label_block *block, mc_label_field field)
{
    return block->label.text + mc_label_span_of(field)->first - 1;
}

static void expect_form(mc_judge *judge, const mc_label_block *block, mc_label_field field,
                        bool met, const char *required)
{
    MC_EXPECT(mc_check_of(judge, "labels:field:form"), met, MC_LABEL_WHERE(block),
              QUOTED(block, field), required);
}

static void expect_digits(mc_judge *judge, const mc_label_block *block, mc_label_field field)
{
    uint64_t value = 0;
    expect_form(judge, block, field, mc_label_number(&block->label, field, &value), "digits");
}

/* IBM systems write day 000 and days past 366 with meanings of their own, so any digits do. */
static void expect_date(mc_judge *judge, const mc_label_block *block, mc_label_field field)
{
    const char *const date = start_of(block, field);
    expect_form(judge, block, field,
                strspn(date, " 0123456789") > 0 && strspn(date + 1, "0123456789") >= DATE_DIGITS,
                "a space or a digit, then five digits");
}

static void expect_one_of(mc_judge *judge, const mc_label_block *block, mc_label_field field,
                          const char *characters)
{
    expect_form(judge, block, field, strchr(characters, *start_of(block, field)) != NULL,
                MC_TEXT("one of the characters %s", characters));
}

static void expect_iso_text(mc_judge *judge, const mc_label_block *block, mc_label_field field)
{
    static const char allowed[] = "ABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789 !\"%&'()*+,-./:;<=>?_";
    const mc_label_span *const span = mc_label_span_of(field);
    bool met = true;
    for (size_t i = span->first - 1; i < span->last; i++) {
        met = met && memchr(allowed, block->label.raw[i], sizeof allowed - 1);
    }
    expect_form(judge, block, field, met, "capitals, digits, spaces and the common signs");
}

void mc_check_vol1(mc_judge *judge, const mc_label_block *vol1)
{
    expect_form(judge, vol1, MC_LABEL_VOLUME_ID,
                MC_LABEL_TEXT(&vol1->label, MC_LABEL_VOLUME_ID)[0] != '\0', "a name");
    if (vol1->scheme == MC_LABELS_ISO) {
        expect_iso_text(judge, vol1, MC_LABEL_VOLUME_ID);
        expect_iso_text(judge, vol1, MC_LABEL_ISO_OWNER);
        expect_one_of(judge, vol1, MC_LABEL_VERSION, "1234");
    }
}

/* The first file may have any number: its set may have begun on another volume. */
static void check_sequence(mc_judge *judge, const mc_label_block *hdr1,
                           const mc_label_block *before)
{
    mc_check *const check = mc_check_of(judge, "labels:file:sequence");
    uint64_t number = 0;
    uint64_t last = 0;
    if (!before) {
        mc_not_applicable(check, "no file follows another");
    } else if (!mc_label_number(&hdr1->label, MC_LABEL_SEQUENCE, &number) ||
               !mc_label_number(&before->label, MC_LABEL_SEQUENCE, &last)) {
        mc_not_assessed(check, "a sequence number is not a number");
    } else {
        MC_EXPECT(check, number == last + 1, MC_LABEL_WHERE(hdr1), QUOTED(hdr1, MC_LABEL_SEQUENCE),
                  MC_TEXT("%04" PRIu64, last + 1));
    }
}

void mc_check_hdr1(mc_judge *judge, const mc_label_block *hdr1, const mc_label_block *before)
{
    uint64_t count = 0;
    MC_EXPECT(mc_check_of(judge, "labels:header:block-count"),
              mc_label_number(&hdr1->label, MC_LABEL_BLOCK_COUNT, &count) && count == 0,
              MC_LABEL_WHERE(hdr1), QUOTED(hdr1, MC_LABEL_BLOCK_COUNT), "000000");
    check_sequence(judge, hdr1, before);
    expect_date(judge, hdr1, MC_LABEL_CREATED);
    expect_date(judge, hdr1, MC_LABEL_EXPIRES);
    expect_digits(judge, hdr1, MC_LABEL_SECTION);
    if (hdr1->scheme == MC_LABELS_ISO) {
        expect_digits(judge, hdr1, MC_LABEL_SEQUENCE);
        expect_digits(judge, hdr1, MC_LABEL_GENERATION);
        expect_iso_text(judge, hdr1, MC_LABEL_FILE_ID);
        expect_iso_text(judge, hdr1, MC_LABEL_SET_ID);
    }
}

void mc_check_hdr2(mc_judge *judge, const mc_label_block *hdr2)
{
    expect_one_of(judge, hdr2, MC_LABEL_FORMAT, hdr2->scheme == MC_LABELS_ISO ? "FDSU" : "FVU");
    expect_digits(judge, hdr2, MC_LABEL_BLOCK_LENGTH);
    expect_digits(judge, hdr2, MC_LABEL_RECORD_LENGTH);
}

void mc_check_block_length(mc_judge *judge, const mc_label_block *hdr2,
                           const mc_file_blocks *blocks)
{
    mc_check *const check = mc_check_of(judge, "labels:file:block-length");
    uint64_t most = 0;
    if (mc_label_number(&hdr2->label, MC_LABEL_BLOCK_LENGTH, &most) && most == 0 &&
        hdr2->scheme == MC_LABELS_IBM) {
        mc_label_number(&hdr2->label, MC_LABEL_IBM_LARGE_BLOCK, &most);
    }
    if (most == 0 || blocks->count == 0) {
        mc_not_applicable(check, "no file has both data and a stated block length");
    } else if (blocks->bad == blocks->count) {
        mc_not_assessed(check, "a file has no block that was read without error");
    } else {
        MC_EXPECT(check, blocks->longest <= most,
                  MC_TEXT("record %" PRIu64, blocks->longest_record),
                  MC_TEXT("a block of %zu bytes", blocks->longest),
                  MC_TEXT("at most the %" PRIu64 " that HDR2 states", most));
    }
}

void mc_check_block_count(mc_judge *judge, const mc_label_block *trailer,
                          const mc_file_blocks *blocks)
{
    mc_check *const check = mc_check_of(judge, "labels:trailer:block-count");
    uint64_t stated = 0;
    uint64_t counted = blocks->count;
    const bool is_number =
        mc_label_block_count(&trailer->label, trailer->scheme, &stated, &counted);
    if (is_number && stated != counted && blocks->bad > 0) {
        /* A bad record may be noise, half of a block, or two blocks run together. */
        mc_not_assessed(check, "a count differs, but the file has blocks that could not be read");
        return;
    }
    MC_EXPECT(check, is_number && stated == counted, MC_LABEL_WHERE(trailer),
              stated >= MC_LABEL_BLOCK_COUNT_WRAP ? MC_TEXT("block count %" PRIu64, stated)
                                                  : QUOTED(trailer, MC_LABEL_BLOCK_COUNT),
              MC_TEXT("%" PRIu64 ", the data blocks that the file has here", blocks->count));
}

static bool is_date(mc_label_field field)
{
    return field == MC_LABEL_CREATED || field == MC_LABEL_EXPIRES;
}

/* "No date" is written with or without a century, even within one file. */
static bool is_no_date(const mc_label_block *block, mc_label_field field)
{
    return is_date(field) && strspn(start_of(block, field), " 0") > DATE_DIGITS;
}

static bool is_repeated(const mc_label_block *trailer, const mc_label_block *header,
                        mc_label_field field)
{
    return mc_labels_agree(&trailer->label, &header->label, field) ||
           (is_no_date(trailer, field) && is_no_date(header, field)) ||
           (field == MC_LABEL_ISO_OFFSET && trailer->scheme != MC_LABELS_ISO);
}

/* Whoever extends a file writes its trailer anew, and may sign and date it. */
static bool may_differ(const mc_label_block *trailer, mc_label_field field)
{
    return field == MC_LABEL_SYSTEM || (is_date(field) && trailer->scheme == MC_LABELS_IBM);
}

/* The first field that is not repeated, among those that may differ or those that may not. */
static bool find_difference(const mc_label_block *trailer, const mc_label_block *header,
                            bool excusable, mc_label_field *field)
{
    const bool first = trailer->label.number == 1;
    const mc_label_field last = first ? MC_LABEL_SYSTEM : MC_LABEL_ISO_OFFSET;
    for (*field = first ? MC_LABEL_FILE_ID : MC_LABEL_FORMAT; *field <= last; (*field)++) {
        if (*field != MC_LABEL_BLOCK_COUNT && may_differ(trailer, *field) == excusable &&
            !is_repeated(trailer, header, *field)) {
            return true;
        }
    }
    return false;
}

void mc_check_trailer_repeats(mc_judge *judge, const mc_label_block *trailer,
                              const mc_label_block *header)
{
    mc_check *const check = mc_check_of(judge, "labels:trailer:repeats-header");
    mc_label_field field;
    const bool broken = find_difference(trailer, header, false, &field);
    if (!broken && !find_difference(trailer, header, true, &field)) {
        mc_pass(check);
        return;
    }
    const char *const required =
        MC_TEXT("%s, as in %.4s", QUOTED(header, field), header->label.text);
    mc_miss(check, broken, MC_LABEL_WHERE(trailer), QUOTED(trailer, field), required);
}

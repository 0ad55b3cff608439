/* The labels of an ISO 1001 or IBM tape volume. */
#include "reference/labels.h"

#include "reference/base/io/ebcdic.h"
#include "reference/base/text.h"

#include <string.h>

static const mc_label_span spans[] = {
    [MC_LABEL_NAME] = {1, MC_LABEL_NAME_SIZE, "label name"},
    [MC_LABEL_VOLUME_ID] = {5, 10, "volume identifier"},
    [MC_LABEL_ISO_OWNER] = {38, 51, "owner"},
    [MC_LABEL_IBM_OWNER] = {42, 51, "owner"},
    [MC_LABEL_VERSION] = {80, 80, "label version"},
    [MC_LABEL_FILE_ID] = {5, 21, "file identifier"},
    [MC_LABEL_SET_ID] = {22, 27, "file set identifier"},
    [MC_LABEL_SECTION] = {28, 31, "section number"},
    [MC_LABEL_SEQUENCE] = {32, 35, "sequence number"},
    [MC_LABEL_GENERATION] = {36, 41, "generation and version"},
    [MC_LABEL_CREATED] = {42, 47, "creation date"},
    [MC_LABEL_EXPIRES] = {48, 53, "expiry date"},
    [MC_LABEL_ACCESS] = {54, 54, "accessibility"},
    [MC_LABEL_BLOCK_COUNT] = {55, 60, "block count"},
    [MC_LABEL_SYSTEM] = {61, 73, "system code"},
    [MC_LABEL_IBM_MILLIONS] = {77, 80, "millions of the block count"},
    [MC_LABEL_FORMAT] = {5, 5, "record format"},
    [MC_LABEL_BLOCK_LENGTH] = {6, 10, "block length"},
    [MC_LABEL_RECORD_LENGTH] = {11, 15, "record length"},
    [MC_LABEL_ISO_OFFSET] = {51, 52, "offset length"},
    [MC_LABEL_IBM_LARGE_BLOCK] = {71, 80, "large block length"},
};

const mc_label_span *mc_label_span_of(mc_label_field field)
{
    return &spans[field];
}

static char character_of(mc_label_scheme scheme, uint8_t code)
{
    if (scheme == MC_LABELS_IBM) {
        return mc_ebcdic_to_ascii(code);
    }
    return (char)(code >= ' ' && code <= '~' ? code : '?');
}

static void read_name(mc_label *label)
{
    static const char letters[][MC_LABEL_NAME_SIZE] = {
        [MC_LABEL_VOL] = "VOL", [MC_LABEL_HDR] = "HDR", [MC_LABEL_EOF] = "EOF",
        [MC_LABEL_EOV] = "EOV", [MC_LABEL_UVL] = "UVL", [MC_LABEL_UHL] = "UHL",
        [MC_LABEL_UTL] = "UTL"};
    const char digit = label->text[MC_LABEL_NAME_SIZE - 1];
    for (mc_label_kind kind = MC_LABEL_VOL; kind <= MC_LABEL_UTL; kind++) {
        const bool users = kind >= MC_LABEL_UVL;
        if (mc_starts_with(label->text, letters[kind]) &&
            (users || (digit >= '1' && digit <= '9'))) {
            label->kind = kind;
            label->number = users ? 0 : (unsigned)(digit - '0');
        }
    }
}

mc_label mc_label_read(mc_label_scheme scheme, const mc_record *record)
{
    mc_label label = {0};
    if (record->kind == MC_RECORD_DATA && !record->bad && record->size >= MC_LABEL_SIZE) {
        memcpy(label.raw, record->data, MC_LABEL_SIZE);
        for (size_t i = 0; i < MC_LABEL_SIZE; i++) {
            label.text[i] = character_of(scheme, label.raw[i]);
        }
        read_name(&label);
    }
    return label;
}

bool mc_label_is(const mc_label *label, mc_label_kind kind, unsigned number)
{
    return label->kind == kind && label->number == number;
}

bool mc_is_surely_vol1(mc_label_scheme scheme, const mc_record *record)
{
    const mc_label label = mc_label_read(scheme, record);
    if (!mc_label_is(&label, MC_LABEL_VOL, 1) || record->size == MC_LABEL_SIZE) {
        return mc_label_is(&label, MC_LABEL_VOL, 1);
    }
    /* Both schemes reserve the positions between the owner and the version. */
    bool formed = !strchr(MC_LABEL_TEXT(&label, MC_LABEL_VOLUME_ID), '?');
    for (size_t i = spans[MC_LABEL_ISO_OWNER].last; i < spans[MC_LABEL_VERSION].first - 1; i++) {
        formed &= label.text[i] == ' ' || label.raw[i] == 0;
    }
    mc_record rest = *record;
    rest.data += MC_LABEL_SIZE;
    rest.size -= MC_LABEL_SIZE;
    return formed && mc_label_read(scheme, &rest).kind == MC_NO_LABEL;
}

bool mc_label_is_trailer(const mc_label *label)
{
    return label->kind == MC_LABEL_EOF || label->kind == MC_LABEL_EOV;
}

const char *mc_label_text(const mc_label *label, mc_label_field field, char *text)
{
    const size_t start = spans[field].first - 1;
    size_t end = spans[field].last;
    while (end > start && label->text[end - 1] == ' ') {
        end--;
    }
    memcpy(text, label->text + start, end - start);
    text[end - start] = '\0';
    return text;
}

bool mc_label_number(const mc_label *label, mc_label_field field, uint64_t *value)
{
    uint64_t number = 0;
    for (size_t i = spans[field].first - 1; i < spans[field].last; i++) {
        if (label->text[i] < '0' || label->text[i] > '9') {
            return false;
        }
        number = number * 10 + (uint64_t)(label->text[i] - '0');
    }
    *value = number;
    return true;
}

bool mc_label_block_count(const mc_label *trailer, mc_label_scheme scheme, uint64_t *stated,
                          uint64_t *blocks)
{
    uint64_t millions = 0;
    if (scheme != MC_LABELS_IBM || !mc_label_number(trailer, MC_LABEL_IBM_MILLIONS, &millions)) {
        *blocks %= MC_LABEL_BLOCK_COUNT_WRAP;
    }
    if (!mc_label_number(trailer, MC_LABEL_BLOCK_COUNT, stated)) {
        return false;
    }
    *stated += millions * MC_LABEL_BLOCK_COUNT_WRAP;
    return true;
}

bool mc_label_is_all_zeros(const mc_label *label)
{
    return strspn(label->text + MC_LABEL_NAME_SIZE, "0") == MC_LABEL_SIZE - MC_LABEL_NAME_SIZE;
}

static bool same_field(const uint8_t *one, const uint8_t *other, mc_label_field field)
{
    const size_t start = spans[field].first - 1;
    return memcmp(one + start, other + start, spans[field].last - start) == 0;
}

bool mc_labels_agree(const mc_label *one, const mc_label *other, mc_label_field field)
{
    return same_field(one->raw, other->raw, field);
}

bool mc_record_repeats_field(const mc_record *record, const mc_label *label, mc_label_field field)
{
    return record->size >= MC_LABEL_SIZE && same_field(record->data, label->raw, field);
}

/* What an audit says of one file. */
#include "reports/audit/audit.h"

#include "reference/codec.h"

#include <ctype.h>
#include <inttypes.h>
#include <string.h>

const char *mc_audit_word(const mc_result *result)
{
    return result->skipped                          ? mc_kind_name(result->kind)
           : result->condition != MC_CONDITION_NONE ? mc_condition_name(result->condition)
                                                    : mc_verdict_name(result->verdict);
}

const char *mc_lost_text(const mc_result *result, char *text, size_t size)
{
    const uint64_t lost = result->content.lost;
    text[0] = '\0';
    if (lost == 0) {
        return text;
    }
    mc_format(text, size, "%" PRIu64 " %s%s lost", lost,
              result->map.slot_name ? result->map.slot_name : "record", mc_plural(lost));

    /* On a disk, each entry is one track. */
    uint64_t tracks = 0;
    uint64_t listed = 0;
    for (size_t i = 0; result->map.layer_name && i < result->loss_count; i++) {
        tracks += result->losses[i].records > 0;
        listed += result->losses[i].records;
    }
    if (tracks > 0) {
        mc_append(text, size, " on %s%" PRIu64 " track%s", listed < lost ? "more than " : "",
                  tracks, mc_plural(tracks));
    }
    return text;
}

const char *mc_cause_text(const mc_result *result, char *text, size_t size)
{
    const mc_loss *const loss = mc_gravest_loss(result->losses, result->loss_count);
    const char *const other = result->condition != MC_CONDITION_NONE ? NULL
                              : result->error                        ? result->error
                                                                     : result->headline;
    if (result->condition == MC_CONDITION_UNREADABLE && result->headline) {
        return mc_format(text, size, "%s", result->headline);
    }
    if (loss && *loss->where != '\0') {
        return mc_loss_text(loss, text, size);
    }
    /* That place says nothing where the whole file is meant. */
    static const char start[] = "offset 0: ";
    const char *const what = loss ? loss->what : other ? other : "";
    const bool whole = !result->container && mc_starts_with(what, start);
    return mc_format(text, size, "%s", what + (whole ? strlen(start) : 0));
}

const char *mc_reason_text(const mc_result *result, char *text, size_t size)
{
    return *mc_lost_text(result, text, size) != '\0' ? text : mc_cause_text(result, text, size);
}

static void add_phrase(char *text, size_t size, const char *lead, const char *value)
{
    if (value && *value != '\0') {
        mc_append(text, size, "%s%s%s", *text != '\0' ? ", " : "", lead, value);
    }
}

const char *mc_medium_text(const mc_result *result, char *text, size_t size)
{
    const char *const layout = mc_result_fact(result, "layout");
    char content[MC_TEXT_SIZE];
    text[0] = '\0';
    if (!result->container) {
        return text;
    }
    add_phrase(text, size, "", mc_result_fact(result, "layout name"));
    add_phrase(text, size, "volume ", mc_result_fact(result, "volume"));
    add_phrase(text, size, "",
               layout ? layout : mc_content_text(&result->content, content, sizeof content));
    mc_append(text, size, "%s(%s%s)", *text != '\0' ? " " : "", result->container,
              mc_result_fact(result, "guess") ? ", a guess from its size" : "");
    return text;
}

const char *mc_conformance_text(const mc_result *result, char *text, size_t size)
{
    const mc_codec *const codec =
        result->standard ? mc_codec_named(result->standard, &(mc_error){0}) : NULL;
    char detail[MC_TEXT_SIZE];
    text[0] = '\0';
    if (!codec || result->condition == MC_CONDITION_UNREADABLE) {
        return text;
    }
    if (*mc_broken_text(result, detail, sizeof detail) == '\0') {
        mc_coverage_text(result, detail, sizeof detail);
    }
    return mc_format(text, size, "%s: %s", codec->title, detail);
}

static void print_line(const mc_result *result, mc_buffer *text, mc_error *error)
{
    char word[MC_TEXT_SIZE];
    char lost[MC_TEXT_SIZE];
    char phrases[4][MC_ERROR_SIZE];
    mc_format(word, sizeof word, "%s", mc_audit_word(result));
    for (char *letter = word; *letter != '\0'; letter++) {
        *letter = (char)toupper((unsigned char)*letter);
    }
    const bool counted = *mc_lost_text(result, lost, sizeof lost) != '\0';
    mc_buffer_print(text, error, "%-7s  %s%s%s", word, lost, counted ? "  " : "", result->path);
    mc_cause_text(result, phrases[0], sizeof phrases[0]);
    const char *const fixity = mc_result_fact(result, MC_FACT_FIXITY);
    const bool untold = fixity && mc_starts_with(fixity, MC_FIXITY_DIFFERS) &&
                        (counted || strcmp(fixity, phrases[0]) != 0);
    mc_format(phrases[1], sizeof phrases[1], "%s", untold ? fixity : "");
    mc_medium_text(result, phrases[2], sizeof phrases[2]);
    mc_conformance_text(result, phrases[3], sizeof phrases[3]);
    const char *joint = ": ";
    for (size_t i = counted ? 1 : 0; i < MC_COUNT(phrases); i++) {
        if (phrases[i][0] != '\0') {
            mc_buffer_print(text, error, "%s%s", joint, phrases[i]);
            joint = "; ";
        }
    }
    mc_buffer_print(text, error, "\n");
}

bool mc_audit_text(const mc_result *result, mc_detail detail, mc_buffer *text, mc_error *error)
{
    print_line(result, text, error);
    if (detail != MC_DETAIL_LINE) {
        mc_details_text(result, detail == MC_DETAIL_ALL, text, error);
    }
    return !mc_failed(error);
}

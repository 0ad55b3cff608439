#include "tests/golden/trial.h"

#include "reference/base/bytes.h"
#include "reference/containers/input.h"
#include "reference/containers/output.h"
#include "reference/convert.h"
#include "validator/validate.h"
#include "vectors/maker.h"

#define COMPLAIN(trial, ...) mc_buffer_print(&(trial)->complaints, &(mc_error){0}, __VA_ARGS__)

/* A stream of records, reduced to a hash of its data and one of its shape. */
typedef struct fingerprint {
    struct sha256_ctx data, shape;
    uint64_t records, bytes;
} fingerprint;

static bool add_record(void *state, const mc_record *record, mc_error *error)
{
    (void)error;
    fingerprint *const print = state;
    uint8_t shape[9] = {(uint8_t)record->kind};
    mc_put_le(shape + 1, 8, record->size);
    sha256_update(&print->shape, sizeof shape, shape);
    if (record->size > 0) {
        sha256_update(&print->data, record->size, record->data);
    }
    print->records++;
    print->bytes += record->size;
    return true;
}

static mc_record_writer start_fingerprint(fingerprint *print)
{
    *print = (fingerprint){0};
    sha256_init(&print->data);
    sha256_init(&print->shape);
    return (mc_record_writer){print, add_record};
}

static void complain_of_rule(mc_trial *trial, const mc_rule_result *outcome, const char *wanted)
{
    COMPLAIN(trial, "    %s: %s, but should %s", outcome->rule->id, mc_status_name(outcome->status),
             wanted);
    if (outcome->finding_count > 0) {
        COMPLAIN(trial, " (%s: found %s; required %s)", outcome->findings->where,
                 outcome->findings->found, outcome->findings->required);
    } else if (outcome->reason) {
        COMPLAIN(trial, " (%s)", outcome->reason);
    }
    COMPLAIN(trial, "\n");
}

static void expect_listed(const mc_result *result, const mc_yaml *ids, mc_status status,
                          mc_trial *trial)
{
    for (size_t i = 0; i < ids->count; i++) {
        const mc_rule_result *const outcome = mc_result_rule(result, ids->items[i]->text);
        if (!outcome) {
            COMPLAIN(trial, "    %s: not in the result\n", ids->items[i]->text);
        } else if (outcome->status != status) {
            complain_of_rule(trial, outcome, mc_status_name(status));
        }
    }
}

static void check_result(const mc_spec *spec, const mc_result *result, mc_trial *trial)
{
    if (spec->condition != MC_CONDITION_NONE && spec->condition != result->condition) {
        COMPLAIN(trial, "    the condition is %s, but should be %s\n",
                 mc_condition_name(result->condition), mc_condition_name(spec->condition));
    }
    const bool unreported_loss =
        spec->data_lost && (spec->fails->count == 0 || spec->condition == MC_CONDITION_DAMAGED) &&
        mc_data_is_lost(result->condition);
    if (result->error && !mc_list_has(spec->fails, "image:file:complete") && !unreported_loss) {
        COMPLAIN(trial, "    error: %s\n", result->error);
    }
    expect_listed(result, spec->fails, MC_FAIL, trial);
    expect_listed(result, spec->warns, MC_WARN, trial);
    expect_listed(result, spec->passes, MC_PASS, trial);
    for (size_t i = 0; i < result->rule_count; i++) {
        const mc_rule_result *const outcome = &result->rules[i];
        const char *const id = outcome->rule->id;
        if ((outcome->status == MC_FAIL || outcome->status == MC_WARN) &&
            !mc_list_has(spec->fails, id) && !mc_list_has(spec->warns, id) &&
            !mc_list_has(spec->passes, id)) {
            complain_of_rule(trial, outcome, "not");
        }
    }
}

/* Takes copies, since ending a hash resets it. */
static bool same_hash(struct sha256_ctx a, struct sha256_ctx b)
{
    return strcmp(mc_sha256_end(&a).text, mc_sha256_end(&b).text) == 0;
}

typedef struct decoding {
    fingerprint print;
    mc_error error;
    mc_condition condition;
    mc_content content;
    bool of_cells;
    bool exact; /* it gave the payload */
} decoding;

typedef bool (*decoder)(const char *standard, mc_input *input, mc_output *output, mc_error *error);

static void decode_with(decoder decode, const mc_spec *spec, const mc_buffer *file,
                        const fingerprint *payload, decoding *result)
{
    *result = (decoding){0};
    mc_error *const error = &result->error;
    mc_context context = mc_spec_context(spec);
    mc_account account = {0};
    context.account = &account;
    mc_output output = {.container = mc_container_named("bin"),
                        .context = &context,
                        .records = start_fingerprint(&result->print)};
    mc_input *const input = mc_input_of_source(mc_source_of_memory(file->data, file->size, error),
                                               spec->name, &context, error);
    const mc_codec *codec = NULL;
    if (input && mc_codec_for_input(input, mc_spec_judged_as(spec), &codec, error)) {
        result->of_cells = input->evidence == MC_EVIDENCE_CELLS && codec && codec->decode_plain;
        decode(mc_spec_judged_as(spec), input, &output, error);
    }
    mc_input_close(input);
    result->condition = mc_account_close(&account, error);
    result->content = account.content;
    mc_account_free(&account);
    const bool shaped = !codec || codec->data == MC_STREAM_RECORDS;
    result->exact = same_hash(result->print.data, payload->data) &&
                    (!shaped || same_hash(result->print.shape, payload->shape));
}

/* Whether part of the payload is gone though nothing is provably lost: it lies outside an excerpt,
 * or the spec expects only a sign of the loss. */
static bool leaves_data_out(const mc_spec *spec)
{
    return spec->data_lost && (spec->excerpt || spec->condition == MC_CONDITION_SUSPECT);
}

/* The plain decoder gives the payload, as the tolerant one does, for all that is conforming and
 * undamaged. For anything else it may stop, but it never gives other data. */
static void check_plain_decoding(const mc_spec *spec, const mc_buffer *file,
                                 const fingerprint *payload, const decoding *tolerant,
                                 mc_trial *trial)
{
    decoding plain;
    decode_with(mc_decode_plain, spec, file, payload, &plain);
    const bool stopped = mc_failed(&plain.error);
    const bool owed = spec->fails->count + spec->warns->count == 0 && !spec->data_lost &&
                      trial->content.corrected == 0 && tolerant->exact;
    if (spec->plain_stops && !(stopped && owed)) {
        COMPLAIN(trial, "    plain decoder: the spec has no need of `plain: stops`\n");
    } else if (stopped && owed && !spec->plain_stops) {
        COMPLAIN(trial, "    plain decoder: stops at a sound vector: %s\n", plain.error.message);
    } else if (!stopped && !plain.exact && !leaves_data_out(spec)) {
        COMPLAIN(trial, "    plain decoder: hands on wrong data as good\n");
    }
}

/* Only the checks examine every cell, so they may find damage that cost the decoder nothing. */
static void check_agreement(const decoding *decoded, mc_trial *trial)
{
    const bool harmless =
        trial->condition == MC_CONDITION_CORRECTED && decoded->condition == MC_CONDITION_SOUND;
    if ((trial->condition != decoded->condition && !harmless) ||
        trial->content.lost != decoded->content.lost) {
        COMPLAIN(trial, "    validate finds it %s with %llu lost, and decode %s with %llu\n",
                 mc_condition_name(trial->condition), (unsigned long long)trial->content.lost,
                 mc_condition_name(decoded->condition), (unsigned long long)decoded->content.lost);
    }
    struct sha256_ctx data = decoded->print.data;
    if (decoded->condition != MC_CONDITION_UNREADABLE &&
        strcmp(trial->data.text, mc_sha256_end(&data).text) != 0) {
        COMPLAIN(trial, "    content.sha256 is not that of the decoded data\n");
    }
}

/* A warning or damage leaves it open what a standard's decoder owes, so there the spec must say. */
static void check_tier(const mc_spec *spec, const decoding *tolerant, mc_trial *trial)
{
    if (spec->tier != MC_TIER_MAY_REFUSE &&
        (!tolerant->exact || mc_data_is_lost(tolerant->condition))) {
        COMPLAIN(trial, "    it is %s, but our decoder does not give its data\n",
                 mc_tier_name(spec->tier));
    }
    const bool open =
        spec->warns->count > 0 || spec->plain_stops || trial->condition != MC_CONDITION_SOUND;
    if (open && mc_spec_judged_as(spec) && spec->fails->count == 0 && !spec->data_lost &&
        !mc_yaml_get(spec->node, "tier")) {
        COMPLAIN(trial, "    it fails no rule, but warns or is damaged: state its tier\n");
    }
}

static void check_decoding(const mc_spec *spec, const mc_buffer *file, const fingerprint *payload,
                           mc_trial *trial)
{
    decoding tolerant;
    decode_with(mc_decode, spec, file, payload, &tolerant);
    const fingerprint *const decoded = &tolerant.print;
    const bool refused = mc_data_is_lost(tolerant.condition);
    if (refused && spec->fails->count == 0 && !spec->data_lost) {
        COMPLAIN(trial, "    decode: refuses a vector that breaks no rule: %s\n",
                 tolerant.error.message);
    } else if (!refused && !tolerant.exact && !leaves_data_out(spec)) {
        COMPLAIN(trial,
                 "    decode: hands on wrong data as good (%llu records and marks, %llu bytes; "
                 "the payload has %llu, %llu)\n",
                 (unsigned long long)decoded->records, (unsigned long long)decoded->bytes,
                 (unsigned long long)payload->records, (unsigned long long)payload->bytes);
    }
    check_agreement(&tolerant, trial);
    check_tier(spec, &tolerant, trial);
    if (tolerant.of_cells) {
        check_plain_decoding(spec, file, payload, &tolerant, trial);
    }
}

void mc_judge_vector(const mc_catalogue *catalogue, const mc_spec *spec, const mc_buffer *file,
                     mc_trial *trial)
{
    mc_error error = {0};
    const mc_validation validation = {.catalogue = catalogue,
                                      .standard = mc_spec_judged_as(spec),
                                      .context = mc_spec_context(spec),
                                      .hash_data = true};
    mc_result *const result =
        mc_validate_memory(&validation, spec->name, file->data, file->size, &error);
    if (result) {
        check_result(spec, result, trial);
        trial->condition = result->condition;
        trial->content = result->content;
        mc_format(trial->data.text, sizeof trial->data.text, "%s",
                  result->data_sha256 ? result->data_sha256 : "");
    } else {
        COMPLAIN(trial, "    %s\n", error.message);
    }
    mc_result_free(result);
}

void mc_try_vector(const mc_catalogue *catalogue, const mc_spec *spec, mc_trial *trial)
{
    mc_error error = {0};
    mc_buffer file = {0};
    fingerprint payload;
    const mc_record_writer writer = start_fingerprint(&payload);
    if (mc_generate_in_memory(spec, &file, &writer, &error)) {
        trial->digest = mc_sha256(file.data, file.size);
        mc_judge_vector(catalogue, spec, &file, trial);
        if (!mc_spec_is_sheet(spec)) {
            check_decoding(spec, &file, &payload, trial);
        }
    } else {
        COMPLAIN(trial, "    %s\n", error.message);
    }
    mc_buffer_free(&file);
}

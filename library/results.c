/* Validating through the library, and walking the result. A magcheck_result is an mc_result. */
#include "library/inside.h"

_Static_assert((int)MAGCHECK_NOT_APPLICABLE == (int)MC_NOT_APPLICABLE &&
                   (int)MAGCHECK_WAIVED == (int)MC_WAIVED && (int)MAGCHECK_FAIL == (int)MC_FAIL &&
                   (int)MAGCHECK_VERDICT_ERROR == (int)MC_VERDICT_ERROR &&
                   (int)MAGCHECK_CONDITION_SOUND == (int)MC_CONDITION_SOUND &&
                   (int)MAGCHECK_CONDITION_UNREADABLE == (int)MC_CONDITION_UNREADABLE,
               "the public statuses are the engine's");

static const char buffer_name[] = "buffer";

static const mc_result *inside(const magcheck_result *result)
{
    return (const mc_result *)result;
}

static const mc_rule_result *rule_at(const magcheck_result *result, size_t rule)
{
    static const mc_rule no_rule = {0};
    static const mc_rule_result nothing = {.rule = &no_rule, .status = MC_NOT_ASSESSED};
    return rule < inside(result)->rule_count ? &inside(result)->rules[rule] : &nothing;
}

magcheck_error *magcheck_validate_path(const magcheck *checker, const char *path,
                                       magcheck_result **result)
{
    mc_error error = {0};
    const locale_t before = uselocale(checker->plain);
    *result = (magcheck_result *)mc_validate_path(&checker->validation, path, &error);
    uselocale(before);
    return mc_hand_over(&error);
}

magcheck_error *magcheck_validate_buffer(const magcheck *checker, const void *data, size_t size,
                                         magcheck_result **result)
{
    mc_error error = {0};
    const locale_t before = uselocale(checker->plain);
    *result = (magcheck_result *)mc_validate_memory(&checker->validation, buffer_name, data, size,
                                                    &error);
    uselocale(before);
    return mc_hand_over(&error);
}

void magcheck_result_free(magcheck_result *result)
{
    mc_result_free((mc_result *)result);
}

magcheck_verdict magcheck_result_verdict(const magcheck_result *result)
{
    return (magcheck_verdict)inside(result)->verdict;
}

const char *magcheck_result_error(const magcheck_result *result)
{
    return inside(result)->error;
}

magcheck_condition magcheck_result_condition(const magcheck_result *result)
{
    return (magcheck_condition)inside(result)->condition;
}

uint64_t magcheck_result_count(const magcheck_result *result, magcheck_count count)
{
    const mc_content *const content = &inside(result)->content;
    const uint64_t counts[] = {[MAGCHECK_COUNT_RECORDS] = content->records,
                               [MAGCHECK_COUNT_MARKS] = content->marks,
                               [MAGCHECK_COUNT_BYTES] = content->bytes,
                               [MAGCHECK_COUNT_CORRECTED] = content->corrected,
                               [MAGCHECK_COUNT_BAD] = content->bad,
                               [MAGCHECK_COUNT_LOST] = content->lost};
    return (size_t)count < MC_COUNT(counts) ? counts[count] : 0;
}

const char *magcheck_result_sha256(const magcheck_result *result)
{
    return inside(result)->data_sha256;
}

const char *magcheck_loss(const magcheck_result *result, size_t loss, magcheck_part part)
{
    if (loss >= inside(result)->loss_count) {
        return NULL;
    }
    const mc_loss *const kept = &inside(result)->losses[loss];
    return part == MAGCHECK_WHERE ? kept->where : part == MAGCHECK_FOUND ? kept->what : "";
}

int magcheck_loss_is_suspected(const magcheck_result *result, size_t loss)
{
    return loss < inside(result)->loss_count && inside(result)->losses[loss].suspected;
}

const char *magcheck_remark(const magcheck_result *result, size_t remark)
{
    return remark < inside(result)->remark_count ? inside(result)->remarks[remark] : NULL;
}

const char *magcheck_rule_id(const magcheck_result *result, size_t rule)
{
    return rule_at(result, rule)->rule->id;
}

magcheck_status magcheck_rule_status(const magcheck_result *result, size_t rule)
{
    return (magcheck_status)rule_at(result, rule)->status;
}

const char *magcheck_rule_reason(const magcheck_result *result, size_t rule)
{
    return rule_at(result, rule)->reason;
}

uint64_t magcheck_rule_misses(const magcheck_result *result, size_t rule)
{
    return rule_at(result, rule)->count;
}

const char *magcheck_finding(const magcheck_result *result, size_t rule, size_t finding,
                             magcheck_part part)
{
    const mc_rule_result *const outcome = rule_at(result, rule);
    if (finding >= outcome->finding_count) {
        return NULL;
    }
    const mc_finding *const kept = &outcome->findings[finding];
    return part == MAGCHECK_WHERE   ? kept->where
           : part == MAGCHECK_FOUND ? kept->found
                                    : kept->required;
}

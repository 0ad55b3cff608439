/* docs/schemas/known-answers.schema.json describes them. */
#include "runners/generate/answer_files.h"

#include "reference/base/io/files.h"
#include "reference/codec.h"
#include "reports/json.h"
#include "vectors/maker.h"

enum { ANSWERS_FORMAT = 1 };

/* ZEROs fill the last byte. */
static json_t *hex_of(mc_answer_bits given)
{
    mc_bits bits = {0};
    json_t *const text =
        given.count == 0 || mc_bits_append_range(&bits, given.data, 0, given.count, &(mc_error){0})
            ? mc_json_hex(bits.data, (bits.count + 7) / 8)
            : NULL;
    mc_bits_free(&bits);
    return text;
}

static bool add_numbers(json_t *object, const char *key, const mc_answer_number *numbers)
{
    bool added = !numbers || json_object_set_new(object, key, json_object()) == 0;
    for (; added && numbers && numbers->name; numbers++) {
        added = json_object_set_new(json_object_get(object, key), numbers->name,
                                    json_integer(numbers->value)) == 0;
    }
    return added;
}

static void add_case(void *cases, const mc_answer *answer, mc_error *error)
{
    json_t *const object =
        json_pack("{ss so sI so sI}", "name", answer->name, "input", hex_of(answer->input),
                  "input_bits", (json_int_t)answer->input.count, "output", hex_of(answer->output),
                  "output_bits", (json_int_t)answer->output.count);
    if (json_array_append_new(cases, object) != 0 ||
        !add_numbers(object, "parameters", answer->parameters) ||
        !add_numbers(object, "state", answer->state)) {
        mc_error_store(error, MC_ERROR_MEMORY, "out of memory");
    }
}

static bool write_stage(const char *standard, const mc_answer_stage *stage, const char *folder,
                        mc_error *error)
{
    json_t *const cases = json_array();
    stage->make(&(mc_answer_writer){cases, add_case}, error);
    char *const path = mc_path_join(folder, MC_TEXT("%s-%s.json", standard, stage->name), error);
    const bool written =
        !mc_failed(error) &&
        mc_json_save(json_pack("{si ss ss ss ss ss ss ss* sO}", "format", ANSWERS_FORMAT, "tool",
                               "magcheck " MAGCHECK_VERSION, "standard", standard, "stage",
                               stage->name, "clause", stage->clause, "basis", stage->basis, "about",
                               stage->about, "assumption", stage->assumption, "cases", cases),
                     path, error);
    json_decref(cases);
    free(path);
    return written;
}

bool mc_write_known_answers(const char *standard, const char *prefix, const char *folder,
                            size_t *files, mc_error *error)
{
    const mc_codec *codec;
    *files = 0;
    for (size_t i = 0; (codec = mc_codec_at(i)) && !mc_failed(error); i++) {
        const bool wanted = !standard || strcmp(standard, codec->id) == 0;
        for (const mc_answer_stage *stage = wanted ? mc_known_answers_of(codec->id) : NULL;
             stage && stage->name && !mc_failed(error); stage++) {
            if (mc_starts_with(stage->name, prefix) && mc_make_folders(folder, error)) {
                *files += write_stage(codec->id, stage, folder, error);
            }
        }
    }
    return !mc_failed(error) &&
           (*files > 0 || MC_ERROR(error, MC_ERROR_USAGE, "no stage has such known answers"));
}

#include "vectors/maker.h"

#include "reference/codec.h"
#include "reference/containers/output.h"
#include "vectors/payload.h"

#include <string.h>

/* clang-format off */
#define TABLE(ENTRY) \
    ENTRY(mc_iso7065_maker) \
    ENTRY(mc_iso5652_maker) \
    ENTRY(mc_iso4057_maker) \
    ENTRY(mc_iso14251_maker) \
    ENTRY(mc_iso20062_maker) \
    ENTRY(mc_labels_maker) \
    ENTRY(mc_sheet_maker)
/* clang-format on */

#define DECLARE(name) extern const mc_maker name;
#define ADDRESS(name) &(name),
TABLE(DECLARE)
static const mc_maker *const makers[] = {TABLE(ADDRESS)};

static const char sheet[] = "sheet";

static const mc_maker *maker_named(const char *standard)
{
    for (size_t i = 0; i < MC_COUNT(makers); i++) {
        if (strcmp(makers[i]->standard, standard) == 0) {
            return makers[i];
        }
    }
    return NULL;
}

const mc_encoder_case *mc_encoder_cases_of(const char *standard)
{
    const mc_maker *const maker = maker_named(standard);
    return maker ? maker->encoder_cases : NULL;
}

const mc_answer_stage *mc_known_answers_of(const char *standard)
{
    const mc_maker *const maker = maker_named(standard);
    return maker ? maker->known_answers : NULL;
}

bool mc_spec_check_standard(const char *standard, mc_error *error)
{
    return (maker_named(standard) && strcmp(standard, sheet) != 0) ||
           mc_codec_named(standard, error);
}

bool mc_spec_is_sheet(const mc_spec *spec)
{
    return strcmp(spec->container, "csv") == 0 && mc_yaml_get(spec->layout, sheet);
}

const mc_container *mc_spec_container(const mc_spec *spec, mc_error *error)
{
    return mc_spec_is_sheet(spec) ? mc_container_named(sheet)
                                  : mc_output_container(MC_TEXT(".%s", spec->container), error);
}

const char *mc_spec_judged_as(const mc_spec *spec)
{
    mc_error unknown = {0};
    return mc_codec_named(spec->standard, &unknown) ? spec->standard : NULL;
}

bool mc_make_vector(const mc_spec *spec, mc_output *output, const mc_record_writer *payload,
                    mc_error *error)
{
    const mc_maker *const maker = maker_named(mc_spec_is_sheet(spec) ? sheet : spec->standard);
    const mc_codec *const codec =
        mc_spec_is_sheet(spec) ? NULL : mc_codec_named(spec->standard, &(mc_error){0});
    if (maker && (!codec || mc_codec_can_write(codec, output->container, error)) &&
        maker->make(spec, output, payload, error) && !mc_failed(error)) {
        return true;
    }
    mc_error_store(error, MC_ERROR_INTERNAL, "no vector was made");
    if (!mc_starts_with(error->message, "line ")) {
        mc_error_prefix(error, MC_TEXT("line %u, column %u", (unsigned)spec->node->line,
                                       (unsigned)spec->node->column));
    }
    mc_append(error->message, sizeof error->message, " (in the vector '%s')", spec->name);
    mc_error_prefix(error, spec->origin);
    return false;
}

bool mc_make_image(const mc_spec *spec, const char *recorded, mc_output *output,
                   const mc_record_writer *payload, mc_error *error)
{
    const char *lost = spec->edits->count > 0 ? "edits" : NULL;
    for (size_t i = 0; !lost && spec->layout && i < spec->layout->count; i++) {
        const char *const key = spec->layout->keys[i]->text;
        lost = mc_word_index(recorded, ' ', key) >= 0 ? key : NULL;
    }
    if (lost) {
        return MC_ERROR(error, MC_ERROR_UNSUPPORTED,
                        "a tape image holds only records, and cannot show '%s'", lost);
    }
    return mc_payload_play(spec->payload, &output->records, error) &&
           mc_payload_play(spec->payload, payload, error);
}

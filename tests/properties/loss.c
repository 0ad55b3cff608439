/* After any one piece of damage, `decode` gives the same data and marks, or the condition is worse
 * than "corrected"; and `validate` says the same. Half of the trials on cells spoil the medium, and
 * all others spoil the file's bytes. */
#include "tests/properties/bench.h"

#include "reference/base/io/sha256.h"
#include "reference/containers/input.h"
#include "reference/containers/output.h"
#include "reference/convert.h"

#include <string.h>

enum { PAGE = 4096, SECTOR = 512, MAX_BYTES_SPOILT = 64, MAX_WINDOWS_SPOILT = 1 << 15 };

typedef enum damage { DROPOUT, BURST, DROP, REPEAT, CUT, ZEROED_PAGE, DAMAGES } damage;

static const char *const damage_names[DAMAGES] = {
    "a dropout", "a burst", "a dropped length", "a repeated length", "a cut", "a zeroed page"};

typedef struct decoded {
    mc_buffer data;
    mc_buffer shape; /* of a tape: the kind and size of each record and mark */
    mc_record_writer writer;
    mc_condition condition;
    uint64_t lost;
    const mc_container *container;
} decoded;

static bool put_record(void *state, const mc_record *record, mc_error *error)
{
    decoded *const self = state;
    const uint64_t shape = record->kind == MC_RECORD_DATA ? record->size + 1 : 0;
    return mc_buffer_append(&self->shape, &shape, sizeof shape, error) &&
           mc_record_put(&self->writer, record, error);
}

static decoded decode(const mc_original *original, const mc_buffer *file, const mc_container *to)
{
    decoded self = {0};
    mc_error error = {0};
    mc_account account = {0};
    mc_context context = original->context;
    context.account = &account;
    mc_input *const input = mc_input_of_source(mc_source_of_memory(file->data, file->size, &error),
                                               original->name, &context, &error);
    mc_output *const output =
        input ? mc_output_create(to, mc_sink_of_buffer(&self.data, &error), &context, &error)
              : NULL;
    if (output) {
        self.container = input->container;
        self.writer = output->records;
        if (input->stream != MC_STREAM_TRACKS) {
            output->records = (mc_record_writer){&self, put_record};
        }
        mc_decode(original->standard, input, output, &error);
        mc_output_finish(output, &(mc_error){0});
    }
    self.condition = mc_account_close(&account, &error);
    self.lost = account.content.lost;
    mc_output_close(output);
    mc_input_close(input);
    mc_account_free(&account);
    return self;
}

static void decoded_free(decoded *self)
{
    mc_buffer_free(&self->data);
    mc_buffer_free(&self->shape);
}

/* SIZE_MAX where their sizes differ. */
static size_t bytes_changed(const mc_buffer *a, const mc_buffer *b)
{
    size_t changed = 0;
    for (size_t i = 0; a->size == b->size && i < a->size; i++) {
        changed += a->data[i] != b->data[i];
    }
    return a->size == b->size ? changed : SIZE_MAX;
}

typedef struct spoilt {
    mc_buffer file;
    char text[MC_TEXT_SIZE];
    bool traceless;
    bool shortens; /* it takes away all from some point on, which leaves an excerpt an excerpt */
} spoilt;

static void spoil_file(const mc_buffer *sound, mc_random *random, spoilt *self)
{
    mc_error error = {0};
    const damage kind = (damage)mc_random_below(random, DAMAGES);
    const bool slips = kind == DROP || kind == REPEAT;
    const size_t grain = kind == ZEROED_PAGE                   ? PAGE
                         : slips && mc_random_below(random, 2) ? SECTOR
                                                               : 1;
    const size_t at = mc_random_below(random, (uint32_t)sound->size) / grain * grain;
    const size_t wanted = kind == CUT ? SIZE_MAX
                          : grain > 1 ? grain
                                      : mc_random_length(random, slips ? PAGE : MAX_BYTES_SPOILT);
    const size_t size = mc_min_size(wanted, sound->size - at);
    const size_t rest = kind == REPEAT ? at : at + size;
    mc_buffer_append(&self->file, sound->data, kind == DROP || kind == CUT ? at : at + size,
                     &error);
    mc_buffer_append(&self->file, sound->data + rest, sound->size - rest, &error);
    mc_must(&error);
    if (kind == BURST) {
        mc_random_fill(random, self->file.data + at, size);
    } else if (kind == DROPOUT || kind == ZEROED_PAGE) {
        memset(self->file.data + at, 0, size);
    }
    self->shortens = kind == CUT;
    mc_format(self->text, sizeof self->text, "%s of %zu bytes at %zu", damage_names[kind], size,
              at);
}

/* Whether every piece is either as it was or blank, but for what the subject cannot see. */
static bool erased_from_gap_to_gap(const mc_medium *sound, const mc_medium *medium,
                                   const mc_subject *subject)
{
    for (size_t i = 0; i < medium->count; i++) {
        uint64_t before = 0;
        uint64_t left = 0;
        for (unsigned lane = 0; lane < medium->info.lanes; lane++) {
            const mc_bits *const was = &sound->pieces[i].lane[lane];
            const mc_bits *const is = &medium->pieces[i].lane[lane];
            before += mc_bits_count_ones(was->data, 0, was->count);
            left += mc_bits_count_ones(is->data, 0, is->count);
        }
        if (left > subject->unseen_transitions && left != before &&
            !(subject->is_legal_remainder && subject->is_legal_remainder(&medium->pieces[i]))) {
            return false;
        }
    }
    return true;
}

static void spoil_medium(const mc_subject *subject, const mc_medium *sound, mc_random *random,
                         spoilt *self)
{
    mc_medium medium = mc_medium_copy(sound);
    const damage kind = (damage)mc_random_below(random, CUT);
    mc_patch patch = {0};
    /* By piece as often as by window, so that short blocks and marks get their share. */
    if (mc_random_below(random, 2)) {
        const mc_piece *const chosen =
            &medium.pieces[mc_random_below(random, (uint32_t)medium.count)];
        for (const mc_piece *piece = medium.pieces; piece < chosen; piece++) {
            patch.first += piece->lane->count;
        }
        patch.first += mc_random_below(random, (uint32_t)chosen->lane->count);
    } else {
        patch.first = mc_random_below(random, (uint32_t)medium.windows);
    }
    patch.count = mc_random_length(random, MAX_WINDOWS_SPOILT);
    patch.lanes = mc_random_lanes(random, medium.info.lanes);
    if (kind == DROPOUT) {
        mc_medium_change(&medium, patch, MC_CHANGE_ERASE);
        self->traceless =
            subject->uncounted_blocks && erased_from_gap_to_gap(sound, &medium, subject);
        self->shortens = !medium.disk && patch.first + patch.count >= medium.windows &&
                         patch.lanes + 1 == 1U << medium.info.lanes;
    } else if (kind == BURST) {
        mc_medium_add_noise(&medium, patch, random);
    } else {
        mc_medium_slip(&medium, patch, kind == REPEAT);
        self->traceless = (subject->hides_slip && subject->hides_slip(sound, patch)) ||
                          (kind == DROP && subject->unseen_transitions > 0 &&
                           erased_from_gap_to_gap(sound, &medium, subject));
    }
    self->file = mc_medium_write(&medium, !medium.disk                 ? "cells"
                                          : mc_random_below(random, 2) ? "hfe"
                                                                       : "scp");
    mc_format(self->text, sizeof self->text, "%s of %zu windows at %zu, lanes %X",
              damage_names[kind], patch.count, patch.first, patch.lanes);
    mc_medium_free(&medium);
}

/* An image of records has no check on its data. So nothing can show a change to data bytes alone,
 * or one that leaves just the file that our writer makes of some other records. */
static bool is_another_sound_image(const mc_original *original, const decoded *sound,
                                   const spoilt *trial, const decoded *found)
{
    if (sound->container->evidence != MC_EVIDENCE_RECORDS) {
        return false;
    }
    const size_t changed = bytes_changed(&original->file, &trial->file);
    if (changed != SIZE_MAX && changed <= bytes_changed(&sound->data, &found->data) &&
        sound->data.size == found->data.size && bytes_changed(&sound->shape, &found->shape) == 0) {
        return true;
    }
    decoded again =
        sound->container->create ? decode(original, &trial->file, sound->container) : (decoded){0};
    const bool same = again.container && bytes_changed(&again.data, &trial->file) == 0;
    decoded_free(&again);
    return same;
}

static bool is_shorter_excerpt(const mc_original *original, const decoded *sound,
                               const decoded *found)
{
    return original->context.excerpt && sound->container->evidence != MC_EVIDENCE_RECORDS &&
           found->shape.size < sound->shape.size && found->data.size <= sound->data.size &&
           (found->data.size == 0 ||
            memcmp(found->data.data, sound->data.data, found->data.size) == 0);
}

static bool is_exempt(const mc_subject *subject, const mc_original *original, const decoded *sound,
                      const spoilt *trial, const decoded *found)
{
    if (subject->cannot_be_seen) {
        return subject->cannot_be_seen(original, &trial->file);
    }
    return trial->traceless || (trial->shortens && is_shorter_excerpt(original, sound, found)) ||
           is_another_sound_image(original, sound, trial, found);
}

static bool agree(const mc_result *result, const decoded *found)
{
    const bool harmless =
        result->condition == MC_CONDITION_CORRECTED && found->condition == MC_CONDITION_SOUND;
    return (result->condition == found->condition || harmless) &&
           result->content.lost == found->lost &&
           (found->condition > MC_CONDITION_SUSPECT ||
            strcmp(result->data_sha256, mc_sha256(found->data.data, found->data.size).text) == 0);
}

static void try_one(mc_series *series, const mc_original *original, const decoded *sound,
                    const mc_medium *medium, uint64_t seed)
{
    mc_random random = {seed};
    spoilt trial = {0};
    if (medium->count > 0 && mc_random_below(&random, 2)) {
        spoil_medium(series->subject, medium, &random, &trial);
    } else {
        spoil_file(&original->file, &random, &trial);
    }
    decoded found = decode(original, &trial.file, mc_container_named("bin"));
    mc_result *const result = mc_judge_file(series, original, &trial.file);
    const bool same = bytes_changed(&sound->data, &found.data) == 0 &&
                      bytes_changed(&sound->shape, &found.shape) == 0;
    if (!agree(result, &found)) {
        mc_series_miss(series, seed, original, &trial.file,
                       "%s: validate (%s) and decode (%s) differ in condition, count or data",
                       trial.text, mc_condition_name(result->condition),
                       mc_condition_name(found.condition));
    } else if (same || found.condition > MC_CONDITION_CORRECTED) {
        series->held++;
    } else if (is_exempt(series->subject, original, sound, &trial, &found)) {
        series->exempt++;
    } else {
        mc_series_miss(series, seed, original, &trial.file, "%s: other data, and %s", trial.text,
                       mc_condition_name(found.condition));
    }
    mc_result_free(result);
    decoded_free(&found);
    mc_buffer_free(&trial.file);
}

/* Takes every `files`th seed. */
static void try_file(mc_series *series, const mc_original *original, size_t index, size_t files)
{
    decoded sound = decode(original, &original->file, mc_container_named("bin"));
    if (!sound.container || sound.condition > MC_CONDITION_CORRECTED) {
        mc_series_miss(series, 0, original, &original->file, "%s before any damage",
                       mc_condition_name(sound.condition));
    } else {
        const bool cells =
            original->suite.count > 0 && mc_word_index("cells hfe", ' ', sound.container->id) >= 0;
        mc_medium medium = cells ? mc_medium_read(&original->file) : (mc_medium){0};
        for (uint64_t seed = series->first_seed; seed < series->first_seed + series->trials;
             seed++) {
            if (seed % files == index) {
                try_one(series, original, &sound, &medium, seed);
            }
        }
        mc_medium_free(&medium);
    }
    decoded_free(&sound);
}

void mc_try_loss(mc_series *series)
{
    const char *const *const files = series->subject->files;
    size_t count = 0;
    while (files[count]) {
        count++;
    }
    for (size_t i = 0; i < count; i++) {
        mc_original original;
        if (series->subject->make
                ? series->subject->make(&original, files[i])
                : mc_original_make(&original, series->subject->standard, files[i])) {
            try_file(series, &original, i, count);
        } else {
            series->skipped = true;
        }
        mc_original_free(&original);
    }
}

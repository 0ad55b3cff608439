/* A plan's test data, as specs for the generator. */
#include "runners/dossier/test_plan.h"

#include <inttypes.h>
#include <string.h>

/* A tape starts with a record that names it, so that no two hold the same data. */
static const mc_test_records label = {80, 1};

/* Shorter records than were meant are made more, so that they take as much tape. */
static mc_test_records within_claim(const mc_test_plan *plan, mc_test_records records)
{
    const mc_block_range blocks = mc_claim_blocks(plan->claim, plan->catalogue);
    if (records.size == 0 || blocks.greatest == 0) {
        return records;
    }
    if (records.size > blocks.greatest) {
        records.count *= (records.size + blocks.greatest - 1) / blocks.greatest;
        records.size = blocks.greatest;
    }
    records.size = records.size < blocks.least ? blocks.least : records.size;
    return records;
}

/* The next of a recording's records, or NULL. `at` starts at 0. */
static const mc_test_records *next_records(const mc_planned *recording, size_t *at)
{
    while (*at < recording->part_count * MC_MAX_TEST_RECORDS) {
        const mc_structure *const part = recording->parts[*at / MC_MAX_TEST_RECORDS];
        const mc_test_records *const records = &part->records[(*at)++ % MC_MAX_TEST_RECORDS];
        if (records->count > 0) {
            return records;
        }
    }
    return NULL;
}

double mc_planned_metres(const mc_test_plan *plan, const mc_planned *recording)
{
    if (plan->scope.tape.bytes_per_mm <= 0 || recording->part_count == 0 || recording->repeated) {
        return 0;
    }
    double mm = 0;
    size_t at = 0;
    for (const mc_test_records *next = &label; next; next = next_records(recording, &at)) {
        const mc_test_records records = within_claim(plan, *next);
        mm += records.count *
              (records.size / plan->scope.tape.bytes_per_mm + plan->scope.tape.gap_mm);
    }
    return plan->scope.tape.lead_m + mm / 1000;
}

static void print_payload(const mc_test_plan *plan, const mc_planned *recording, mc_buffer *text,
                          mc_error *error)
{
    const char *joint = "    payload:\n";
    if (plan->codec->data == MC_STREAM_RECORDS) {
        mc_buffer_print(text, error, "%s      - {size: %" PRIu32 ", text: %s}\n", joint,
                        within_claim(plan, label).size, recording->name);
        joint = "";
    }
    size_t at = 0;
    for (const mc_test_records *next; (next = next_records(recording, &at)); joint = "") {
        const mc_test_records records = within_claim(plan, *next);
        mc_buffer_print(text, error, "%s      - {%scount: %" PRIu32 "%s%s}\n", joint,
                        records.size ? MC_TEXT("size: %" PRIu32 ", ", records.size) : "",
                        records.count, records.keys ? ", " : "", records.keys ? records.keys : "");
    }
}

static void add_item(char list[MC_TEXT_SIZE], const char *item)
{
    if (item) {
        mc_append(list, MC_TEXT_SIZE, "%s%s", list[0] ? ", " : "", item);
    }
}

/* A tape's image holds its records alone, but a disk's also holds the layout. */
static void print_recording(const mc_test_plan *plan, const mc_planned *recording, bool recorded,
                            mc_buffer *text, mc_error *error)
{
    const bool laid_out = recorded || plan->codec->data == MC_STREAM_TRACKS;
    const mc_structure *const variant = recording->variant;
    char set[MC_TEXT_SIZE] = "";
    char layout[MC_TEXT_SIZE] = "";
    char edits[MC_TEXT_SIZE] = "";
    for (size_t i = 0; laid_out && i < recording->part_count; i++) {
        add_item(layout, recording->parts[i]->layout);
        add_item(edits, recording->parts[i]->edits);
    }
    if (recorded) {
        add_item(set, plan->scope.recording.set);
        add_item(layout, plan->scope.recording.layout);
        for (const mc_structure *item = plan->scope.structures; item->id; item++) {
            add_item(layout, mc_claim_covers(plan->claim, item) ? NULL : item->layout_without);
        }
    }
    if (recorded && variant && variant->sign == MC_SIGN_VARIANT) {
        add_item(set, MC_TEXT("%s: %s", variant->key, variant->value));
    }
    mc_buffer_print(text, error, "  - name: %s\n    container: %s\n", recording->name,
                    recorded ? plan->scope.recording.extension : strrchr(recording->data, '.') + 1);
    const char *const keys[][3] = {
        {"set: {", set, "}"}, {"layout: {", layout, "}"}, {"edits: [", edits, "]"}};
    for (size_t i = 0; i < MC_COUNT(keys); i++) {
        if (keys[i][1][0]) {
            mc_buffer_print(text, error, "    %s%s%s\n", keys[i][0], keys[i][1], keys[i][2]);
        }
    }
    print_payload(plan, recording, text, error);
}

static bool print_spec(const mc_test_plan *plan, bool recorded, mc_buffer *text, mc_error *error)
{
    mc_buffer_print(text, error, "format: 1\nstandard: %s\nvectors:\n", plan->codec->id);
    for (size_t i = 0; i < plan->recording_count; i++) {
        if (recorded || plan->recordings[i].data[0]) {
            print_recording(plan, &plan->recordings[i], recorded, text, error);
        }
    }
    return !mc_failed(error);
}

bool mc_test_plan_print_data(const mc_test_plan *plan, mc_buffer *text, mc_error *error)
{
    return print_spec(plan, false, text, error);
}

bool mc_test_plan_print_rehearsal(const mc_test_plan *plan, mc_buffer *text, mc_error *error)
{
    mc_buffer_print(text, error,
                    "# What a faultless drive would record. These are simulations, to try the\n"
                    "# procedure with, and they show nothing of any product.\n");
    return print_spec(plan, true, text, error);
}

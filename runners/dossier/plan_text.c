/* A plan's instructions to the laboratory. */
#include "runners/dossier/test_plan.h"

#include <math.h>
#include <string.h>

enum { COLUMNS = 80, LABEL_COLUMNS = 13 };

typedef struct page {
    const mc_test_plan *plan;
    mc_buffer *text;
    mc_error *error;
    unsigned steps;
} page;

/* Fills lines with the words, after `label` in the first and an indent as wide in the others. */
static void fill(page *self, const char *label, const char *words)
{
    const int indent = label[0] ? LABEL_COLUMNS : 0;
    size_t column = (size_t)indent;
    mc_buffer_print(self->text, self->error, "%-*s", indent, label);
    for (bool first = true; *words; first = false) {
        const size_t length = strcspn(words, " ");
        if (!first && column + 1 + length > COLUMNS) {
            mc_buffer_print(self->text, self->error, "\n%*s", indent, "");
            column = (size_t)indent;
            first = true;
        }
        mc_buffer_print(self->text, self->error, "%s%.*s", first ? "" : " ", (int)length, words);
        column += length + !first;
        words += length + strspn(words + length, " ");
    }
    mc_buffer_print(self->text, self->error, "\n");
}

static void paragraph(page *self, const char *words)
{
    mc_buffer_print(self->text, self->error, "\n");
    fill(self, "", words);
}

static void command(page *self, const char *line)
{
    mc_buffer_print(self->text, self->error, "\n    %s\n", line);
}

static void step(page *self, const char *title)
{
    mc_buffer_print(self->text, self->error, "\n\n%u. %s\n", ++self->steps, title);
}

static void print_head(page *self)
{
    const mc_test_plan *const plan = self->plan;
    const char *const product = plan->dossier->facts[0].value;
    char *const name = mc_text_clean(product, strlen(product), false);
    char text[MC_TEXT_SIZE];
    char values[MC_TEXT_SIZE];
    mc_buffer_print(self->text, self->error, "Test plan for %s\n\n", name ? name : "");
    free(name);
    mc_format(text, sizeof text, "%s to %s", mc_claim_kind_name(plan->claim->kind),
              plan->codec->title);
    for (size_t i = 0; i < plan->claim->term_count; i++) {
        const mc_claim_term *const term = &plan->claim->terms[i];
        mc_append(text, sizeof text, "; %s: %s", term->key,
                  mc_values_text(term->values, "and", values, sizeof values));
    }
    fill(self, "claim:", text);
    const mc_structures structures = {plan->claim, plan->catalogue};
    if (*mc_structures_left_out(&structures, text, sizeof text)) {
        fill(self, "leaves out:", text);
    }
    text[0] = '\0';
    for (const mc_structure *item = plan->scope.structures; item->id; item++) {
        if (plan->claim->kind == MC_CLAIM_GENERATING_DRIVE && item->optional &&
            !mc_claim_term_of(plan->claim, item->key)) {
            mc_append(text, sizeof text, "%s'%s: yes'", text[0] ? ", " : "", item->key);
        }
    }
    if (text[0]) {
        paragraph(
            self,
            MC_TEXT("If the drive writes more, add that to the claim and plan again: %s.", text));
    }
}

static void print_sheet(page *self)
{
    const mc_test_plan *const plan = self->plan;
    step(self, "Measure");
    paragraph(self,
              MC_TEXT("Fill in the column 'value' of " MC_PLAN_SHEET ", which has %zu row%s. Where "
                      "a row's note says that our copy of the standard lacks a limit, enter "
                      "that from your own.%s",
                      plan->sheet_rows, mc_plural(plan->sheet_rows),
                      plan->claim->kind == MC_CLAIM_MEDIUM
                          ? " A row on something that the recording does not have may stay empty."
                          : ""));
    for (const mc_reach *reach = plan->scope.reaches; reach->rules; reach++) {
        if (reach->environment) {
            paragraph(self,
                      MC_TEXT("The environment of clause %.*s binds every test below, so set it up "
                              "first. The sheet has its limits.",
                              (int)strcspn(reach->rules, ":"), reach->rules));
        }
    }
}

static void print_form(page *self, const mc_capture_form *form, double metres)
{
    const double speed = self->plan->scope.tape.metres_per_second;
    char length[MC_TEXT_SIZE];
    mc_format(length, sizeof length, "%s", form->length);
    if (metres > 0) {
        mc_append(length, sizeof length, ": about %.1f m of tape", ceil(metres * 10) / 10);
    }
    if (metres > 0 && speed > 0) {
        mc_append(length, sizeof length, ", or %.1f s", ceil(metres / speed * 10) / 10);
    }
    fill(self, "  capture:", form->what);
    fill(self, "  channels:", form->channels);
    fill(self, "  rate:", form->rate);
    fill(self, "  length:", length);
}

static void print_recording(page *self, const mc_planned *recording)
{
    const mc_structure *const variant = recording->variant;
    char tasks[2 * MC_TEXT_SIZE] = "";
    char shows[2 * MC_TEXT_SIZE] = "";
    for (size_t i = 0; i < recording->part_count; i++) {
        const mc_structure *const part = recording->parts[i];
        mc_append(shows, sizeof shows, "%s%s", i > 0 ? "; " : "", part->name);
        if (part->task) {
            mc_append(tasks, sizeof tasks, "%s ", part->task);
        }
    }
    mc_buffer_print(self->text, self->error, "\n%s\n", recording->name);
    const char *const lines[][2] = {{"  shows:", shows[0] || !variant ? shows : variant->name},
                                    {"  write:", recording->data},
                                    {"  how:", tasks}};
    for (size_t i = 0; i < MC_COUNT(lines); i++) {
        if (lines[i][1][0]) {
            fill(self, lines[i][0], lines[i][1]);
        }
    }
    print_form(self, &self->plan->scope.recording, mc_planned_metres(self->plan, recording));
    fill(self, "  save as:", recording->capture);
}

static void print_recordings(page *self)
{
    const mc_test_plan *const plan = self->plan;
    const bool drive = plan->claim->kind == MC_CLAIM_GENERATING_DRIVE;
    step(self, drive ? "Record and capture" : "Capture");
    paragraph(self, drive
                        ? "Have the drive write each file of test data on an erased medium, record "
                          "for record and mark for mark, and capture what it recorded."
                        : "Capture all that is recorded on the medium.");
    if (!drive && mc_scope_tracks(plan->claim->standard) > 0) {
        paragraph(self, "If its last tracks are blank, state '" MC_CLAIM_LAST_TRACK
                        "' in the claim and plan again.");
    }
    if (plan->scope.whole_only_as_cells) {
        paragraph(self,
                  "Under this standard a capture of the heads is always an excerpt. So a whole "
                  "recording must be a .cells file, from an emulator or from your own reader.");
    }
    if (plan->scope.recording.set) {
        paragraph(self, MC_TEXT(MC_PLAN_DOSSIER
                                " says '%s' of each capture. Change that if yours differs, "
                                "and scale the rate with it.",
                                plan->scope.recording.set));
    }
    for (size_t i = 0; i < plan->recording_count; i++) {
        print_recording(self, &plan->recordings[i]);
    }
}

static const char *rows_of(const mc_test_plan *plan, const mc_capture_form *form, char *rows,
                           size_t size)
{
    rows[0] = '\0';
    for (size_t i = 0; i < mc_catalogue_count(plan->catalogue); i++) {
        const mc_rule *const rule = mc_catalogue_at(plan->catalogue, i);
        if (mc_rule_is_among(rule, form->rules) && rule->evidence >> MC_EVIDENCE_SIGNAL & 1 &&
            mc_test_plan_measures(plan, rule)) {
            mc_append(rows, size, "%s%s", rows[0] ? ", " : "", strchr(rule->id, ':') + 1);
        }
    }
    return rows;
}

static void print_further_captures(page *self)
{
    char rows[MC_ERROR_SIZE];
    size_t count = 0;
    for (const mc_capture_form *form = self->plan->scope.further_captures; form->what; form++) {
        if (!*rows_of(self->plan, form, rows, sizeof rows)) {
            continue;
        }
        if (count++ == 0) {
            step(self, "Further captures, if you wish");
            paragraph(
                self,
                "Each can take the place of some rows of the sheet, and 'certify' says which rows "
                "it leaves open. Add it to the evidence in " MC_PLAN_DOSSIER " as shown.");
        }
        mc_buffer_print(self->text, self->error, "\n");
        print_form(self, form, 0);
        fill(self, "  rows:", rows);
        mc_buffer_print(self->text, self->error, "%-*s{file: NAME.%s, specimen: true%s}\n",
                        LABEL_COLUMNS, "  evidence:", form->extension,
                        form->set ? MC_TEXT(", set: {%s}", form->set) : "");
    }
}

static void print_run(page *self)
{
    const mc_test_plan *const plan = self->plan;
    size_t required = 0;
    size_t binding = 0;
    size_t refusable = 0;
    for (size_t i = 0; i < plan->cases.count; i++) {
        required += plan->cases.items[i].required;
        binding += plan->cases.items[i].binding;
        refusable += plan->cases.items[i].required && plan->cases.items[i].may_refuse;
    }
    step(self, "Read the suite");
    paragraph(
        self,
        MC_TEXT("The drive must read each of %zu required cases. It may refuse %zu faulty ones, "
                "but must not hand on wrong data as good. " MC_PLAN_CASES " names them all.",
                required, binding - required));
    if (refusable > 0) {
        paragraph(self, MC_TEXT("Of the required cases it may refuse the %zu with compressed data. "
                                "'run' counts those as failures, and 'certify' does not.",
                                refusable));
    }
    paragraph(
        self,
        MC_TEXT("Write a script, drive.sh, that is called with a case's options and two files. "
                "It puts the recording in the first file before the drive, and saves what "
                "the drive reads in the second, as %s. Then, in this folder:",
                plan->codec->data == MC_STREAM_TRACKS ? "an IMD image" : "a SIMH image"));
    command(self,
            MC_TEXT("magcheck run -s %s --decoder '{here}/drive.sh {options} {input} {output}' \\\n"
                    "        --from native -j 1 --timeout 600 --json " MC_PLAN_RUN "%s",
                    plan->codec->id,
                    plan->cases.narrowed ? " $(sed 's/^/--case /' " MC_PLAN_CASES ")" : ""));
    paragraph(self,
              "Several runs add up, so the cases may be shared out among formats or days. List "
              "each report in " MC_PLAN_DOSSIER ".");
}

bool mc_test_plan_print_text(const mc_test_plan *plan, mc_buffer *text, mc_error *error)
{
    page self = {plan, text, error};
    print_head(&self);
    if (plan->sheet_rows > 0) {
        print_sheet(&self);
    }
    if (plan->recording_count > 0) {
        print_recordings(&self);
    }
    print_further_captures(&self);
    if (plan->claim->kind == MC_CLAIM_RECEIVING_DRIVE) {
        print_run(&self);
    }
    step(&self, "Certify");
    paragraph(&self, MC_PLAN_DOSSIER
              " names all this evidence. The test report is a draft, and says what it lacks, until "
              "you add its particulars under 'report'. In this folder:");
    command(&self, "magcheck certify " MC_PLAN_DOSSIER " --html report.html");
    if (plan->claim->kind == MC_CLAIM_GENERATING_DRIVE) {
        paragraph(&self,
                  "To rehearse without a drive, do this in a copy of the folder. It simulates the "
                  "captures, and so shows nothing of the product:");
        command(&self, MC_TEXT("magcheck generate " MC_PLAN_REHEARSAL
                               " -o rehearsal && mv rehearsal/%s/* " MC_PLAN_CAPTURES,
                               plan->codec->id));
    }
    return !mc_failed(error);
}

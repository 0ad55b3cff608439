#include "runners/run/advice.h"

#include "runners/console.h"
#include "runners/run/known_failures.h"
#include "runners/run/request.h"
#include "runners/run/trial.h"

enum { MAX_CASES_SHOWN = 10 };

static const char folder_to_suggest[] = "kept";

typedef struct adviser {
    const mc_plan *plan;
    const mc_case *item;
    const char *folder; /* of the case's files */
    FILE *console;
    mc_buffer line;
    mc_error error;
} adviser;

static void add_word(adviser *self, const char *word)
{
    mc_append_shell_word(&self->line, word, &self->error);
}

static void add_file(adviser *self, mc_trial_file file)
{
    char *const path =
        mc_path_join(self->folder, MC_TRIAL_FILE_NAME(self->plan, self->item, file), &self->error);
    add_word(self, path ? path : "");
    free(path);
}

static void end_line(adviser *self)
{
    mc_say(self->console, "  %s\n", mc_buffer_text(&self->line));
    self->line.size = 0;
}

/* A command of ours, told what the command under test was told. */
static void start_command(adviser *self, const char *name, bool with_settings)
{
    const mc_context *const told = &self->item->told;
    mc_buffer_print(&self->line, &self->error, "magcheck %s -s %s%s", name, self->plan->codec->id,
                    told->excerpt ? " --excerpt" : "");
    for (size_t i = 0; with_settings && i < told->setting_count; i++) {
        add_word(self, "--set");
        add_word(self, MC_TEXT("%s=%s", told->settings[i].key, told->settings[i].value));
    }
}

/* Where no place is known, a tape's first record shows most bugs. */
static void print_inspect(adviser *self, mc_trial_file file)
{
    const bool tape = self->plan->codec->data == MC_STREAM_RECORDS;
    const char *const place = self->item->place;
    start_command(self, "inspect", true);
    add_file(self, file);
    if (*place != '\0' || (tape && self->item->has_records)) {
        mc_buffer_print(&self->line, &self->error, " %s", *place != '\0' ? place : "--record 1");
    }
    end_line(self);
}

static void print_commands(adviser *self)
{
    const mc_role role = self->plan->role;
    const bool has_output = role != MC_ROLE_VALIDATOR && self->item->has_output;
    if (role == MC_ROLE_VALIDATOR || (role == MC_ROLE_ENCODER && has_output)) {
        start_command(self, "validate", true);
        add_file(self, role == MC_ROLE_ENCODER ? MC_TRIAL_OUTPUT : MC_TRIAL_INPUT);
        end_line(self);
    }
    if (has_output) {
        start_command(self, "compare", role == MC_ROLE_ENCODER);
        add_file(self, MC_TRIAL_EXPECTED);
        add_file(self, MC_TRIAL_OUTPUT);
        end_line(self);
    }
    if (role == MC_ROLE_ENCODER && has_output) {
        print_inspect(self, MC_TRIAL_OUTPUT);
    }
    print_inspect(self, role == MC_ROLE_ENCODER ? MC_TRIAL_EXPECTED : MC_TRIAL_INPUT);
}

static void advise(adviser *self, const mc_arguments *arguments)
{
    const char *const name = self->item->spec->name;
    char *const suggested = mc_path_join(folder_to_suggest, name, &self->error);
    self->folder = self->item->kept ? self->item->kept : suggested;
    mc_say(self->console, "To repeat %s and see where it fails:\n", name);
    mc_request_repeat(arguments, &self->line, &self->error);
    mc_buffer_print(&self->line, &self->error, " --case %s", name);
    if (!self->item->kept) {
        mc_buffer_print(&self->line, &self->error, " --keep %s", folder_to_suggest);
    }
    end_line(self);
    if (self->folder) {
        print_commands(self);
    }
    free(suggested);
}

void mc_print_advice(const mc_arguments *arguments, const mc_plan *plan, const mc_cases *cases,
                     const mc_known_list *known, FILE *console)
{
    adviser self = {.plan = plan, .console = console};
    size_t left = plan->keep ? MAX_CASES_SHOWN : 1;
    for (size_t i = 0; i < cases->count && left > 0; i++) {
        const mc_known_line *line = NULL;
        self.item = &cases->items[i];
        if (self.item->failed && mc_known_status_of(known, plan, self.item, &line) != MC_LISTED) {
            advise(&self, arguments);
            left--;
        }
    }
    mc_buffer_free(&self.line);
}

/* The command under test: its words, and the placeholders in them. No shell takes part. */
#ifndef MC_RUNNERS_RUN_PROCESS_TEMPLATE_H
#define MC_RUNNERS_RUN_PROCESS_TEMPLATE_H

#include "reference/base/context.h"
#include "reference/base/io/files.h"

/* Starts as {0}. */
typedef struct mc_template {
    mc_names words; /* the first is the program's full path */
    char *here;     /* the folder in which magcheck was started */
    bool has_output, has_options;
} mc_template;

/* Whatever is wrong with the command is an MC_ERROR_USAGE. Free the template either way. */
bool mc_template_parse(mc_template *command, const char *text, mc_error *error);
void mc_template_free(mc_template *command);

typedef struct mc_template_values {
    const char *input, *output, *standard;
    const mc_context *options; /* its `excerpt` and settings become words for {options} */
} mc_template_values;

bool mc_template_fill(const mc_template *command, const mc_template_values *values, mc_names *words,
                      mc_error *error);

/* Whether a shell would read `word` as it stands. */
bool mc_is_plain_word(const char *word);

/* Appends a space, unless `line` is empty, and `word` as a shell needs it. */
bool mc_append_shell_word(mc_buffer *line, const char *word, mc_error *error);

#endif

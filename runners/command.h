/* A command of the program, its options, and the words that the user gave it. */
#ifndef MC_RUNNERS_COMMAND_H
#define MC_RUNNERS_COMMAND_H

#include "reference/base/context.h"

typedef enum mc_exit {
    MC_EXIT_PASS = 0,
    MC_EXIT_FAIL = 1,
    MC_EXIT_USAGE = 2, /* or an output could not be written */
    MC_EXIT_ERROR = 3
} mc_exit;

typedef struct mc_option {
    const char *name;  /* without its dashes */
    char letter;       /* or 0 */
    const char *value; /* such as "FILE"; NULL for a flag */
    const char *help;
} mc_option;

/* Options that several commands have. The parser checks their values. */
#define MC_OPTION_STANDARD                                                                         \
    {                                                                                              \
        "standard", 's', "ID", "the standard, such as iso7065"                                     \
    }
#define MC_OPTION_SET                                                                              \
    {                                                                                              \
        "set", 0, "KEY=VALUE", "a fact that the file lacks; 'magcheck settings' lists the keys"    \
    }
#define MC_OPTION_EXCERPT                                                                          \
    {                                                                                              \
        "excerpt", 0, NULL, "the recording is a part of a medium, not the whole"                   \
    }
#define MC_OPTION_JOBS                                                                             \
    {                                                                                              \
        "jobs", 'j', "N", "use N threads; one for each processor unless given"                     \
    }

typedef struct mc_given {
    const mc_option *option;
    const char *value;
} mc_given;

typedef struct mc_arguments {
    const struct mc_command *command;
    mc_given *given;
    size_t given_count;
    const char **operands;
    size_t operand_count;
    const char *standard; /* a known one, or NULL */
    mc_context context;   /* with the settings, `excerpt`, and `threads` from --jobs */
    struct mc_arena *arena;
} mc_arguments;

typedef struct mc_command {
    const char *name;
    const char *summary;      /* one line */
    const char *usage;        /* what follows the name */
    const char *description;  /* paragraphs, wrapped to 80 columns */
    const char *examples;     /* whole command lines, one to a line */
    const mc_option *options; /* ends with {0} */
    size_t min_operands, max_operands;
    mc_exit (*run)(const mc_arguments *arguments);
    const char *other_standards; /* words that -s takes beside the standards, or NULL */
} mc_command;

/* The table of commands. Returns NULL past its end. */
const mc_command *mc_command_at(size_t index);

/* The last value of an option, "" for a flag that is given, or NULL. */
const char *mc_argument(const mc_arguments *arguments, const char *name);

#endif

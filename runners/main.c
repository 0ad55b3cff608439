/* The program: finds the command, reads its words, and runs it. */
#include "runners/arguments.h"
#include "runners/console.h"
#include "runners/help.h"

#include <libxml/parser.h>
#include <signal.h>
#include <string.h>
#include <unistd.h>

static const mc_command *find_command(const char *name)
{
    mc_nearest nearest = {.typed = name};
    for (size_t i = 0; mc_command_at(i); i++) {
        if (strcmp(mc_command_at(i)->name, name) == 0) {
            return mc_command_at(i);
        }
        mc_nearest_offer(&nearest, mc_command_at(i)->name);
    }
    mc_nearest_offer(&nearest, "--version");
    mc_nearest_offer(&nearest, "--help");
    const char *const hint = *MC_HINT(&nearest) == '\0' && access(name, F_OK) == 0
                                 ? "; to judge that, put 'validate' before it"
                                 : MC_HINT(&nearest);
    mc_complain(NULL, MC_TEXT("unknown command '%.100s'%s", name, hint));
    mc_say(stderr, "Try 'magcheck --help'.\n");
    return NULL;
}

static mc_exit run_command(const mc_command *command, char *const *words, size_t count, bool help)
{
    mc_error error = {0};
    mc_arguments arguments = {0};
    mc_exit status = MC_EXIT_PASS;
    if (!help && !mc_arguments_parse(&arguments, command, words, count, &help, &error)) {
        status = mc_usage_error(&arguments, "%s", error.message);
    } else if (help) {
        mc_help_command(stdout, command);
    } else {
        status = command->run(&arguments);
    }
    mc_arguments_free(&arguments);
    return status;
}

static mc_exit dispatch(char *const *words, size_t count)
{
    if (count == 0) {
        mc_help_program(stderr);
        return MC_EXIT_USAGE;
    }
    if (mc_word_index("--version -V version", ' ', words[0]) >= 0) {
        mc_say(stdout, "magcheck %s\n", MAGCHECK_VERSION);
        return MC_EXIT_PASS;
    }
    const bool help = mc_word_index("--help -h help", ' ', words[0]) >= 0;
    if (help && count == 1) {
        mc_help_program(stdout);
        return MC_EXIT_PASS;
    }
    const mc_command *const command = find_command(words[help]);
    return command ? run_command(command, words + 1, count - 1, help) : MC_EXIT_USAGE;
}

/* A handler, unlike SIG_IGN, is not passed on to the programs that `run` starts. */
static void carry_on(int signal_number)
{
    (void)signal_number;
}

int main(int argc, char **argv)
{
    /* A closed pipe or a file size limit is then a failed write, and the reports still come. */
    const struct sigaction action = {.sa_handler = carry_on};
    sigaction(SIGPIPE, &action, NULL);
    sigaction(SIGXFSZ, &action, NULL);
    xmlInitParser();

    mc_exit status = dispatch(argv + 1, argc > 0 ? (size_t)argc - 1 : 0);
    if (fflush(stdout) != 0 || ferror(stdout)) {
        mc_complain(NULL, "cannot write to standard output");
        status = MC_EXIT_USAGE;
    }
    return (int)status;
}

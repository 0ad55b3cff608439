/* describe NAME: writes the generated file of that name in the present folder. */
#include "packaging/describe.h"

#include <stdio.h>
#include <string.h>

static const struct {
    const char *name;
    void (*write)(mc_sink *sink, mc_error *error);
} files[] = {
    {"magcheck.1", mc_describe_man_page},  {"magcheck.bash", mc_describe_bash},
    {"magcheck.zsh", mc_describe_zsh},     {"commands.md", mc_describe_commands},
    {"coverage.md", mc_describe_coverage},
};

int main(int argc, char **argv)
{
    for (size_t i = 0; argc == 2 && i < MC_COUNT(files); i++) {
        if (strcmp(argv[1], files[i].name) != 0) {
            continue;
        }
        mc_error error = {0};
        mc_sink *const sink = mc_sink_create(files[i].name, &error);
        if (sink) {
            files[i].write(sink, &error);
        }
        if (mc_failed(&error) || !mc_sink_commit(sink, &error)) {
            fprintf(stderr, "%s: %s\n", files[i].name, error.message);
        }
        mc_sink_close(sink);
        return mc_failed(&error);
    }
    fputs("usage: describe magcheck.1|magcheck.bash|magcheck.zsh|commands.md|coverage.md\n",
          stderr);
    return 2;
}

#include "runners/console.h"

#include "reference/base/memory.h"

#include <string.h>

static void write_clean(FILE *stream, const char *text, bool keep_line_ends)
{
    char *const clean = mc_text_clean(text, strlen(text), keep_line_ends);
    fputs(clean ? clean : "(out of memory)", stream);
    free(clean);
}

void mc_say(FILE *stream, const char *format, ...)
{
    mc_buffer text = {0};
    va_list values;
    va_start(values, format);
    mc_buffer_vprint(&text, &(mc_error){0}, format, values);
    va_end(values);
    write_clean(stream, mc_buffer_text(&text), true);
    mc_buffer_free(&text);
}

void mc_complain(const char *subject, const char *message)
{
    fflush(stdout);
    flockfile(stderr);
    fputs("magcheck: ", stderr);
    if (subject) {
        write_clean(stderr, subject, false);
        fputs(": ", stderr);
    }
    write_clean(stderr, message, false);
    fputc('\n', stderr);
    funlockfile(stderr);
}

mc_exit mc_usage_error(const mc_arguments *arguments, const char *format, ...)
{
    char message[MC_ERROR_SIZE];
    va_list values;
    va_start(values, format);
    vsnprintf(message, sizeof message, format, values);
    va_end(values);
    mc_complain(NULL, message);
    mc_say(stderr, "Try 'magcheck %s --help'.\n", arguments->command->name);
    return MC_EXIT_USAGE;
}

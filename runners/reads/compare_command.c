/* `compare`. */
#include "reference/reads/comparison.h"
#include "runners/console.h"
#include "runners/reads/loading.h"

#include <inttypes.h>

enum { MAX_LINES = 200 };

typedef struct listing {
    uint64_t lines, most;
} listing;

static void print_difference(void *state, const char *where, const char *what)
{
    listing *const self = state;
    if (++self->lines <= self->most) {
        mc_say(stdout, "%s: %s\n", where, what);
    }
}

static void print_read(char letter, const mc_read *read)
{
    char text[2 * MC_ERROR_SIZE];
    char *const name = mc_text_clean(read->name, strlen(read->name), false);
    mc_say(stdout, "%c is %s: %s\n", letter, name ? name : "",
           mc_read_condition_text(read, text, sizeof text));
    free(name);
}

static mc_exit compare(const mc_arguments *arguments, mc_read *const reads[2])
{
    listing list = {.most = mc_argument(arguments, "all") ? UINT64_MAX : MAX_LINES};
    mc_comparison found = {.state = &list, .tell = print_difference};
    mc_error error = {0};
    print_read('A', reads[0]);
    print_read('B', reads[1]);
    if (!mc_compare_reads(reads, &found, &error)) {
        mc_complain(NULL, error.message);
        return MC_EXIT_ERROR;
    }
    if (list.lines > list.most) {
        mc_say(stdout, "and %" PRIu64 " more; --all lists them\n", list.lines - list.most);
    }
    const bool lost = found.unknown > 0 || mc_data_is_lost(reads[0]->condition) ||
                      mc_data_is_lost(reads[1]->condition);
    if (found.different > 0 || lost) {
        const char *const unit = reads[0]->disk || reads[1]->disk ? "sectors"
                                 : found.data_alone               ? "records"
                                                                  : "records and marks";
        mc_say(stdout,
               "%s. Of the %s: %" PRIu64 " the same, %" PRIu64 " not, %" PRIu64 " unknown\n",
               found.different > 0 ? "DIFFERENT" : "NOT SHOWN THE SAME, as data is bad or lost",
               unit, found.same, found.different, found.unknown);
    } else {
        mc_say(stdout, "SAME %s: %" PRIu64 " bytes\n",
               found.data_alone ? "data; marks were not compared" : "data and marks",
               reads[0]->data.size);
    }
    return reads[0]->corrupt || reads[1]->corrupt ? MC_EXIT_ERROR
           : found.different > 0 || lost          ? MC_EXIT_FAIL
                                                  : MC_EXIT_PASS;
}

static mc_exit run(const mc_arguments *arguments)
{
    mc_read *reads[2] = {0};
    mc_exit status = mc_load_reads(arguments, true, reads);
    if (status == MC_EXIT_PASS) {
        status = compare(arguments, reads);
    }
    mc_read_free(reads[0]);
    mc_read_free(reads[1]);
    return status;
}

static const mc_option options[] = {
    MC_OPTION_STANDARD,
    MC_OPTION_EXCERPT,
    MC_OPTION_SET,
    MC_OPTION_JOBS,
    {"all", 0, NULL, "list every difference, not only the first 200"},
    {0},
};

const mc_command mc_compare_command = {
    .name = "compare",
    .summary = "tell where two disks or tapes differ",
    .usage = "[OPTION...] A B",
    .description =
        "Compares the data and marks of two images, recordings or captures, by sector or\n"
        "by record. A .bin file is the user data alone. It exits 0 if they are the same,\n"
        "1 if they differ or either has lost data, and 3 if a file cannot be read whole.\n",
    .examples = "magcheck compare disk.scp disk.imd\n"
                "magcheck compare tape.tap data.bin\n",
    .options = options,
    .min_operands = 2,
    .max_operands = 2,
    .run = run,
};

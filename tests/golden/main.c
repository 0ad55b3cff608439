/* Holds the built-in vectors against their specs and their committed checksums.
 *
 *     check_vectors [-s ID] [--checksums | --record | --coverage] [--first] [NAME-PREFIX]
 *
 * --checksums also compares each vector with vectors/checksums, and --record rewrites that.
 * --coverage makes no vector; it lists the rules that have too few. --first stops at a fault. */
#include "tests/golden/trial.h"

#include "reference/base/io/files.h"
#include "reference/base/io/sink.h"

#include <stdio.h>
#include <string.h>

enum { MIN_VECTORS = 4 };

typedef struct request {
    const char *standard;
    const char *prefix;
    bool checksums, record, coverage, first;
} request;

/* A sheet's limits have tables of their own, and tests/unit/engine/image_rules.c demands a spoilt
 * file for each rule on the file itself. */
static bool needs_recordings(const mc_rule *rule)
{
    return rule->evidence != 1U << MC_EVIDENCE_MEASUREMENTS && strcmp(rule->standard, "image") != 0;
}

static size_t check_coverage(const mc_catalogue *catalogue, const mc_suite *suite,
                             const request *asked)
{
    size_t wanting = 0;
    for (size_t i = 0; i < mc_catalogue_count(catalogue); i++) {
        const mc_rule *const rule = mc_catalogue_at(catalogue, i);
        if (!needs_recordings(rule) ||
            (asked->standard && strcmp(rule->standard, asked->standard) != 0)) {
            continue;
        }
        size_t breaking = 0;
        size_t passing = 0;
        for (const mc_spec *spec = suite->specs; spec < suite->specs + suite->count; spec++) {
            if (!mc_yaml_get(spec->layout, "sheet")) {
                breaking +=
                    mc_list_has(spec->fails, rule->id) || mc_list_has(spec->warns, rule->id);
                passing += mc_list_has(spec->passes, rule->id);
            }
        }
        if (breaking == 0 || breaking + passing < MIN_VECTORS) {
            printf("%s: %zu breaking and %zu passing vectors\n", rule->id, breaking, passing);
            wanting++;
        }
    }
    return wanting;
}

static size_t settle_checksums(const request *asked, const mc_buffer *lines, mc_error *error)
{
    const char *const path = MC_TEXT("%s/%s.sha256", MAGCHECK_CHECKSUMS, asked->standard);
    if (asked->record) {
        mc_sink *const sink =
            mc_make_folders(MAGCHECK_CHECKSUMS, error) ? mc_sink_create(path, error) : NULL;
        if (sink && mc_sink_write(sink, lines->data, lines->size, error)) {
            mc_sink_commit(sink, error);
        }
        mc_sink_close(sink);
        return 0;
    }
    mc_buffer stored = {0};
    mc_source *const source = mc_source_open(path, error);
    size_t differences = 0;
    if (source && mc_source_read_all(source, SIZE_MAX, &stored, error) &&
        mc_buffer_print(&stored, error, "%s", "")) {
        for (const char *line = mc_buffer_text(lines); *line; line = strchr(line, '\n') + 1) {
            const char *const wanted = MC_TEXT("%.*s", (int)strcspn(line, "\n") + 1, line);
            if (!strstr(mc_buffer_text(&stored), wanted)) {
                printf("not the committed checksum: %s", wanted);
                differences++;
            }
        }
        if (differences == 0 && stored.size != lines->size) {
            printf("%s lists vectors that no longer exist\n", path);
            differences++;
        }
    }
    mc_source_close(source);
    mc_buffer_free(&stored);
    return differences;
}

static size_t check_vectors(const mc_catalogue *catalogue, const mc_suite *suite,
                            const request *asked, mc_error *error)
{
    mc_buffer lines = {0};
    size_t tried = 0;
    size_t faults = 0;
    for (size_t i = 0; i < suite->count && !(asked->first && faults > 0); i++) {
        const mc_spec *const spec = &suite->specs[i];
        if (!mc_starts_with(spec->name, asked->prefix)) {
            continue;
        }
        mc_trial trial = {0};
        mc_try_vector(catalogue, spec, &trial);
        tried++;
        if (trial.complaints.size > 0) {
            printf("%s/%s\n%s", spec->standard, spec->name, mc_buffer_text(&trial.complaints));
            faults++;
        }
        mc_buffer_print(&lines, error, "%s  %s.%.*s\n", trial.digest.text, spec->name,
                        (int)strcspn(spec->container, "."), spec->container);
        mc_buffer_free(&trial.complaints);
    }
    printf("%zu vectors, %zu not as their specs say\n", tried, faults);
    if (asked->checksums || asked->record) {
        faults += settle_checksums(asked, &lines, error);
    }
    mc_buffer_free(&lines);
    return tried > 0 ? faults : 1;
}

static bool read_request(int argc, char **argv, request *asked)
{
    for (int i = 1; i < argc; i++) {
        const char *const word = argv[i];
        if (strcmp(word, "-s") == 0 && i + 1 < argc) {
            asked->standard = argv[++i];
        } else if (word[0] != '-') {
            asked->prefix = word;
        } else {
            bool *const flags[] = {&asked->checksums, &asked->record, &asked->coverage,
                                   &asked->first};
            const int flag = mc_word_index("--checksums --record --coverage --first", ' ', word);
            if (flag < 0) {
                return false;
            }
            *flags[flag] = true;
        }
    }
    return !(asked->checksums || asked->record) ||
           (asked->standard && !*asked->prefix && !asked->coverage);
}

int main(int argc, char **argv)
{
    request asked = {.prefix = ""};
    if (!read_request(argc, argv, &asked)) {
        fputs("usage: check_vectors [-s ID] [--coverage] [--first] [NAME-PREFIX]\n"
              "       check_vectors -s ID --checksums|--record\n",
              stderr);
        return 2;
    }
    mc_error error = {0};
    mc_suite suite = {0};
    const mc_catalogue *const catalogue = &mc_built_in_catalogue;
    size_t faults = 0;
    if (mc_suite_add_built_in(&suite, asked.standard, &error)) {
        faults = asked.coverage ? check_coverage(catalogue, &suite, &asked)
                                : check_vectors(catalogue, &suite, &asked, &error);
    }
    if (mc_failed(&error)) {
        printf("%s\n", error.message);
    }
    mc_suite_free(&suite);
    return faults > 0 || mc_failed(&error);
}

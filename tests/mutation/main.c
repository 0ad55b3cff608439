/* Tries mutants on one standard's vectors, for mutate.py.
 *
 *     try_mutants STANDARD --limits     prints RULE NAME VALUE for each limit that judges a file
 *     try_mutants STANDARD              reads lines of NUMBER, or of RULE NAME VALUE
 *
 * Each line is answered with "killed", "survived" or "unreached". A numbered mutant is tried on
 * the vectors in which it makes a difference, and a limit on those that name its rule. */
#include "tests/golden/trial.h"
#include "tests/mutation/switches.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <unistd.h>

enum { SURVIVED = 0, KILLED = 1, UNREACHED = 2, MAX_CPU_SECONDS = 60 };

typedef struct subject {
    const mc_spec *spec;
    mc_buffer file;
    mc_mutant_set reached;
} subject;

typedef struct bench {
    mc_catalogue *catalogue;
    subject *subjects;
    size_t count;
} bench;

static void list_limits(const mc_catalogue *catalogue, const char *standard)
{
    for (size_t i = 0; i < mc_catalogue_count(catalogue); i++) {
        const mc_rule *const rule = mc_catalogue_at(catalogue, i);
        if (rule->limits && rule->evidence != 1U << MC_EVIDENCE_MEASUREMENTS &&
            strcmp(rule->standard, standard) == 0) {
            for (size_t k = 0; k < rule->limits->count; k++) {
                const char *const name = rule->limits->keys[k]->text;
                if (strcmp(name, "nominal") != 0) { /* which only sheets read */
                    printf("%s %s %s\n", rule->id, name, rule->limits->items[k]->text);
                }
            }
        }
    }
}

static bool is_as_specified(const bench *b, const subject *s)
{
    mc_trial trial = {0};
    mc_judge_vector(b->catalogue, s->spec, &s->file, &trial);
    const bool sound = trial.complaints.size == 0;
    mc_buffer_free(&trial.complaints);
    return sound;
}

static int by_size(const void *a, const void *b)
{
    const size_t first = ((const subject *)a)->file.size;
    const size_t second = ((const subject *)b)->file.size;
    return (first > second) - (first < second);
}

static bool prepare(bench *b, const mc_suite *suite, mc_error *error)
{
    for (const mc_spec *spec = suite->specs; spec < suite->specs + suite->count; spec++) {
        subject *const s = &b->subjects[b->count++];
        s->spec = spec;
        if (!mc_generate_in_memory(spec, &s->file, NULL, error)) {
            return false;
        }
        if (!is_as_specified(b, s)) {
            return MC_ERROR(error, MC_ERROR_INTERNAL, "%s fails with no mutant", spec->name);
        }
        s->reached = mc_take_reached();
    }
    qsort(b->subjects, b->count, sizeof *b->subjects, by_size);
    return true;
}

/* Gives the process a catalogue in which one limit has another value. */
static void move_limit(mc_catalogue *catalogue, const char *id, const char *name, const char *value)
{
    enum { MAX_LIMITS = 32 };
    static mc_rule rules[MC_CATALOGUE_SLOTS / 2];
    static mc_yaml limits, limit;
    static const mc_yaml *items[MAX_LIMITS];
    memcpy(rules, catalogue->rules, catalogue->count * sizeof *rules);
    mc_rule *const rule = &rules[mc_catalogue_index(catalogue, mc_catalogue_find(catalogue, id))];
    const mc_yaml *const old = mc_yaml_get(rule->limits, name);
    limit = *old;
    limits = *rule->limits;
    for (size_t i = 0; i < limits.count && i < MAX_LIMITS; i++) {
        items[i] = limits.items[i] == old ? &limit : limits.items[i];
    }
    limits.items = items;
    rule->limits = &limits;
    catalogue->rules = rules;
    mc_bound *const bound = mc_word_index("min above", ' ', name) >= 0   ? &rule->lower
                            : mc_word_index("max below", ' ', name) >= 0 ? &rule->upper
                                                                         : NULL;
    limit.text = value;
    if (bound) {
        bound->text = value;
        mc_limit_parse(value, &bound->value);
    }
}

static bool names_rule(const mc_spec *spec, const char *id)
{
    return mc_list_has(spec->fails, id) || mc_list_has(spec->warns, id) ||
           mc_list_has(spec->passes, id);
}

static int try_mutant(const bench *b, char *line)
{
    char *rest = NULL;
    const char *const first = strtok_r(line, " \n", &rest);
    const char *const name = strtok_r(NULL, " \n", &rest);
    const unsigned number = name ? MC_NO_MUTANT : (unsigned)strtoul(first, NULL, 10);
    if (name) {
        move_limit(b->catalogue, first, name, strtok_r(NULL, " \n", &rest));
    }
    mc_switch_on(number);
    int fate = UNREACHED;
    for (const subject *s = b->subjects; s < b->subjects + b->count && fate != KILLED; s++) {
        if (name ? names_rule(s->spec, first) : s->reached.bits[number / 8] >> number % 8 & 1) {
            fate = is_as_specified(b, s) ? SURVIVED : KILLED;
        }
    }
    return fate;
}

/* A crash or a hang kills the mutant, as it would fail the tests. */
static bool answer(const bench *b, char *line, mc_error *error)
{
    const pid_t child = fork();
    if (child == 0) {
        setrlimit(RLIMIT_CORE, &(struct rlimit){0, 0});
        setrlimit(RLIMIT_CPU, &(struct rlimit){MAX_CPU_SECONDS, MAX_CPU_SECONDS});
        _exit(try_mutant(b, line));
    }
    int status = 0;
    if (child < 0 || waitpid(child, &status, 0) != child) {
        return MC_ERROR(error, MC_ERROR_INTERNAL, "cannot start a process");
    }
    const int fate = WIFEXITED(status) ? WEXITSTATUS(status) : KILLED;
    puts(fate == SURVIVED ? "survived" : fate == UNREACHED ? "unreached" : "killed");
    return fflush(stdout) == 0;
}

static void try_mutants(const mc_catalogue *catalogue, const char *standard, mc_error *error)
{
    mc_suite suite = {0};
    mc_catalogue own = *catalogue;
    bench b = {.catalogue = &own};
    if (mc_suite_add_built_in(&suite, standard, error)) {
        b.subjects = mc_allocate(suite.count, sizeof *b.subjects, error);
    }
    char line[MC_TEXT_SIZE];
    bool going = b.subjects && prepare(&b, &suite, error);
    while (going && fgets(line, sizeof line, stdin)) {
        going = answer(&b, line, error);
    }
    for (size_t i = 0; i < b.count; i++) {
        mc_buffer_free(&b.subjects[i].file);
    }
    free(b.subjects);
    mc_suite_free(&suite);
}

int main(int argc, char **argv)
{
    if (argc < 2) {
        fputs("usage: try_mutants STANDARD [--limits]\n", stderr);
        return 2;
    }
    mc_error error = {0};
    const mc_catalogue *const catalogue = &mc_built_in_catalogue;
    if (argc > 2) {
        list_limits(catalogue, argv[1]);
    } else {
        try_mutants(catalogue, argv[1], &error);
    }
    if (mc_failed(&error)) {
        fprintf(stderr, "%s\n", error.message);
    }
    return mc_failed(&error);
}

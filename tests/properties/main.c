/* Seeded properties of whole recordings; docs/testing.md describes them.
 *
 *     try_properties STANDARD PROPERTY TRIALS [FIRST-SEED [FOLDER]]
 *
 * STANDARD may also be tape-images. The files of trials that miss are kept in FOLDER. */
#include "tests/properties/bench.h"

#include <inttypes.h>
#include <stdio.h>
#include <string.h>

enum { SKIPPED = 77 };

static const struct {
    const char *name;
    void (*run)(mc_series *series);
    uint64_t misses_in_100; /* that are allowed */
} properties[] = {{"loss", mc_try_loss, 0},
                  {"flip", mc_try_flip, 0},
                  {"every-block", mc_try_repeated_change, 0},
                  {"damage", mc_try_damage, 1},
                  {"two-faults", mc_try_two_faults, 0}};

extern const mc_subject mc_iso7065_subject, mc_iso5652_subject, mc_iso4057_subject,
    mc_iso14251_subject, mc_iso20062_subject, mc_tape_images_subject;

static const mc_subject *subject_named(const char *standard)
{
    static const mc_subject *const subjects[] = {&mc_iso7065_subject,  &mc_iso5652_subject,
                                                 &mc_iso4057_subject,  &mc_iso14251_subject,
                                                 &mc_iso20062_subject, &mc_tape_images_subject};
    for (size_t i = 0; i < MC_COUNT(subjects); i++) {
        if (strcmp(subjects[i]->standard, standard) == 0) {
            return subjects[i];
        }
    }
    return NULL;
}

int main(int argc, char **argv)
{
    size_t property = 0;
    while (argc > 3 && property < MC_COUNT(properties) &&
           strcmp(properties[property].name, argv[2]) != 0) {
        property++;
    }
    int64_t trials = 0;
    int64_t seed = 1;
    if (argc <= 3 || !subject_named(argv[1]) || property == MC_COUNT(properties) ||
        !mc_parse_integer(argv[3], &trials) || (argc > 4 && !mc_parse_integer(argv[4], &seed))) {
        fputs("usage: try_properties STANDARD loss|flip|every-block|damage|two-faults TRIALS "
              "[FIRST-SEED [FOLDER]]\n",
              stderr);
        return 2;
    }
    mc_error error = {0};
    const mc_catalogue *const catalogue = &mc_built_in_catalogue;
    mc_must(&error);
    mc_series series = {catalogue, subject_named(argv[1]), (uint64_t)seed, (uint64_t)trials,
                        argc > 5 ? argv[5] : NULL};
    properties[property].run(&series);
    printf("%s %s: %" PRIu64 " held, %" PRIu64 " exempt, %" PRIu64 " missed%s\n", argv[1], argv[2],
           series.held, series.exempt, series.missed,
           series.skipped ? "; SKIPPED the files that need the shared samples" : "");
    if (series.held == 0 ||
        100 * series.missed > properties[property].misses_in_100 * series.trials) {
        return 1;
    }
    return series.skipped ? SKIPPED : 0;
}

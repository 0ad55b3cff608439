#include "validator/checker.h"

#include <string.h>

/* clang-format off */
#define TABLE(ENTRY) \
    ENTRY(mc_iso7065_checker) \
    ENTRY(mc_iso5652_checker) \
    ENTRY(mc_iso4057_checker) \
    ENTRY(mc_iso14251_checker) \
    ENTRY(mc_iso20062_checker)
/* clang-format on */

#define DECLARE(name) extern const mc_checker name;
#define ADDRESS(name) &(name),
TABLE(DECLARE)
static const mc_checker *const checkers[] = {TABLE(ADDRESS)};

const mc_checker *mc_checker_named(const char *standard)
{
    for (size_t i = 0; i < MC_COUNT(checkers); i++) {
        if (strcmp(checkers[i]->standard, standard) == 0) {
            return checkers[i];
        }
    }
    return NULL;
}

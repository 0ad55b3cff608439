#include "validator/checker.h"

#include <string.h>

#define MC_ENTRY(name) extern const mc_checker name;
#include "checker.inc"
#undef MC_ENTRY
#define MC_ENTRY(name) &(name),
static const mc_checker *const checkers[] = {
#include "checker.inc"
    NULL};

const mc_checker *mc_checker_named(const char *standard)
{
    for (size_t i = 0; checkers[i]; i++) {
        if (strcmp(checkers[i]->standard, standard) == 0) {
            return checkers[i];
        }
    }
    return NULL;
}

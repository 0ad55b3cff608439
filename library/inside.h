/* What the opaque types of magcheck.h are. */
#ifndef MC_LIBRARY_INSIDE_H
#define MC_LIBRARY_INSIDE_H

#include "library/magcheck.h"
#include "reference/base/io/files.h"
#include "validator/validate.h"

#include <locale.h>

struct magcheck {
    locale_t plain; /* numbers are read and written with a point, whatever the caller's locale */
    mc_validation validation;
    mc_names words; /* the key and value of each setting in turn */
    mc_setting *settings;
    size_t setting_capacity;
};

/* An error for the caller, or NULL if `error` has not failed. */
magcheck_error *mc_hand_over(const mc_error *error);

#endif

/* Every key of `--set`, gathered from the standards and the containers. */
#ifndef MC_SETTINGS_H
#define MC_SETTINGS_H

#include "reference/base/context.h"

/* Calls `visit` for each declaration. `owner` names the standard or containers, or is "any". */
void mc_settings_visit(void (*visit)(void *state, const char *owner, const mc_setting_form *form),
                       void *state);

/* One fact under two keys, for the standards that have a clause on 7-bit characters. */
/* clang-format off */
#define MC_CODE_SETTINGS \
    {"code", MC_SETTING_CHOICE, 0, 0, "7-bit|8-bit", "the code of the recorded characters"}, \
    {"code-bits", MC_SETTING_CHOICE, 0, 0, "7|8", "another spelling of code"}
/* clang-format on */

/* By whichever of those two keys was given last. */
bool mc_setting_is_seven_bit(const mc_context *context);

/* Such as "yes|no" or "1..4". Returns `text`. */
const char *mc_setting_values(const mc_setting_form *form, char *text, size_t size);

/* An unknown key or unsuitable value is an MC_ERROR_USAGE. */
bool mc_setting_check(const mc_setting *setting, mc_error *error);

#endif

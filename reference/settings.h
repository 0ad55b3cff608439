/* Every key of `--set`, gathered from the standards and the containers. */
#ifndef MC_SETTINGS_H
#define MC_SETTINGS_H

#include "reference/base/context.h"

/* Calls `visit` for each declaration. `owner` is a standard's or container's id, or "any". */
void mc_settings_visit(void (*visit)(void *state, const char *owner, const mc_setting_form *form),
                       void *state);

/* An unknown key or unsuitable value is an MC_ERROR_USAGE. */
bool mc_setting_check(const mc_setting *setting, mc_error *error);

#endif

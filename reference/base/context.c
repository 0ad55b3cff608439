#include "reference/base/context.h"

#include <stdarg.h>
#include <stdio.h>
#include <string.h>

static bool number_suits(const mc_setting_form *form, const char *value, mc_error *error)
{
    const bool whole = form->kind == MC_SETTING_INTEGER;
    int64_t integer = 0;
    double number = 0;
    const bool parsed = whole ? mc_parse_integer(value, &integer) : mc_parse_number(value, &number);
    number = whole ? (double)integer : number;
    return (parsed && number >= form->least && number <= form->most) ||
           MC_ERROR(error, MC_ERROR_USAGE, "%s must be a %snumber from %.10g to %.10g, not '%s'",
                    form->key, whole ? "whole " : "", form->least, form->most, value);
}

bool mc_setting_suits(const mc_setting_form *form, const char *value, mc_error *error)
{
    bool flag;
    switch (form->kind) {
    case MC_SETTING_CHOICE:
        return mc_word_index(form->choices, '|', value) >= 0 ||
               MC_ERROR(error, MC_ERROR_USAGE, "%s must be one of %s, not '%s'", form->key,
                        form->choices, value);
    case MC_SETTING_BOOL:
        return mc_parse_bool(value, &flag) ||
               MC_ERROR(error, MC_ERROR_USAGE, "%s must be yes or no, not '%s'", form->key, value);
    case MC_SETTING_INTEGER:
    case MC_SETTING_NUMBER:
        return number_suits(form, value, error);
    case MC_SETTING_TEXT:
        break;
    }
    return true;
}

const char *mc_setting_text(const mc_context *context, const char *key, const char *otherwise)
{
    for (size_t i = context->setting_count; i > 0; i--) {
        if (strcmp(context->settings[i - 1].key, key) == 0) {
            return context->settings[i - 1].value;
        }
    }
    return otherwise;
}

bool mc_setting_bool(const mc_context *context, const char *key, bool otherwise)
{
    bool value;
    return mc_parse_bool(mc_setting_text(context, key, ""), &value) ? value : otherwise;
}

int64_t mc_setting_integer(const mc_context *context, const char *key, int64_t otherwise)
{
    int64_t value;
    return mc_parse_integer(mc_setting_text(context, key, ""), &value) ? value : otherwise;
}

double mc_setting_number(const mc_context *context, const char *key, double otherwise)
{
    double value;
    return mc_parse_number(mc_setting_text(context, key, ""), &value) ? value : otherwise;
}

void mc_notice(const mc_context *context, mc_notice_kind kind, const char *where,
               const char *format, ...)
{
    if (!context->listener.notice) {
        return;
    }
    char what[MC_ERROR_SIZE];
    va_list values;
    va_start(values, format);
    vsnprintf(what, sizeof what, format, values);
    va_end(values);
    context->listener.notice(context->listener.state, kind, where, what);
}

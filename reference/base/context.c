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

/* One more than the index of the setting that counts for `key`, or 0. */
static size_t find_setting(const mc_context *context, const char *key)
{
    size_t number = context->setting_count;
    while (number > 0 && strcmp(context->settings[number - 1].key, key) != 0) {
        number--;
    }
    return number;
}

/* There are fewer keys than bits, so only repeats can make settings share the top one. */
static uint64_t consulted_bit(const mc_context *context, size_t number)
{
    const size_t from_last = context->setting_count - number;
    return (uint64_t)1 << (from_last < 63 ? from_last : 63);
}

const char *mc_setting_text(const mc_context *context, const char *key, const char *otherwise)
{
    const size_t number = find_setting(context, key);
    if (number > 0 && context->consulted) {
        atomic_fetch_or(context->consulted, consulted_bit(context, number));
    }
    return number > 0 ? context->settings[number - 1].value : otherwise;
}

const char *mc_settings_ignored(const mc_context *context, char *text, size_t size)
{
    text[0] = '\0';
    for (size_t number = 1; context->consulted && number <= context->setting_count; number++) {
        const char *const key = context->settings[number - 1].key;
        if (find_setting(context, key) == number &&
            !(atomic_load(context->consulted) & consulted_bit(context, number))) {
            mc_append(text, size, "%s%s", *text ? ", " : "", key);
        }
    }
    return text;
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

static void send_notice(const mc_context *context, mc_notice_kind kind, uint64_t records,
                        const char *where, const char *format, va_list values)
{
    mc_account *const account = context->account;
    char what[MC_ERROR_SIZE];
    vsnprintf(what, sizeof what, format, values);
    if (account && kind >= MC_NOTICE_SUSPECT) {
        mc_account_enter(account, (mc_loss){where, what, records, kind < MC_NOTICE_LOST});
    } else if (account) {
        account->corrected |= kind == MC_NOTICE_CORRECTED;
        account->declared_empty |= kind == MC_NOTICE_EMPTY;
    }
    if (context->listener.notice) {
        context->listener.notice(context->listener.state, kind, where, what);
    }
}

void mc_notice(const mc_context *context, mc_notice_kind kind, const char *where,
               const char *format, ...)
{
    va_list values;
    va_start(values, format);
    send_notice(context, kind, 0, where, format, values);
    va_end(values);
}

void mc_notice_lost(const mc_context *context, uint64_t records, const char *where,
                    const char *format, ...)
{
    va_list values;
    va_start(values, format);
    send_notice(context, MC_NOTICE_LOST, records, where, format, values);
    va_end(values);
}

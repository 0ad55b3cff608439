/* Knows the words for yes, no and "not applicable", and tells a result from a note. */
#include "validator/sheets/answer.h"

#include "validator/sheets/numbers/typed_number.h"

#include <stdio.h>
#include <string.h>

/* Not 1 and 0: a 0 beside "no splices" may as well be their number. */
static const char yes_words[] = "|yes|y|true|pass|passed|ok|conforms|ja|wahr|oui|vrai|";
static const char no_words[] = "|no|n|false|fail|failed|nok|nein|falsch|non|faux|";

bool mc_is_among(const char *text, const char *words)
{
    return !strchr(text, '|') && strcasestr(words, MC_TEXT("|%.40s|", text));
}

const char *mc_next_word(const char *text, char word[MC_WORD_SIZE])
{
    static const char breaks[] = " \t\r\n()[]{},;:_=";
    text += strspn(text, breaks);
    const size_t length = strcspn(text, breaks);
    mc_format(word, MC_WORD_SIZE, "%.*s", (int)length, text);
    return text + length;
}

bool mc_has_word(const char *text, const char *words)
{
    char word[MC_WORD_SIZE];
    do {
        text = mc_next_word(text, word);
    } while (word[0] && !mc_is_among(word, words));
    return word[0] != '\0';
}

bool mc_answer_is_blank(const char *text)
{
    return mc_is_among(text, "||-|\u2013|\u2014|");
}

bool mc_answer_is_not_applicable(const char *text)
{
    return mc_is_among(text, "|n/a|na|n.a.|not applicable|");
}

bool mc_attestation_read(const char *text, bool *yes)
{
    *yes = mc_is_among(text, yes_words);
    return *yes || mc_is_among(text, no_words);
}

/* 2026-01-05, 5.1.26 or 1/5/2026; 5 January 2026 or 05-Jan-26; 14:30. A range such as 22.5-24 or
 * 22 to 24 is none of these. */
static bool starts_with_date_or_time(const char *text)
{
    char first[2], second[2], month[4], last[2];
    if (sscanf(text, "%*4[0-9]%1[-/.]%*2[0-9]%1[-/.]%1[0-9]", first, second, last) == 3) {
        return first[0] == second[0];
    }
    if (sscanf(text, "%*2[0-9]%*2[-. ]%3[A-Za-z]%*[-A-Za-z., ]%*1[0-9]%1[0-9]", month, last) == 2) {
        return strlen(month) == 3 && !mc_is_among(month, "|bis|deg|mil|ohm|");
    }
    return sscanf(text, "%*2[0-9]:%1[0-9]", last) == 1;
}

bool mc_is_whole_number(const char *text)
{
    text += *text == '-';
    return *text && text[strspn(text, "0123456789")] == '\0';
}

bool mc_looks_like_number(mc_field field)
{
    return field.kind != MC_FIELD_DATE && mc_after_number(field.text) &&
           !starts_with_date_or_time(field.text);
}

bool mc_looks_like_result(mc_field field)
{
    bool yes;
    return mc_looks_like_number(field) || mc_attestation_read(field.text, &yes);
}

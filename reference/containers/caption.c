/* An image's own comment and date. */
#include "reference/containers/caption.h"

#include "reference/base/bytes.h"
#include "reference/base/io/text_encoding.h"
#include "reference/base/text.h"

#include <time.h>

enum { MIN_YEAR = 1970, MAX_YEAR = 2199 };

static bool is_blank(uint8_t byte)
{
    return byte == ' ' || byte == '\t' || byte == '\r' || byte == '\n' || byte == '\0';
}

bool mc_caption_add(mc_caption *caption, const void *text, size_t size, mc_error *error)
{
    const uint8_t *const bytes = text;
    while (size > 0 && is_blank(bytes[size - 1])) {
        size--;
    }
    bool begun = false;
    for (size_t start = 0, end = 0; start < size; start = ++end) {
        for (; end < size && bytes[end] != '\r' && bytes[end] != '\n' && bytes[end] != '\0';
             end++) {
            begun |= !is_blank(bytes[end]);
        }
        if (begun && !(mc_buffer_append(&caption->comment, bytes + start, end - start, error) &&
                       mc_buffer_append(&caption->comment, "\r\n", 2, error))) {
            return false;
        }
        end += end + 1 < size && bytes[end] == '\r' && bytes[end + 1] == '\n';
    }
    return true;
}

bool mc_caption_set_date(mc_caption *caption, mc_date date)
{
    static const uint8_t days[] = {0, 31, 29, 31, 30, 31, 30, 31, 31, 30, 31, 30, 31};
    if (date.year < MIN_YEAR || date.year > MAX_YEAR || date.month >= MC_COUNT(days) ||
        date.day < 1 || date.day > days[date.month] || date.hour > 23 || date.minute > 59 ||
        date.second > 59) {
        return false;
    }
    caption->date = date;
    return true;
}

bool mc_caption_set_time(mc_caption *caption, uint64_t seconds)
{
    const time_t moment = (time_t)seconds;
    struct tm parts;
    return seconds > 0 && seconds <= UINT32_MAX && gmtime_r(&moment, &parts) &&
           mc_caption_set_date(caption,
                               (mc_date){(unsigned)parts.tm_year + 1900, (unsigned)parts.tm_mon + 1,
                                         (unsigned)parts.tm_mday, (unsigned)parts.tm_hour,
                                         (unsigned)parts.tm_min, (unsigned)parts.tm_sec});
}

/* A new string, or NULL. Where the system lacks the code page, its bytes become \xNN. */
static char *cleaned(const mc_caption *caption)
{
    char *text = (char *)caption->comment.data;
    size_t size = caption->comment.size;
    bool ascii = true;
    for (size_t i = 0; i < size; i++) {
        ascii &= caption->comment.data[i] < 0x80;
    }
    mc_error ignored = {0};
    mc_recoder *const recoder =
        ascii ? NULL
              : mc_recoder_create(caption->code_page ? caption->code_page : "CP437", &ignored);
    const bool recoded = !recoder || mc_recode(recoder, &text, &size, &ignored);
    mc_buffer line = {0};
    const char *gap = "";
    for (size_t i = 0; recoded && i < size; i++) {
        if (!is_blank((uint8_t)text[i])) {
            mc_buffer_append(&line, gap, line.size > 0 ? strlen(gap) : 0, &ignored);
            mc_buffer_append(&line, text + i, 1, &ignored);
            gap = "";
        } else if (text[i] == '\n' || *gap == '\0') {
            gap = text[i] == '\n' ? " / " : " ";
        }
    }
    char *const clean = mc_text_clean((const char *)line.data, line.size, false);
    mc_buffer_free(&line);
    mc_recoder_free(recoder);
    return clean;
}

const char *mc_caption_comment(const mc_caption *caption, char *text, size_t size)
{
    char *const clean = caption->comment.size > 0 ? cleaned(caption) : NULL;
    if (clean && strlen(clean) >= size) {
        size_t end = size - sizeof "...";
        while (((uint8_t)clean[end] & 0xC0) == 0x80) {
            end--;
        }
        memcpy(clean + end, "...", sizeof "...");
    }
    mc_format(text, size, "%s", clean ? clean : "");
    free(clean);
    return text;
}

const char *mc_caption_date(const mc_caption *caption, char *text, size_t size)
{
    const mc_date date = caption->date;
    return date.year == 0 ? mc_format(text, size, "%s", "")
                          : mc_format(text, size, "%04u-%02u-%02u %02u:%02u:%02u", date.year,
                                      date.month, date.day, date.hour, date.minute, date.second);
}

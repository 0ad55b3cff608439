#include "reports/markup.h"

static const xmlChar *xml(const char *text)
{
    return (const xmlChar *)text;
}

/* Always claims success: the sink remembers a failure, and libxml2 would print one. */
static int write_out(void *sink, const char *data, int size)
{
    mc_sink_write(sink, data, (size_t)size, &(mc_error){0});
    return size;
}

bool mc_markup_open(mc_markup *markup, mc_sink *sink, mc_error *error)
{
    xmlOutputBufferPtr output = xmlOutputBufferCreateIO(write_out, NULL, sink, NULL);
    *markup = (mc_markup){output ? xmlNewTextWriter(output) : NULL, sink};
    if (!markup->writer) {
        xmlOutputBufferClose(output);
        return MC_ERROR(error, MC_ERROR_MEMORY, "out of memory");
    }
    return true;
}

bool mc_markup_close(mc_markup *markup, mc_error *error)
{
    xmlFreeTextWriter(markup->writer);
    return mc_sink_write(markup->sink, "\n", 1, error) &&
           (!markup->failed || MC_ERROR(error, MC_ERROR_MEMORY, "out of memory"));
}

static void note(mc_markup *markup, int status)
{
    markup->failed = markup->failed || status < 0;
}

/* An attribute if `name` is given, else content. libxml2 lets control characters through, which
 * spoil a whole file, so everything is cleaned here whatever its origin. */
static void write_text(mc_markup *markup, const char *name, const char *format, va_list values)
    MC_PRINTF(3, 0);
static void write_text(mc_markup *markup, const char *name, const char *format, va_list values)
{
    mc_buffer text = {0};
    char *const clean = mc_buffer_vprint(&text, &(mc_error){0}, format, values)
                            ? mc_text_clean(mc_buffer_text(&text), text.size, true)
                            : NULL;
    note(markup, !clean ? -1
                 : name ? xmlTextWriterWriteAttribute(markup->writer, xml(name), xml(clean))
                        : xmlTextWriterWriteString(markup->writer, xml(clean)));
    free(clean);
    mc_buffer_free(&text);
}

void mc_tag(mc_markup *markup, const char *name, const char *class_name)
{
    note(markup, xmlTextWriterStartElement(markup->writer, xml(name)));
    if (class_name) {
        mc_attribute(markup, "class", "%s", class_name);
    }
}

void mc_attribute(mc_markup *markup, const char *name, const char *format, ...)
{
    va_list values;
    va_start(values, format);
    write_text(markup, name, format, values);
    va_end(values);
}

void mc_words(mc_markup *markup, const char *format, ...)
{
    va_list values;
    va_start(values, format);
    write_text(markup, NULL, format, values);
    va_end(values);
}

void mc_end(mc_markup *markup)
{
    note(markup, xmlTextWriterFullEndElement(markup->writer));
}

void mc_end_short(mc_markup *markup)
{
    note(markup, xmlTextWriterEndElement(markup->writer));
}

void mc_element(mc_markup *markup, const char *name, const char *class_name, const char *format,
                ...)
{
    va_list values;
    va_start(values, format);
    mc_tag(markup, name, class_name);
    write_text(markup, NULL, format, values);
    mc_end(markup);
    va_end(values);
}

void mc_verbatim(mc_markup *markup, const char *text)
{
    note(markup, xmlTextWriterWriteRaw(markup->writer, xml(text)));
}

/* Reads XML node by node, through libxml2. */
#include "reference/containers/sheet/xml_part.h"

static int read_part(void *source, char *data, int size)
{
    return (int)mc_source_read(source, data, (size_t)size);
}

bool mc_xml_open(mc_xml_part *part, mc_file_set *file_set, const char *name, mc_error *error)
{
    size_t index;
    part->name = name;
    if (!mc_file_set_find(file_set, name, &index)) {
        return mc_file_set_sound(file_set, error) &&
               MC_ERROR(error, MC_ERROR_CORRUPT, "the workbook lacks its part %s", name);
    }
    part->source = mc_file_set_member(file_set, index, error);
    if (!part->source) {
        return false;
    }
    xmlInitParser();
    part->reader = xmlReaderForIO(read_part, NULL, part->source, NULL, NULL,
                                  XML_PARSE_NONET | XML_PARSE_NOERROR | XML_PARSE_NOWARNING);
    return part->reader || MC_ERROR(error, MC_ERROR_MEMORY, "out of memory for XML");
}

void mc_xml_close(mc_xml_part *part)
{
    xmlFreeTextReader(part->reader);
    mc_source_close(part->source);
    *part = (mc_xml_part){0};
}

bool mc_xml_next(mc_xml_part *part, mc_error *error)
{
    if (mc_failed(error)) {
        return false;
    }
    const int status = xmlTextReaderRead(part->reader);
    if (status != 1) {
        if (mc_source_sound(part->source, error) && status < 0) {
            mc_error_store(error, MC_ERROR_CORRUPT, "%s, line %d: the XML is not well formed",
                           part->name, xmlTextReaderGetParserLineNumber(part->reader));
        }
        return false;
    }
    return xmlTextReaderNodeType(part->reader) != XML_READER_TYPE_DOCUMENT_TYPE ||
           MC_ERROR(error, MC_ERROR_CORRUPT, "%s declares a document type, as no workbook may",
                    part->name);
}

int mc_xml_depth(const mc_xml_part *part)
{
    return xmlTextReaderDepth(part->reader);
}

bool mc_xml_next_within(mc_xml_part *part, int depth, mc_error *error)
{
    if (mc_xml_depth(part) == depth && xmlTextReaderIsEmptyElement(part->reader) == 1) {
        return false;
    }
    return mc_xml_next(part, error) && mc_xml_depth(part) > depth;
}

bool mc_xml_is_named(const mc_xml_part *part, const char *name)
{
    return xmlStrEqual(xmlTextReaderConstLocalName(part->reader), (const xmlChar *)name);
}

bool mc_xml_starts(const mc_xml_part *part, const char *name)
{
    return xmlTextReaderNodeType(part->reader) == XML_READER_TYPE_ELEMENT &&
           mc_xml_is_named(part, name);
}

const char *mc_xml_text(const mc_xml_part *part)
{
    const char *text = (const char *)xmlTextReaderConstValue(part->reader);
    return text ? text : "";
}

const char *mc_xml_attribute(mc_xml_part *part, const char *name, char *text, size_t size)
{
    text[0] = '\0';
    while (xmlTextReaderMoveToNextAttribute(part->reader) == 1) {
        if (mc_xml_is_named(part, name)) {
            mc_format(text, size, "%s", mc_xml_text(part));
        }
    }
    xmlTextReaderMoveToElement(part->reader);
    return text;
}

/* A walk through the XML of one member of an archive. */
#ifndef MC_CONTAINERS_SHEET_XML_PART_H
#define MC_CONTAINERS_SHEET_XML_PART_H

#include "reference/base/io/file_set.h"

#include <libxml/xmlreader.h>

/* Starts as {0}. It reaches no network, and a part that declares entities is refused. */
typedef struct mc_xml_part {
    const char *name;
    mc_source *source;
    xmlTextReaderPtr reader;
} mc_xml_part;

bool mc_xml_open(mc_xml_part *part, mc_file_set *file_set, const char *name, mc_error *error);
void mc_xml_close(mc_xml_part *part);

/* Moves to the next node. */
bool mc_xml_next(mc_xml_part *part, mc_error *error);

/* Moves to the next node inside the element at `depth`, on which the walk began. */
bool mc_xml_next_within(mc_xml_part *part, int depth, mc_error *error);
int mc_xml_depth(const mc_xml_part *part);

/* Whether the node starts an element of this name, with any prefix. */
bool mc_xml_starts(const mc_xml_part *part, const char *name);

/* The attribute of this name, with any prefix, or "". Returns `text`. */
const char *mc_xml_attribute(mc_xml_part *part, const char *name, char *text, size_t size);
#define MC_ATTRIBUTE(part, name) mc_xml_attribute(part, name, (char[MC_TEXT_SIZE]){0}, MC_TEXT_SIZE)

/* Whether the node, a start or an end, has this name with any prefix. */
bool mc_xml_is_named(const mc_xml_part *part, const char *name);

/* Of a text node; else "". */
const char *mc_xml_text(const mc_xml_part *part);

#endif

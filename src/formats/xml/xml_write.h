/* Writes XML, and copies parts of another document into it with their namespaces. The copied
 * format's own elements move to the output's namespace, so an older version becomes the current. */
#pragma once

#include "formats/xml/xml_tree.h"

#include <stdio.h>

typedef struct {
    FILE *stream;
    const char *uri;     /* the output's default namespace */
    const XmlNode *root; /* of the document that is copied from, or NULL */
} XmlWriter;

/* The XML declaration, and the root's start tag without its '>'. It declares the prefixes that the
 * other root did. */
void xml_begin_root(const XmlWriter *writer, const char *name);

/* A blank and name="value". */
void xml_write_attribute(FILE *stream, const char *name, const char *value);

/* An element that holds only text. Writes nothing if the text is empty. */
void xml_write_leaf(FILE *stream, const char *name, const char *text);

/* An element and all that is in it. Writes nothing for NULL. */
void xml_copy(const XmlWriter *writer, const XmlNode *node);

/* An XML document as a tree of elements, with their namespaces resolved. GMarkup parses it, which
 * opens no DTD and knows no entities beyond XML's five, so a file can neither reach outside itself
 * nor multiply. */
#pragma once

#include "formats/places/pool.h"
#include "formats/reader.h"

enum { XML_MAX_NAMESPACES = 256 };

/* A namespace declaration, and through `outer` all the others that are in force. */
typedef struct XmlScope {
    const char *prefix; /* empty for the default namespace */
    const char *uri;
    const struct XmlScope *outer;
    int count;
} XmlScope;

typedef struct XmlNode {
    const char *name;        /* with its prefix */
    const char *local;       /* without it */
    const char **attributes; /* names and values in turn, then NULL; no declarations */
    const char *text, *tail; /* before its first child, and after its own end */
    const char *value;       /* the text without blanks around it; empty if it has children */
    const XmlScope *scope;
    struct XmlNode *parent, *first, *next;
    uint32_t line;
    bool own; /* it belongs to the document's format, and not to an extension */
} XmlNode;

#define XML_FOR_EACH(child, node)                                                                  \
    for (const XmlNode *(child) = (node)->first; (child); (child) = (child)->next)

/* Whether a file that starts so is XML of any kind. */
bool xml_opens_text(const char *text, size_t size);

/* Returns the root, which the pool owns. An element is the format's own if it has no namespace, the
 * root's, or one that holds any of `own_stems`, which ends in NULL. */
const XmlNode *xml_read(const Reader *reader, const char *const *own_stems, Pool *pool,
                        GError **error);

/* The declaration in force for the first `length` bytes of a prefix, or NULL. */
const XmlScope *xml_declaration(const XmlScope *scope, const char *prefix, size_t length);

/* Empty if it has none. */
const char *xml_namespace(const XmlNode *node);

/* Whether it is the format's own element of this name. */
bool xml_is(const XmlNode *node, const char *local);

/* These accept a NULL node. A missing child or attribute is NULL, and a missing value is empty. */
const XmlNode *xml_child(const XmlNode *node, const char *local);
const char *xml_child_value(const XmlNode *node, const char *local);
const char *xml_attribute(const XmlNode *node, const char *name);

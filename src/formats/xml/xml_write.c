#include "formats/xml/xml_write.h"

#include "io/quote.h"

#include <string.h>

void xml_write_attribute(FILE *stream, const char *name, const char *value) {
    fprintf(stream, " %s=", name);
    quote_xml_attribute(stream, value);
}

void xml_write_leaf(FILE *stream, const char *name, const char *text) {
    if (*text) {
        fprintf(stream, "<%s>", name);
        quote_xml(stream, text);
        fprintf(stream, "</%s>", name);
    }
}

/* Those of a scope that the output, where `declared` is in force, lacks. */
static void declare_prefixes(FILE *stream, const XmlScope *scope, const XmlScope *declared) {
    for (const XmlScope *each = scope; each != declared; each = each->outer) {
        if (*each->prefix && xml_declaration(scope, each->prefix, strlen(each->prefix)) == each) {
            fprintf(stream, " xmlns:%s=", each->prefix);
            quote_xml_attribute(stream, each->uri);
        }
    }
}

void xml_begin_root(const XmlWriter *writer, const char *name) {
    fprintf(writer->stream, "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n<%s", name);
    xml_write_attribute(writer->stream, "xmlns", writer->uri);
    declare_prefixes(writer->stream, writer->root ? writer->root->scope : NULL, NULL);
}

static void copy(const XmlWriter *writer, const XmlNode *node, const XmlScope *declared,
                 const char *outer_uri) {
    FILE *stream = writer->stream;
    const char *name = node->own ? node->local : node->name;
    const char *uri = node->own                   ? writer->uri
                      : node->local == node->name ? xml_namespace(node)
                                                  : outer_uri;
    fprintf(stream, "<%s", name);
    if (strcmp(uri, outer_uri) != 0) {
        xml_write_attribute(stream, "xmlns", uri);
    }
    declare_prefixes(stream, node->scope, declared);
    for (const char **pair = node->attributes; *pair; pair += 2) {
        xml_write_attribute(stream, pair[0], pair[1]);
    }
    putc('>', stream);
    quote_xml(stream, node->text);
    XML_FOR_EACH(child, node) {
        copy(writer, child, node->scope, uri);
        quote_xml(stream, child->tail);
    }
    fprintf(stream, "</%s>", name);
}

void xml_copy(const XmlWriter *writer, const XmlNode *node) {
    if (node) {
        copy(writer, node, writer->root->scope, writer->uri);
    }
}

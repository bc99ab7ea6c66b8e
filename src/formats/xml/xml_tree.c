#include "formats/xml/xml_tree.h"

#include "base/list.h"
#include "formats/places/document.h"

#include <string.h>

typedef struct {
    const Reader *reader;
    const char *const *own_stems;
    Pool *pool;
    XmlNode *root, *open;
    XmlNode *last_child; /* of the open element, so far */
    int depth;
    LIST_OF(char) text; /* since the last tag */
    GError *failure;    /* ours, as opposed to GMarkup's */
} Builder;

bool xml_opens_text(const char *text, size_t size) {
    g_autofree char *copy = g_strndup(text, MIN(size, 1 << 16));
    const char *start = copy + strspn(copy, " \t\n");
    if (*start != '<') {
        return false;
    }
    /* A table's header may be "<x>,<y>", but it has no attributes and closes nothing. */
    size_t tag = strcspn(start, ">");
    return start[1] == '?' || start[1] == '!' || memchr(start, '=', tag) || strstr(start, "</") ||
           strstr(start, "/>") || g_str_has_prefix(start, "<gpx") ||
           g_str_has_prefix(start, "<kml");
}

const XmlScope *xml_declaration(const XmlScope *scope, const char *prefix, size_t length) {
    while (scope && (strncmp(scope->prefix, prefix, length) != 0 || scope->prefix[length])) {
        scope = scope->outer;
    }
    return scope;
}

const char *xml_namespace(const XmlNode *node) {
    size_t length = node->local == node->name ? 0 : (size_t)(node->local - node->name) - 1;
    const XmlScope *declaration = xml_declaration(node->scope, node->name, length);
    return declaration ? declaration->uri : "";
}

bool xml_is(const XmlNode *node, const char *local) {
    return node->own && strcmp(node->local, local) == 0;
}

const XmlNode *xml_child(const XmlNode *node, const char *local) {
    const XmlNode *child = node ? node->first : NULL;
    while (child && !xml_is(child, local)) {
        child = child->next;
    }
    return child;
}

const char *xml_child_value(const XmlNode *node, const char *local) {
    const XmlNode *child = xml_child(node, local);
    return child ? child->value : "";
}

const char *xml_attribute(const XmlNode *node, const char *name) {
    for (const char **pair = node ? node->attributes : NULL; pair && *pair; pair += 2) {
        if (strcmp(*pair, name) == 0) {
            return pair[1];
        }
    }
    return NULL;
}

/* GMarkup counts a newline as the first character of the next line. */
static uint32_t current_line(GMarkupParseContext *context) {
    int line = 0;
    int column = 0;
    g_markup_parse_context_get_position(context, &line, &column);
    return (uint32_t)(line - (line > 1 && column == 1));
}

static bool is_own(const Builder *builder, const XmlNode *node) {
    const char *uri = xml_namespace(node);
    if (!*uri) {
        return node->local == node->name; /* some writers forget to declare a prefix */
    }
    for (const char *const *stem = builder->own_stems; *stem; stem++) {
        if (strstr(uri, *stem)) {
            return true;
        }
    }
    return strcmp(uri, xml_namespace(builder->root)) == 0;
}

static bool declare(Builder *builder, XmlNode *node, const char *prefix, const char *uri,
                    GError **error) {
    int count = node->scope ? node->scope->count + 1 : 1;
    if (count > XML_MAX_NAMESPACES) {
        return READER_FAIL(builder->reader, node->line, error,
                           "more namespaces than the limit of %d", XML_MAX_NAMESPACES);
    }
    XmlScope *scope = POOL_NEW(builder->pool, XmlScope, error);
    if (!scope) {
        return false;
    }
    *scope = (XmlScope){prefix, uri, node->scope, count};
    node->scope = scope;
    return true;
}

static bool take_attributes(Builder *builder, XmlNode *node, const char **names,
                            const char **values, GError **error) {
    size_t count = g_strv_length((char **)names);
    const char **pair = node->attributes =
        pool_bytes(builder->pool, (2 * count + 1) * sizeof *pair, error);
    for (size_t i = 0; pair && i < count; i++) {
        const char *name = pool_string(builder->pool, names[i], error);
        const char *value = name ? pool_string(builder->pool, values[i], error) : NULL;
        if (!value) {
            return false;
        }
        if (strcmp(name, "xmlns") != 0 && !g_str_has_prefix(name, "xmlns:")) {
            *pair++ = name;
            *pair++ = value;
        } else if (!declare(builder, node, name + MIN(strlen(name), strlen("xmlns:")), value,
                            error)) {
            return false;
        }
    }
    return pair;
}

static bool flush_text(Builder *builder, GError **error) {
    const char *text = pool_text(builder->pool, builder->text.items, builder->text.count, error);
    builder->text.count = 0;
    if (builder->last_child) {
        builder->last_child->tail = text;
    } else if (builder->open) {
        builder->open->text = text;
    }
    return text;
}

static void attach(Builder *builder, XmlNode *node) {
    if (builder->last_child) {
        builder->last_child->next = node;
    } else if (builder->open) {
        builder->open->first = node;
    } else {
        builder->root = node;
    }
    builder->open = node;
    builder->last_child = NULL;
}

static bool open_element(Builder *builder, uint32_t line, const char *name, const char **names,
                         const char **values, GError **error) {
    if (builder->root && !builder->open) {
        return READER_FAIL(builder->reader, line, error,
                           "<%.40s> follows the end of the document; XML files cannot be joined "
                           "end to end",
                           name);
    }
    if (++builder->depth > DOCUMENT_MAX_DEPTH) {
        return READER_FAIL(builder->reader, line, error,
                           "elements are nested deeper than the limit of %d", DOCUMENT_MAX_DEPTH);
    }
    name = flush_text(builder, error) ? pool_string(builder->pool, name, error) : NULL;
    XmlNode *node = name ? POOL_NEW(builder->pool, XmlNode, error) : NULL;
    if (!node) {
        return false;
    }
    const char *colon = strchr(name, ':');
    *node = (XmlNode){.name = name,
                      .local = colon && g_ascii_isalpha(colon[1]) ? colon + 1 : name,
                      .tail = "",
                      .value = "",
                      .scope = builder->open ? builder->open->scope : NULL,
                      .parent = builder->open,
                      .line = line};
    attach(builder, node);
    if (!take_attributes(builder, node, names, values, error)) {
        return false;
    }
    node->own = is_own(builder, node);
    return true;
}

static bool close_element(Builder *builder, GError **error) {
    XmlNode *node = builder->open;
    if (!flush_text(builder, error)) {
        return false;
    }
    if (!node->first) {
        const char *start = node->text + strspn(node->text, " \t\n");
        size_t length = strlen(start);
        while (length > 0 && g_ascii_isspace(start[length - 1])) {
            length--;
        }
        node->value = start[length] ? pool_text(builder->pool, start, length, error) : start;
    }
    builder->last_child = node;
    builder->open = node->parent;
    builder->depth--;
    return node->value;
}

/* GMarkup rewords some errors of its callbacks, so the builder keeps the original. */
static void stop_unless(bool ok, const Builder *builder, GError **error) {
    if (!ok) {
        g_propagate_error(error, g_error_copy(builder->failure));
    }
}

static void on_start(GMarkupParseContext *context, const char *name, const char **names,
                     const char **values, void *data, GError **error) {
    Builder *builder = data;
    stop_unless(
        open_element(builder, current_line(context), name, names, values, &builder->failure),
        builder, error);
}

static void on_end(G_GNUC_UNUSED GMarkupParseContext *context, G_GNUC_UNUSED const char *name,
                   void *data, GError **error) {
    Builder *builder = data;
    stop_unless(close_element(builder, &builder->failure), builder, error);
}

static void on_text(G_GNUC_UNUSED GMarkupParseContext *context, const char *text, gsize length,
                    void *data, GError **error) {
    Builder *builder = data;
    bool ok = LIST_RESERVE(&builder->text, builder->text.count + length + 1, &builder->failure);
    if (ok) {
        memcpy(builder->text.items + builder->text.count, text, length);
        builder->text.count += length;
    }
    stop_unless(ok, builder, error);
}

/* To be freed with g_free; NULL if the declaration names none. */
static char *declared_encoding(const char *text) {
    text += strspn(text, " \t\n");
    const char *word = g_str_has_prefix(text, "<?xml ")
                           ? g_strstr_len(text, (gssize)strcspn(text, ">"), "encoding")
                           : NULL;
    if (!word) {
        return NULL;
    }
    word += strlen("encoding");
    word += strspn(word, " \t\n=\"'");
    size_t length = strcspn(word, "\"'?>");
    return length ? g_strndup(word, length) : NULL;
}

/* GMarkup's message starts with a position of its own. */
static const char *without_position(const char *message) {
    const char *colon = strstr(message, ": ");
    return colon ? colon + 2 : message;
}

static bool parse(Builder *builder, const Document *document, GError **error) {
    static const GMarkupParser CALLBACKS = {
        .start_element = on_start, .end_element = on_end, .text = on_text};
    g_autoptr(GMarkupParseContext) context =
        g_markup_parse_context_new(&CALLBACKS, G_MARKUP_TREAT_CDATA_AS_TEXT, builder, NULL);
    g_autoptr(GError) cause = NULL;
    if (g_markup_parse_context_parse(context, document->text, (gssize)document->size, &cause) &&
        g_markup_parse_context_end_parse(context, &cause)) {
        return builder->root || READER_FAIL(builder->reader, 0, error, "the XML has no elements");
    }
    if (builder->failure) {
        g_propagate_error(error, builder->failure);
        return false;
    }
    return READER_FAIL(builder->reader, current_line(context), error, "not valid XML: %.200s",
                       without_position(cause->message));
}

const XmlNode *xml_read(const Reader *reader, const char *const *own_stems, Pool *pool,
                        GError **error) {
    Document document = {0};
    Builder builder = {.reader = reader, .own_stems = own_stems, .pool = pool};
    bool ok = document_load(reader, &document, error);
    g_autofree char *encoding = ok ? declared_encoding(document.text) : NULL;
    ok = ok && document_decode(reader, encoding, &document, error) &&
         parse(&builder, &document, error);
    g_free(document.text);
    g_free(builder.text.items);
    return ok ? builder.root : NULL;
}

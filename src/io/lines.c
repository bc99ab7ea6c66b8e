#include "io/lines.h"

#include "base/memory.h"
#include "io/decoder.h"
#include "io/quote.h"

#include <string.h>

enum { CHUNK = 1 << 16, DOS_END_OF_FILE = 0x1a };

/* The buffer holds consumed text up to `start`, whole lines up to `whole`, and the beginning of one
 * more line up to `end`. */
struct Lines {
    Input *input;
    const char *name;
    Decoder *decoder;
    size_t number;
    size_t start, whole, end;
    bool after_return;
    int max_length;      /* 0 before the first chunk */
    const char *newline; /* of the first line, or NULL while that is open */
    char *buffer;
    size_t capacity;
};

Lines *lines_new(Input *input, const char *encoding, GError **error) {
    Lines *lines = MEMORY_NEW(Lines, 1, error);
    if (!lines) {
        return NULL;
    }
    lines->input = input;
    lines->name = input_name(input);
    lines->decoder = decoder_new(input, encoding, error);
    if (!lines->decoder || !memory_reserve(&lines->buffer, &lines->capacity, CHUNK, 1, error)) {
        lines_free(lines);
        return NULL;
    }
    return lines;
}

void lines_free(Lines *lines) {
    if (lines) {
        decoder_free(lines->decoder);
        g_free(lines->buffer);
        g_free(lines);
    }
}

size_t lines_number(const Lines *lines) {
    return lines->number;
}

const char *lines_name(const Lines *lines) {
    return lines->name;
}

bool lines_are_decoded(const Lines *lines) {
    return decoder_is_active(lines->decoder);
}

const char *lines_newline(const Lines *lines) {
    return lines->newline ? lines->newline : lines->after_return ? "\r" : "\n";
}

void lines_set_error(const char *name, size_t number, GError **error, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    g_autofree char *raw = g_strdup_vprintf(format, arguments);
    va_end(arguments);
    g_autofree char *cause = quote_printable(raw);
    if (number) {
        g_set_error(error, ERROR_DOMAIN, ERROR_INPUT, "%s: line %zu: %s", name, number, cause);
    } else {
        g_set_error(error, ERROR_DOMAIN, ERROR_INPUT, "%s: %s", name, cause);
    }
}

size_t lines_count(const char *text, size_t size) {
    size_t count = 0;
    while (size > 0) {
        /* A byte-wide sum lets the compiler compare a whole vector at a time. */
        size_t run = MIN(size, 240);
        unsigned char found = 0;
        for (size_t i = 0; i < run; i++) {
            found = (unsigned char)(found + (text[i] == '\n'));
        }
        count += found;
        text += run;
        size -= run;
    }
    return count;
}

static void note_newline(Lines *lines, const char *text, size_t size) {
    bool after_return = lines->after_return;
    for (size_t i = 0; !lines->newline && i < size; i++) {
        if (text[i] == '\n') {
            lines->newline = after_return ? "\r\n" : "\n";
        } else if (after_return) {
            lines->newline = "\r";
        }
        after_return = text[i] == '\r';
    }
}

/* Returns the new size. */
static size_t unify_newlines(Lines *lines, char *text, size_t size) {
    if (!lines->after_return && !memchr(text, '\r', size)) {
        return size;
    }
    size_t kept = 0;
    bool after_return = lines->after_return;
    for (size_t i = 0; i < size; i++) {
        char byte = text[i];
        text[kept] = (char)(byte == '\r' ? '\n' : byte);
        kept += !(after_return && byte == '\n');
        after_return = byte == '\r';
    }
    lines->after_return = after_return;
    return kept;
}

static void end_last_line(Lines *lines) {
    if (lines->end > lines->whole && lines->buffer[lines->end - 1] == DOS_END_OF_FILE) {
        lines->end--;
    }
    if (lines->end > lines->whole) {
        lines->buffer[lines->end++] = '\n';
    }
    lines->whole = lines->end;
}

/* Whether the text is nothing but the start of one line of many numbers. */
static bool is_row_of_numbers(const char *text, size_t size) {
    size_t blanks = 0;
    for (size_t i = 0; i < size; i++) {
        if (!strchr("0123456789+-.eE \t", text[i])) {
            return false;
        }
        blanks += text[i] == ' ' || text[i] == '\t';
    }
    return blanks > 0 && blanks < size;
}

/* The number of the line that is not whole yet. */
static size_t open_line_number(const Lines *lines) {
    return lines->number + 1 +
           lines_count(lines->buffer + lines->start, lines->whole - lines->start);
}

/* XML and JSON are often written without line breaks, and a test set has an instance on a line. */
static int max_length_of(const char *text, size_t size) {
    size_t i = 0;
    while (i < size && g_ascii_isspace(text[i])) {
        i++;
    }
    bool is_markup = i < size && strchr("<{[", text[i]);
    return is_markup || is_row_of_numbers(text, size) ? LINES_MAX_MARKUP_LENGTH : LINES_MAX_LENGTH;
}

static bool take_chunk(Lines *lines, size_t size, GError **error) {
    char *chunk = lines->buffer + lines->end;
    note_newline(lines, chunk, size);
    size = unify_newlines(lines, chunk, size);
    const char *zero = memchr(chunk, 0, size);
    if (zero) {
        size_t number = open_line_number(lines) + lines_count(chunk, (size_t)(zero - chunk));
        return LINE_FAIL(lines->name, number, error, "a zero byte: this is not a text file");
    }
    lines->max_length = lines->max_length ? lines->max_length : max_length_of(chunk, size);
    const char *first = memchr(chunk, '\n', size);
    lines->end += size;
    size_t line_end = first ? (size_t)(first - lines->buffer) : lines->end;
    if (line_end - lines->whole > (size_t)lines->max_length) {
        return LINE_FAIL(lines->name, open_line_number(lines), error,
                         "the line is longer than the limit of %d bytes", lines->max_length);
    }
    if (first) {
        lines->whole = lines->end;
        while (lines->buffer[lines->whole - 1] != '\n') {
            lines->whole--;
        }
    }
    return true;
}

/* Adds at least one whole line to the buffer, unless the file has ended. */
static bool extend(Lines *lines, GError **error) {
    for (size_t before = lines->whole; lines->whole == before;) {
        size_t size = 0;
        if (!memory_reserve(&lines->buffer, &lines->capacity, lines->end + CHUNK, 1, error) ||
            !decoder_read(lines->decoder, lines->buffer + lines->end, CHUNK, &size, error)) {
            return false;
        }
        if (size == 0) {
            end_last_line(lines);
            break;
        }
        if (!take_chunk(lines, size, error)) {
            return false;
        }
    }
    return true;
}

/* Leaves a whole line in the buffer, unless the file has ended. */
static bool fill(Lines *lines, GError **error) {
    if (lines->start < lines->whole) {
        return true;
    }
    lines->end -= lines->whole;
    memmove(lines->buffer, lines->buffer + lines->whole, lines->end);
    lines->start = lines->whole = 0;
    return extend(lines, error);
}

bool lines_next(Lines *lines, char **line, GError **error) {
    *line = NULL;
    if (!fill(lines, error)) {
        return false;
    }
    char *text = lines->buffer + lines->start;
    char *newline = memchr(text, '\n', lines->whole - lines->start);
    if (newline) {
        *newline = 0;
        *line = text;
        lines->start += (size_t)(newline - text) + 1;
        lines->number++;
    }
    return true;
}

bool lines_peek(Lines *lines, const char **text, size_t *size, GError **error) {
    bool ok = fill(lines, error);
    *text = lines->buffer + lines->start;
    *size = lines->whole - lines->start;
    return ok;
}

bool lines_peek_further(Lines *lines, const char **text, size_t *size, GError **error) {
    return extend(lines, error) && lines_peek(lines, text, size, error);
}

bool lines_block(Lines *lines, const char **text, size_t *size, GError **error) {
    bool ok = lines_peek(lines, text, size, error);
    lines->number += lines_count(*text, *size);
    lines->start = lines->whole;
    return ok;
}

char *lines_rest(Lines *lines, size_t max_lines, size_t *size, GError **error) {
    g_autofree char *all = NULL;
    size_t capacity = 0;
    size_t before = lines->number;
    size_t block_size = 0;
    *size = 0;
    if (!memory_grow(&all, &capacity, CHUNK, 1, error)) {
        return NULL;
    }
    do {
        const char *block = NULL;
        if (!lines_block(lines, &block, &block_size, error) ||
            !memory_reserve(&all, &capacity, *size + block_size + 1, 1, error)) {
            return NULL;
        }
        if (lines->number - before > max_lines) {
            lines_set_error(lines->name, 0, error, "more lines than the limit of %zu", max_lines);
            return NULL;
        }
        memcpy(all + *size, block, block_size);
        *size += block_size;
    } while (block_size > 0);
    all[*size] = 0;
    return g_steal_pointer(&all);
}

bool lines_finish(Lines *lines, GError **error) {
    return input_finish(lines->input, error);
}

#include "formats/nested_numbers.h"

#include "instance/matrix.h"
#include "io/number.h"

#include <math.h>
#include <string.h>

#define MAX_VALUES ((size_t)MATRIX_MAX_CITIES * MATRIX_MAX_CITIES)
#define OPENERS "[({"
#define CLOSERS "])}"

typedef enum { END, OPEN, CALL, CLOSE, NUMBER, SETTING, STRANGE } TokenKind;

typedef struct {
    TokenKind kind;
    const char *start, *end;
    double value;
} Token;

typedef struct {
    char closer;
    bool call, has_rows;
    size_t values; /* that stand directly in it */
    size_t line;
} Level;

typedef struct {
    const Reader *reader;
    NestedNumbers *numbers;
    Level levels[NESTED_MAX_DEPTH + 1]; /* level 0 is the file */
    size_t depth;
    size_t row_depth; /* of the rows so far */
    bool rows_ended;  /* the list that holds them is closed */
} Parser;

static bool is_name_byte(char byte) {
    return g_ascii_isalnum(byte) || byte == '_' || byte == '.';
}

static bool ends_with(Token word, const char *ending) {
    size_t length = strlen(ending);
    size_t own = (size_t)(word.end - word.start);
    return own >= length && g_ascii_strncasecmp(word.end - length, ending, length) == 0 &&
           (own == length || !g_ascii_isalnum(word.end[-(ptrdiff_t)length - 1]));
}

/* "name =" stands before a list. After one, as in dtype=float32, its value goes with it. */
static Token read_word(const char *text) {
    Token word = {STRANGE, text, text + 1, 0};
    while (is_name_byte(*word.end)) {
        word.end++;
    }
    const char *next = word.end + strspn(word.end, " ");
    if (g_ascii_isalpha(*text) && *word.end == '(') {
        return (Token){CALL, text, word.end + 1, 0};
    }
    if (g_ascii_isalpha(*text) && *next == '=') {
        next += 1 + strspn(next + 1, " ");
        size_t length = strcspn(next, OPENERS CLOSERS ",\n");
        if (next[length] == '(' && (ends_with(word, "shape") || ends_with(word, "size"))) {
            length = strcspn(next, ")\n");
            length += next[length] == ')';
        } else if (next[length] && strchr(OPENERS, next[length])) {
            length = 0;
        }
        return (Token){SETTING, text, next + length, 0};
    }
    if (ends_with(word, "inf") || ends_with(word, "infinity")) {
        return (Token){NUMBER, text, word.end, INFINITY};
    }
    if (ends_with(word, "nan") || ends_with(word, "none") || ends_with(word, "null")) {
        return (Token){NUMBER, text, word.end, NAN};
    }
    return word;
}

/* Within one line. */
static Token next_token(const char *text) {
    text += strspn(text, " \t,;");
    Token token = {END, text, text + 1, 0};
    if (!*text || *text == '\n' || *text == '#' || *text == '`') {
        return token;
    }
    if (strchr(OPENERS CLOSERS, *text)) {
        token.kind = strchr(OPENERS, *text) ? OPEN : CLOSE;
        return token;
    }
    token.kind = NUMBER;
    token.end = number_parse(text, '.', &token.value);
    return token.end && strchr(" \t,\n#" CLOSERS, *token.end) ? token : read_word(text);
}

bool nested_numbers_open(const char *text, size_t size) {
    size_t depth = 0;
    size_t numbers = 0;
    bool in_object = false;
    for (const char *end = text + size; text < end && numbers == 0; text++) {
        for (Token token = next_token(text); token.kind != END; token = next_token(token.end)) {
            bool geometry = token.kind == CALL && depth == 0 &&
                            (*token.start == 'P' || *token.start == 'M' || *token.start == 'c');
            if (token.kind == STRANGE && (numbers > 0 ? depth > 0 : depth > 1 && !in_object)) {
                return true;
            }
            if (token.kind == STRANGE || geometry ||
                (depth == 0 && (token.kind == NUMBER || token.kind == CLOSE))) {
                return false;
            }
            depth += (size_t)(token.kind == OPEN || token.kind == CALL) - (token.kind == CLOSE);
            numbers += token.kind == NUMBER;
            in_object = in_object || *token.start == '{';
        }
        text = memchr(text, '\n', (size_t)(end - text));
    }
    return numbers > 0;
}

#define PARSER_FAIL(parser, error, ...) LINES_FAIL((parser)->reader->lines, (error), __VA_ARGS__)

static bool open_level(Parser *parser, Token token, GError **error) {
    if (parser->depth == NESTED_MAX_DEPTH) {
        return PARSER_FAIL(parser, error, "lists are nested deeper than the limit of %d",
                           NESTED_MAX_DEPTH);
    }
    parser->levels[++parser->depth] =
        (Level){CLOSERS[strchr(OPENERS, token.end[-1]) - OPENERS], token.kind == CALL,
                .line = lines_number(parser->reader->lines)};
    return true;
}

static bool end_row(Parser *parser, const Level *level, GError **error) {
    NestedNumbers *numbers = parser->numbers;
    size_t depth = 0;
    for (size_t i = 1; i <= parser->depth; i++) {
        depth += !parser->levels[i].call;
    }
    if (parser->rows_ended || (numbers->rows.count > 0 && depth != parser->row_depth)) {
        return PARSER_FAIL(parser, error,
                           "a second list of lists starts here, but only one instance can be read");
    }
    if (numbers->rows.count == INSTANCE_MAX_CITIES) {
        return PARSER_FAIL(parser, error, "more cities than the limit of %u", INSTANCE_MAX_CITIES);
    }
    parser->row_depth = depth;
    NestedRow row = {numbers->values.count - level->values, level->values, level->line};
    return LIST_APPEND(&numbers->rows, row, error);
}

/* A call is transparent: array([1, 2]) is a row, and np.float64(1.5) a number. */
static bool close_level(Parser *parser, Token token, GError **error) {
    const Level *level = &parser->levels[parser->depth];
    if (parser->depth == 0 || level->closer != *token.start) {
        return PARSER_FAIL(parser, error, "this '%c' closes nothing", *token.start);
    }
    Level *outer = &parser->levels[--parser->depth];
    if (level->has_rows && level->values > 0) {
        return PARSER_FAIL(parser, error, "a list holds both numbers and lists");
    }
    if (level->call && level->values == 1 && parser->depth > 0) {
        outer->values++;
        return true;
    }
    outer->has_rows = true;
    parser->rows_ended = parser->rows_ended || (level->has_rows && !level->call);
    /* The empty row of a triangle. */
    return level->has_rows || (level->values == 0 && parser->depth == 0) ||
           end_row(parser, level, error);
}

static bool take_number(Parser *parser, double value, GError **error) {
    if (parser->depth == 0) {
        return PARSER_FAIL(parser, error, "a number stands outside the brackets");
    }
    if (parser->numbers->values.count == MAX_VALUES) {
        return PARSER_FAIL(parser, error, "more numbers than the limit of %zu", MAX_VALUES);
    }
    parser->levels[parser->depth].values++;
    return LIST_APPEND(&parser->numbers->values, value, error);
}

static bool take_token(Parser *parser, Token token, GError **error) {
    switch (token.kind) {
    case OPEN:
    case CALL:
        return open_level(parser, token, error);
    case CLOSE:
        return close_level(parser, token, error);
    case NUMBER:
        return take_number(parser, token.value, error);
    case STRANGE:
        if (g_str_has_prefix(token.start, "...")) {
            return PARSER_FAIL(parser, error,
                               "'...' stands for numbers that were not printed; print the array's "
                               "tolist()");
        }
        return PARSER_FAIL(parser, error, "'%.*s' is not a number",
                           (int)MIN(strcspn(token.start, "," CLOSERS), 40), token.start);
    default:
        /* Point(x=1, y=2) would lose its numbers. */
        return parser->depth == 0 || parser->levels[parser->depth].has_rows ||
               PARSER_FAIL(parser, error, "'%.*s' is not a number",
                           (int)MIN(token.end - token.start, 40), token.start);
    }
}

bool nested_numbers_parse(const Reader *reader, NestedNumbers *numbers, GError **error) {
    Parser parser = {.reader = reader, .numbers = numbers};
    char *line = NULL;
    while (lines_next(reader->lines, &line, error)) {
        if (!line) {
            return parser.depth == 0 || READER_FAIL(reader, parser.levels[parser.depth].line, error,
                                                    "a bracket is never closed");
        }
        for (Token token = next_token(line); token.kind != END; token = next_token(token.end)) {
            if (!take_token(&parser, token, error)) {
                return false;
            }
        }
    }
    return false;
}

void nested_numbers_clear(NestedNumbers *numbers) {
    g_free(numbers->values.items);
    g_free(numbers->rows.items);
}

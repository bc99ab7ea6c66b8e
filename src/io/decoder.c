#include "io/decoder.h"

#include "base/memory.h"
#include "io/binary_kind.h"

#include <errno.h>
#include <string.h>

enum { RAW_SIZE = 1 << 16 };

struct Decoder {
    Input *input;
    const char *encoding; /* NULL if the bytes pass unchanged */
    GIConv converter;
    bool marked;
    char *next; /* bytes read and not yet used */
    size_t left;
    char raw[RAW_SIZE];
};

typedef struct {
    const char *bytes;
    size_t size;
    const char *name;
} Signature;

#define SIGNATURE(bytes, name)                                                                     \
    { bytes, sizeof(bytes) - 1, name }

static const Signature MARKS[] = {
    SIGNATURE("\xef\xbb\xbf", NULL),       SIGNATURE("\xff\xfe\0\0", "UTF-32LE"),
    SIGNATURE("\0\0\xfe\xff", "UTF-32BE"), SIGNATURE("\xff\xfe", "UTF-16LE"),
    SIGNATURE("\xfe\xff", "UTF-16BE"),
};

static const Signature *find_mark(const Decoder *decoder) {
    for (const Signature *mark = MARKS; mark < MARKS + G_N_ELEMENTS(MARKS); mark++) {
        if (decoder->left >= mark->size && memcmp(decoder->next, mark->bytes, mark->size) == 0) {
            return mark;
        }
    }
    return NULL;
}

/* Wide text without a mark shows by where its first characters have zero bytes. */
static const char *unmarked_encoding(const Decoder *decoder) {
    unsigned zeros = 0;
    for (unsigned i = 0; i < 4 && decoder->left >= 4; i++) {
        zeros |= (unsigned)(decoder->next[i] == 0) << i;
    }
    switch (zeros) {
    case 0xa:
        return "UTF-16LE";
    case 0x5:
        return "UTF-16BE";
    case 0xe:
        return "UTF-32LE";
    case 0x7:
        return "UTF-32BE";
    default:
        return NULL;
    }
}

static bool choose_encoding(Decoder *decoder, const char *encoding, GError **error) {
    const char *kind = binary_kind(decoder->next, decoder->left);
    if (kind) {
        return FAIL(error, ERROR_INPUT, "%s: this is %s", input_name(decoder->input), kind);
    }
    const Signature *mark = find_mark(decoder);
    if (mark) {
        decoder->next += mark->size;
        decoder->left -= mark->size;
        encoding = mark->name;
        decoder->marked = true;
    } else if (!encoding) {
        encoding = unmarked_encoding(decoder);
    }
    if (encoding) {
        decoder->converter = g_iconv_open("UTF-8", encoding);
        if (decoder->converter == (GIConv)-1) {
            return FAIL(error, ERROR_USAGE,
                        "unknown encoding '%s'; accepted: UTF-8, UTF-16, WINDOWS-1252, SHIFT_JIS "
                        "and the others that `iconv -l` lists",
                        encoding);
        }
    }
    decoder->encoding = encoding;
    return true;
}

static bool top_up(Decoder *decoder, GError **error) {
    size_t got = 0;
    decoder->next = memmove(decoder->raw, decoder->next, decoder->left);
    bool ok = input_read(decoder->input, decoder->raw + decoder->left, RAW_SIZE - decoder->left,
                         &got, error);
    decoder->left += got;
    return ok;
}

Decoder *decoder_new(Input *input, const char *encoding, GError **error) {
    Decoder *decoder = MEMORY_NEW(Decoder, 1, error);
    if (!decoder) {
        return NULL;
    }
    decoder->input = input;
    decoder->next = decoder->raw;
    if (!top_up(decoder, error) || !choose_encoding(decoder, encoding, error)) {
        g_free(decoder);
        return NULL;
    }
    return decoder;
}

void decoder_free(Decoder *decoder) {
    if (decoder && decoder->encoding) {
        g_iconv_close(decoder->converter);
    }
    g_free(decoder);
}

bool decoder_is_active(const Decoder *decoder) {
    return decoder->marked || decoder->encoding;
}

static bool convert(Decoder *decoder, char *buffer, size_t capacity, size_t *size, GError **error) {
    *size = 0;
    while (*size == 0) {
        if (!top_up(decoder, error)) {
            return false;
        }
        char *out = buffer;
        size_t room = capacity;
        if (decoder->left == 0) {
            /* Some converters hold a letter back, in case an accent follows. */
            g_iconv(decoder->converter, NULL, NULL, &out, &room);
            *size = capacity - room;
            break;
        }
        g_iconv(decoder->converter, &decoder->next, &decoder->left, &out, &room);
        *size = capacity - room;
        if (*size == 0 && decoder->next == decoder->raw) {
            return FAIL(error, ERROR_INPUT, "%s: the text is not valid %s",
                        input_name(decoder->input), decoder->encoding);
        }
    }
    return true;
}

bool decoder_read(Decoder *decoder, char *buffer, size_t capacity, size_t *size, GError **error) {
    if (decoder->encoding) {
        return convert(decoder, buffer, capacity, size, error);
    }
    if (decoder->left == 0) {
        return input_read(decoder->input, buffer, capacity, size, error);
    }
    *size = MIN(decoder->left, capacity);
    memcpy(buffer, decoder->next, *size);
    decoder->next += *size;
    decoder->left -= *size;
    return true;
}

char *decoder_from_windows_1252(const char *text, size_t *size, GError **error) {
    size_t room = *size;
    for (size_t i = 0; i < *size; i++) {
        room += text[i] & 0x80 ? 2 : 0;
    }
    char *result = MEMORY_NEW(char, room + 1, error);
    if (!result) {
        return NULL;
    }
    GIConv converter = g_iconv_open("UTF-8", "WINDOWS-1252");
    char *in = (char *)text;
    char *out = result;
    for (size_t left = *size; left > 0;) {
        if (converter == (GIConv)-1 || g_iconv(converter, &in, &left, &out, &room) == (gsize)-1) {
            /* Five bytes have no character there; as in browsers, they stand for themselves. */
            size_t written = (size_t)g_unichar_to_utf8((unsigned char)*in++, out);
            out += written;
            room -= written;
            left--;
        }
    }
    if (converter != (GIConv)-1) {
        g_iconv_close(converter);
    }
    *size = (size_t)(out - result);
    return result;
}

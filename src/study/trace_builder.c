/* Every key becomes one 64-bit word, and a hash table maps words to numbers. Traces repeat runs of
 * keys, as when a file is read again, and the keys of a run got consecutive numbers when it was
 * first seen. So the number after the previous request's is tried first, which reads memory in
 * order and often spares the table. A long text's word is its hash with a zero low byte, which no
 * short text has; such keys are also compared in full. */
#include "study/trace_builder.h"

#include "base/memory.h"
#include "base/random.h"

#include <string.h>

enum { FIRST_INDEX_SIZE = 1024, PREFETCH_DISTANCE = 16 };

typedef struct {
    uint64_t word;
    const char *text; /* NULL unless the key is a long text */
    size_t length;
} Key;

static size_t home(const TraceBuilder *builder, uint64_t word) {
    return (size_t)random_mix(word) & (builder->index_size - 1);
}

static bool grow_index(TraceBuilder *builder, size_t keys, GError **error) {
    size_t size = MAX(builder->index_size, FIRST_INDEX_SIZE);
    while (size < 4 * keys) {
        size *= 2;
    }
    uint32_t *index = MEMORY_NEW(uint32_t, size, error);
    if (!index) {
        return false;
    }
    g_free(builder->index);
    builder->index = index;
    builder->index_size = size;
    for (uint32_t key = 0; key < builder->trace.distinct; key++) {
        size_t slot = home(builder, builder->words[key]);
        while (index[slot]) {
            slot = (slot + 1) & (size - 1);
        }
        index[slot] = key + 1;
    }
    return true;
}

/* Makes room for `count` more requests, even if all are for new keys. */
static bool make_room(TraceBuilder *builder, size_t count, GError **error) {
    Trace *trace = &builder->trace;
    size_t keys = trace->distinct + count;
    return memory_reserve(&trace->requests, &builder->request_capacity, trace->count + count,
                          sizeof(uint32_t), error) &&
           memory_reserve(&builder->words, &builder->word_capacity, keys, sizeof(uint64_t),
                          error) &&
           (2 * keys <= builder->index_size || grow_index(builder, keys, error));
}

static inline bool is_key(const TraceBuilder *builder, uint32_t number, Key key) {
    if (builder->words[number] != key.word) {
        return false;
    }
    if (!key.text) {
        return true;
    }
    const char *stored = builder->texts + builder->text_starts[number];
    return strncmp(stored, key.text, key.length) == 0 && !stored[key.length];
}

static inline uint32_t find_or_add(TraceBuilder *builder, Key key) {
    size_t slot = home(builder, key.word);
    for (; builder->index[slot]; slot = (slot + 1) & (builder->index_size - 1)) {
        if (is_key(builder, builder->index[slot] - 1, key)) {
            return builder->index[slot] - 1;
        }
    }
    uint32_t number = builder->trace.distinct++;
    builder->words[number] = key.word;
    builder->index[slot] = number + 1;
    return number;
}

static uint32_t expected_key(const Trace *trace) {
    return trace->count ? trace->requests[trace->count - 1] + 1 : 0;
}

static inline bool is_expected(const TraceBuilder *builder, uint32_t expected, Key key) {
    return expected < builder->trace.distinct && is_key(builder, expected, key);
}

bool trace_builder_add_words(TraceBuilder *builder, const uint64_t *words, size_t count,
                             GError **error) {
    if (!make_room(builder, count, error)) {
        return false;
    }
    Trace *trace = &builder->trace;
    uint32_t expected = expected_key(trace);
    for (size_t i = 0, next = trace->count; i < count; i++) {
        Key key = {.word = words[i]};
        if (!is_expected(builder, expected, key)) {
            uint64_t later = words[MIN(i + PREFETCH_DISTANCE, count - 1)];
            __builtin_prefetch(&builder->index[home(builder, later)]);
            expected = find_or_add(builder, key);
        }
        trace->requests[next++] = expected++;
    }
    trace->count += (uint32_t)count;
    return true;
}

static uint64_t short_word(const char *text, size_t length) {
    uint64_t word = 0;
    memcpy(&word, text, length);
    return GUINT64_FROM_LE(word);
}

static uint64_t long_word(const char *text, size_t length) {
    uint64_t hash = length;
    for (size_t at = 0; at + TRACE_SHORT_KEY < length; at += TRACE_SHORT_KEY) {
        hash = random_mix(hash ^ short_word(text + at, TRACE_SHORT_KEY));
    }
    return random_mix(hash ^ short_word(text + length - TRACE_SHORT_KEY, TRACE_SHORT_KEY)) << 8;
}

bool trace_builder_add_text(TraceBuilder *builder, const char *text, size_t length,
                            GError **error) {
    if (length <= TRACE_SHORT_KEY) {
        uint64_t word = short_word(text, length);
        return trace_builder_add_words(builder, &word, 1, error);
    }
    Trace *trace = &builder->trace;
    uint32_t fresh = trace->distinct;
    if (!make_room(builder, 1, error) ||
        !memory_reserve(&builder->text_starts, &builder->start_capacity, (size_t)fresh + 1,
                        sizeof(size_t), error) ||
        !memory_reserve(&builder->texts, &builder->texts_capacity, builder->texts_size + length + 1,
                        1, error)) {
        return false;
    }
    Key key = {long_word(text, length), text, length};
    uint32_t number = expected_key(trace);
    if (!is_expected(builder, number, key)) {
        number = find_or_add(builder, key);
    }
    if (number == fresh) {
        builder->text_starts[number] = builder->texts_size;
        memcpy(builder->texts + builder->texts_size, text, length);
        builder->texts_size += length;
        builder->texts[builder->texts_size++] = '\0';
    }
    trace->requests[trace->count++] = number;
    return true;
}

Trace trace_builder_finish(TraceBuilder *builder) {
    g_free(builder->words);
    g_free(builder->index);
    g_free(builder->texts);
    g_free(builder->text_starts);
    return builder->trace;
}

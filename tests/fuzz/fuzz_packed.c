/* Packed input that is accepted gives the same bytes whatever the size of the pieces read. */
#include "fuzz/fuzz.h"
#include "io/binary_kind.h"
#include "io/input.h"

/* A few bytes can unpack to more than there is time for. */
enum { MAX_PLAIN = 1 << 20, LARGE_PIECE = 1 << 16 };

/* NULL if the input is refused. */
static GString *unpack(const uint8_t *data, size_t size, size_t piece) {
    g_autoptr(Input) input = input_from_memory("input", data, size);
    g_autoptr(GString) plain = g_string_new(NULL);
    char buffer[LARGE_PIECE];
    GError *error = NULL;
    for (size_t got = piece; got == piece && plain->len < MAX_PLAIN;) {
        if (!fuzz_outcome(input_read(input, buffer, piece, &got, &error), &error)) {
            return NULL;
        }
        g_string_append_len(plain, buffer, (gssize)got);
    }
    return g_steal_pointer(&plain);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    g_autoptr(GString) at_once = unpack(data, size, LARGE_PIECE);
    g_autoptr(GString) in_pieces = unpack(data, size, (size_t)16 << size % 8);
    if (at_once && in_pieces) {
        g_assert_true(g_string_equal(at_once, in_pieces));
        const char *kind = binary_kind(at_once->str, at_once->len);
        g_assert_true(!kind || *kind);
    }
    return 0;
}

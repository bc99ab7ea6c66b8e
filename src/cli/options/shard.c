#include "cli/options/shard.h"

enum { MAX_SHARDS = 1000000 };

bool shard_read(const Arguments *arguments, unsigned *shard, unsigned *count, GError **error) {
    const char *text = arguments_text(arguments, "shard");
    g_auto(GStrv) parts = g_strsplit(text ? text : "1/1", "/", 2);
    guint64 k = 0;
    guint64 n = 0;
    if (!parts[0] || !parts[1] ||
        !g_ascii_string_to_unsigned(parts[1], 10, 1, MAX_SHARDS, &n, NULL) ||
        !g_ascii_string_to_unsigned(parts[0], 10, 1, n, &k, NULL)) {
        return arguments_refuse(arguments, "shard", "K/N with K from 1 to N, such as 2/8", error);
    }
    *shard = (unsigned)k - 1;
    *count = (unsigned)n;
    return true;
}

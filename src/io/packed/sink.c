#include "io/packed/sink.h"

#include <glib.h>
#include <sys/types.h>

static int close_sink(void *cookie) {
    Sink *sink = cookie;
    if (sink->close) {
        sink->close(sink->data);
    }
    g_free(sink);
    return 0;
}

#if defined(__APPLE__) || defined(__OpenBSD__) || defined(__NetBSD__) || defined(__DragonFly__)

static int write_sink(void *cookie, const char *bytes, int size) {
    Sink *sink = cookie;
    return sink->write(sink->data, bytes, (size_t)size) ? size : -1;
}

static FILE *open_stream(Sink *sink) {
    return funopen(sink, NULL, write_sink, NULL, close_sink);
}

#else

static ssize_t write_sink(void *cookie, const char *bytes, size_t size) {
    Sink *sink = cookie;
    return sink->write(sink->data, bytes, size) ? (ssize_t)size : 0;
}

static FILE *open_stream(Sink *sink) {
    return fopencookie(sink, "w",
                       (cookie_io_functions_t){.write = write_sink, .close = close_sink});
}

#endif

FILE *sink_open(Sink sink) {
    Sink *kept = g_memdup2(&sink, sizeof sink);
    FILE *stream = open_stream(kept);
    if (!stream) {
        close_sink(kept);
    }
    return stream;
}

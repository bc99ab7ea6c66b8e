#include "base/pipeline.h"
#include "support/suite.h"

#include <glib.h>
#include <stdatomic.h>

enum { ITEMS = 2000, ROOM = 50, THREADS = 3 };

typedef struct {
    PipelineItem items[ITEMS];
    atomic_size_t taken, worked;
    size_t delivered, most_ahead;
    bool disordered, promised_more;
} Stream;

static PipelineItem *take(void *data) {
    Stream *stream = data;
    return stream->taken < ITEMS ? &stream->items[stream->taken++] : NULL;
}

/* The first item ends only once the other threads have filled the room behind it. */
static size_t work(void *data, PipelineItem *item) {
    Stream *stream = data;
    while (item == stream->items && stream->worked <= ROOM) {
        g_usleep(100);
    }
    stream->worked++;
    return 1;
}

static void deliver(void *data, PipelineItem *item, bool more) {
    Stream *stream = data;
    size_t ahead = stream->taken - stream->delivered;
    stream->most_ahead = MAX(stream->most_ahead, ahead);
    stream->disordered |= item != &stream->items[stream->delivered++];
    stream->promised_more = more;
}

static void a_slow_item_holds_up_neither_threads_nor_much_memory(void) {
    g_autofree Stream *stream = g_new0(Stream, 1);
    pipeline_run(&(Pipeline){take, work, deliver, stream, ROOM}, THREADS);
    CU_ASSERT_EQUAL(stream->delivered, ITEMS);
    CU_ASSERT_FALSE(stream->disordered || stream->promised_more);
    CU_ASSERT_TRUE(stream->most_ahead > ROOM && stream->most_ahead <= ROOM + THREADS + 1);
}

TEST_SUITE(TEST(a_slow_item_holds_up_neither_threads_nor_much_memory))

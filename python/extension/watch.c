#include "watch.h"

#include "convert.h"

#include <glib.h>
#include <stdatomic.h>

/* Between two looks for signals. */
enum { POLL_MICROSECONDS = 50000 };

typedef struct {
    enum { NOTE_WARNING, NOTE_PROGRESS, NOTE_END } kind;
    size_t job;
    char *text; /* the warning, or the stage */
    a100_progress progress;
} Note;

struct Watch {
    PyObject *on_warning, *on_progress;
    a100_canceller *canceller;
    void (*work)(void *data);
    void *data;
    GAsyncQueue *notes; /* NULL if the work is in place */
    PyThreadState *caller;
    bool raised, has_reported;
    atomic_size_t finished;
    size_t finished_shown;
};

Watch *watch_new(PyObject *on_warning, PyObject *on_progress) {
    a100_canceller *canceller = a100_canceller_new();
    if (!canceller) {
        PyErr_NoMemory();
        return NULL;
    }
    Watch *watch = g_new(Watch, 1);
    *watch = (Watch){.on_warning = on_warning,
                     .on_progress = on_progress == Py_None ? NULL : on_progress,
                     .canceller = canceller};
    return watch;
}

void watch_free(Watch *watch) {
    if (watch) {
        a100_canceller_free(watch->canceller);
        g_free(watch);
    }
}

a100_canceller *watch_canceller(const Watch *watch) {
    return watch->canceller;
}

static void take_answer(Watch *watch, PyObject *answer, bool may_cancel) {
    watch->raised = !answer;
    if (may_cancel && answer == Py_False) {
        a100_cancel(watch->canceller);
    }
    Py_XDECREF(answer);
}

static void call_python(Watch *watch, const Note *note) {
    size_t finished = watch->finished;
    if (note && note->kind == NOTE_WARNING) {
        PyObject *text = text_to_python(note->text);
        take_answer(watch,
                    PyObject_CallFunction(watch->on_warning, "nN", (Py_ssize_t)note->job, text),
                    false);
    } else if (watch->on_progress && note && note->kind == NOTE_PROGRESS) {
        const a100_progress *now = &note->progress;
        take_answer(watch,
                    PyObject_CallFunction(watch->on_progress, "sddd", note->text, now->fraction,
                                          now->length, now->lower_bound),
                    true);
    } else if (watch->on_progress && finished != watch->finished_shown) {
        watch->finished_shown = finished;
        take_answer(watch, PyObject_CallFunction(watch->on_progress, "n", (Py_ssize_t)finished),
                    false);
    }
}

/* On the calling thread, which takes the GIL for the while. The note may be NULL. */
static void attend(Watch *watch, const Note *note) {
    if (watch->raised) {
        return;
    }
    PyEval_RestoreThread(watch->caller);
    watch->raised = PyErr_CheckSignals() != 0;
    if (!watch->raised) {
        call_python(watch, note);
    }
    if (watch->raised) {
        a100_cancel(watch->canceller);
    }
    watch->caller = PyEval_SaveThread();
}

static void free_note(Note *note) {
    if (note) {
        g_free(note->text);
        g_free(note);
    }
}

static void post(Watch *watch, Note content) {
    Note *note = g_memdup2(&content, sizeof content);
    if (watch->notes) {
        g_async_queue_push(watch->notes, note);
    } else {
        attend(watch, note);
        free_note(note);
    }
}

void watch_warn(Watch *watch, size_t job, const char *message) {
    post(watch, (Note){.kind = NOTE_WARNING, .job = job, .text = g_strdup(message)});
}

void watch_report(Watch *watch, const a100_progress *progress) {
    /* The first report comes at once, and a quick solve should not have to wait for the GIL. */
    bool looks_for_signals = !watch->notes && watch->has_reported;
    watch->has_reported = true;
    /* Reports do not pile up behind a slow callback. */
    bool is_awaited =
        watch->on_progress && (!watch->notes || g_async_queue_length(watch->notes) <= 0);
    if (is_awaited || looks_for_signals) {
        post(watch, (Note){.kind = NOTE_PROGRESS,
                           .text = g_strdup(progress->stage),
                           .progress = *progress});
    }
}

void watch_count_finished(Watch *watch) {
    watch->finished++;
}

static void *work_and_say_so(void *data) {
    Watch *watch = data;
    watch->work(watch->data);
    post(watch, (Note){.kind = NOTE_END});
    return NULL;
}

/* False if no thread can be started. */
static bool work_on_own_thread(Watch *watch) {
    watch->notes = g_async_queue_new();
    GThread *thread = g_thread_try_new("a100", work_and_say_so, watch, NULL);
    for (bool ended = !thread; !ended;) {
        Note *note = g_async_queue_timeout_pop(watch->notes, POLL_MICROSECONDS);
        attend(watch, note);
        ended = note && note->kind == NOTE_END;
        free_note(note);
    }
    if (thread) {
        g_thread_join(thread);
    }
    g_clear_pointer(&watch->notes, g_async_queue_unref);
    return thread;
}

bool watch_run(Watch *watch, Workplace place, void (*work)(void *data), void *data) {
    bool started = true;
    watch->work = work;
    watch->data = data;
    watch->caller = PyEval_SaveThread();
    if (place == WORK_IN_PLACE) {
        work(data);
    } else {
        started = work_on_own_thread(watch);
    }
    PyEval_RestoreThread(watch->caller);
    if (!started) {
        PyErr_SetString(PyExc_RuntimeError, "cannot start a thread");
    }
    return started && !watch->raised;
}

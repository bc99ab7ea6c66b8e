#include "cli/terminal.h"

#include "io/quote.h"

#include <signal.h>
#include <stdio.h>
#include <sys/ioctl.h>
#include <unistd.h>

/* A job that ends sooner shows no progress. */
enum { PROGRESS_DELAY = G_USEC_PER_SEC / 4 };

/* The program's only global state: a signal handler takes no argument, and there is one screen. */
static struct {
    Control control;
    gint64 started;
    gint64 count_shown; /* since `started` */
    _Atomic gint64 first_signal;
    atomic_bool line_shown;
} terminal;

/* timeout(1) and closing terminals send their signal twice at once, which is still one request. */
static void on_signal(int number) {
    struct timespec time;
    clock_gettime(CLOCK_MONOTONIC, &time);
    gint64 now = (gint64)time.tv_sec * G_USEC_PER_SEC + time.tv_nsec / 1000;
    gint64 first = 0;
    if (atomic_compare_exchange_strong(&terminal.first_signal, &first, now)) {
        control_cancel(&terminal.control);
    } else if (now - first >= G_USEC_PER_SEC) {
        signal(number, SIG_DFL);
        raise(number);
    }
}

/* One that is ignored stays so: SIGHUP under nohup, or SIGINT in a script's background job. */
static void catch_signals(void) {
    static const int numbers[] = {SIGINT, SIGHUP, SIGTERM};
    struct sigaction action = {.sa_handler = on_signal, .sa_flags = SA_RESTART};
    for (size_t i = 0; i < G_N_ELEMENTS(numbers); i++) {
        struct sigaction inherited;
        if (sigaction(numbers[i], NULL, &inherited) == 0 && inherited.sa_handler != SIG_IGN) {
            sigaction(numbers[i], &action, NULL);
        }
    }
}

static int screen_columns(void) {
    struct winsize size = {0};
    return ioctl(STDERR_FILENO, TIOCGWINSZ, &size) == 0 && size.ws_col ? size.ws_col : 80;
}

static void show_line(const char *text) {
    fprintf(stderr, "\r%.*s\033[K", screen_columns() - 1, text);
    atomic_store(&terminal.line_shown, true);
}

static void show_progress(void *data, const char *stage, double fraction, double length) {
    (void)data;
    gint64 elapsed = g_get_monotonic_time() - terminal.started;
    if (elapsed < PROGRESS_DELAY) {
        return;
    }
    g_autoptr(GString) line = g_string_new(NULL);
    g_string_printf(line, "%s %3d%%  %.1f s", stage, (int)(100 * fraction),
                    (double)elapsed / G_USEC_PER_SEC);
    if (length > 0) {
        g_string_append_printf(line, "  length %.12g", length);
    }
    double bound = atomic_load(&terminal.control.bound);
    if (bound > 0 && length > bound) {
        g_string_append_printf(line, "  bound %.12g  gap %.3f%%", bound,
                               100 * (length / bound - 1));
    }
    show_line(line->str);
}

void terminal_show_count(uint64_t count, const char *what) {
    gint64 elapsed = g_get_monotonic_time() - terminal.started;
    if (terminal.control.progress && elapsed >= terminal.count_shown + PROGRESS_DELAY) {
        g_autofree char *line = g_strdup_printf("%" G_GUINT64_FORMAT " %s  %.1f s", count, what,
                                                (double)elapsed / G_USEC_PER_SEC);
        terminal.count_shown = elapsed;
        show_line(line);
    }
}

void terminal_warn(void *data, const char *message) {
    (void)data;
    terminal_say("warning: %s", message);
}

void terminal_log(void *data, const char *message) {
    (void)data;
    terminal_say("%s", message);
}

Control *terminal_control(bool quiet) {
    bool can_redraw = isatty(STDERR_FILENO) && g_strcmp0(g_getenv("TERM"), "dumb") != 0;
    terminal.started = g_get_monotonic_time();
    terminal.control.progress = can_redraw && !quiet ? show_progress : NULL;
    terminal.control.warn = terminal_warn;
    catch_signals();
    return &terminal.control;
}

void terminal_end_progress(void) {
    if (atomic_exchange(&terminal.line_shown, false)) {
        fputs("\r\033[K", stderr);
    }
}

void terminal_say(const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    g_autofree char *message = g_strdup_vprintf(format, arguments);
    va_end(arguments);
    g_auto(GStrv) lines = g_strsplit(message, "\n", -1);
    terminal_end_progress();
    for (char **line = lines; *line; line++) {
        g_autofree char *printable = quote_printable(*line);
        fprintf(stderr, "%s%s\n", line == lines ? "a100: " : "", printable);
    }
}

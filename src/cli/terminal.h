/* Standard error and signals: messages, the progress line, and Ctrl-C. */
#pragma once

#include "base/control.h"

#include <stdint.h>

/* The process's one control. It prints warnings, and progress if standard error is a terminal and
 * `quiet` is false. From this call on SIGINT, SIGTERM and SIGHUP, unless ignored, cancel it, and
 * one more, a second or more later, ends the process. So call it once the input is read. */
Control *terminal_control(bool quiet);

/* Progress for work whose end is not known, if progress is shown. One call at a time. */
void terminal_show_count(uint64_t count, const char *what);

/* Erases the progress line. Call it before printing to standard output. */
void terminal_end_progress(void);

/* Prints "a100: MESSAGE" as a line of standard error, in place of the progress line. */
void terminal_say(const char *format, ...) G_GNUC_PRINTF(1, 2);

/* Prints a warning. It has the form of Control.warn, and ignores `data`. */
void terminal_warn(void *data, const char *message);

/* The same for Control.log. */
void terminal_log(void *data, const char *message);

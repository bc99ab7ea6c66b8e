/* What all of liba100 shares: its version, and how a call fails.
 *
 * A struct that starts with `size` can grow in later releases. Set `size` to the struct's sizeof
 * and the fields that you do not need to zero, which always means the default. */
#ifndef A100_STATUS_H
#define A100_STATUS_H

#define A100_VERSION "0.1.0"

#if defined(__GNUC__)
#define A100_API __attribute__((visibility("default")))
#else
#define A100_API
#endif

#ifdef __cplusplus
extern "C" {
#endif

typedef enum {
    A100_OK = 0,
    A100_ERROR_INPUT = 1,     /* the data is wrong */
    A100_ERROR_USAGE = 2,     /* an option or argument is wrong */
    A100_ERROR_MEMORY = 3,    /* an allocation failed */
    A100_ERROR_IO = 4,        /* a file could not be read */
    A100_ERROR_CANCELLED = 5, /* a batch was cancelled before all of its jobs began */
} a100_status;

/* Filled by a call that fails. Every call also accepts NULL for it. Its layout never changes. */
typedef struct {
    a100_status status;
    char message[508]; /* ready to show to a user */
} a100_error;

/* The version of the library in use, which may be later than A100_VERSION. */
A100_API const char *a100_version(void);

#ifdef __cplusplus
}
#endif

#endif

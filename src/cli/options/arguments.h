/* A command's description, and the words that the user gave it. Values are kept as text until the
 * command reads them, so the order of options does not matter. Of a repeated one the last holds. */
#pragma once

#include "base/error.h"

#include <stdbool.h>
#include <stdint.h>

typedef struct Arguments Arguments;

/* As an option's value or in its help: --help shows the names of the cache's policies in its place.
 */
#define OPTION_POLICIES "POLICY"

/* As an option's value: --help shows the names of the formats for tours in its place. */
#define OPTION_FORMATS "FORMAT"

typedef struct {
    const char *name;  /* without the dashes; NULL ends a list */
    const char *value; /* NULL for a flag. "FILE" and "one|two" are completed by the shell. */
    const char *help;  /* lower case, no full stop; it is wrapped for the terminal */
    char letter;       /* of the short form, or 0 */
} Option;

typedef struct {
    const char *title;
    const Option *options;
} OptionGroup;

typedef struct {
    const char *name;
    const char *summary;              /* half a line, for the list of commands */
    const char *usage;                /* what follows "a100 NAME"; one form a line */
    const char *description;          /* a paragraph; it is wrapped for the terminal */
    const char *examples;             /* lines; one that starts with "# " explains the next */
    const OptionGroup *const *groups; /* ends with NULL */
    unsigned min_files, max_files;
    /* main prints the error, and exits with 2 for ERROR_USAGE and 1 for any other. */
    bool (*run)(const Arguments *arguments, GError **error);
} Command;

/* Reads the words after argv[0]. Every command also takes the flags "help" and "version"; with
 * either the files are not counted. Fails with ERROR_USAGE. */
Arguments *arguments_parse(const Command *command, char **argv, GError **error);
void arguments_free(Arguments *arguments);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(Arguments, arguments_free)

/* The words that are not options, ending with NULL. */
const char *const *arguments_files(const Arguments *arguments);

/* Counts from 1 in the order of the command line; 0 if the option was not given. */
unsigned arguments_position(const Arguments *arguments, const char *name);

bool arguments_given(const Arguments *arguments, const char *name);

/* NULL if the option was not given. */
const char *arguments_text(const Arguments *arguments, const char *name);

/* The name of an option of the group that was given, or NULL. */
const char *arguments_any_of(const Arguments *arguments, const OptionGroup *group);

/* The readers below leave *value alone if the option was not given. They fail with ERROR_USAGE and
 * say what is accepted. Bounds are inclusive. */
bool arguments_unsigned(const Arguments *arguments, const char *name, unsigned min, unsigned max,
                        unsigned *value, GError **error);
bool arguments_uint64(const Arguments *arguments, const char *name, uint64_t min, uint64_t max,
                      uint64_t *value, GError **error);
bool arguments_real(const Arguments *arguments, const char *name, double min, double max,
                    double *value, GError **error);

/* The index of the given word among those of the option's `value`, "one|two". */
bool arguments_choice(const Arguments *arguments, const char *name, unsigned *value,
                      GError **error);

/* Sets ERROR_USAGE, "--NAME takes ACCEPTED, not 'TEXT'", and is false. */
bool arguments_refuse(const Arguments *arguments, const char *name, const char *accepted,
                      GError **error);

#include "cli/options/help.h"

#include "cache/cache.h"
#include "formats/format.h"

#include <stdio.h>
#include <string.h>

enum { PAGE_WIDTH = 80, HELP_COLUMN = 26 };

/* The cursor is at column `indent` already. */
static void print_wrapped(const char *text, int indent) {
    g_auto(GStrv) words = g_strsplit_set(text, " \n", -1);
    int column = indent;
    for (char **word = words; *word; word++) {
        if (column > indent && column + 1 + (int)strlen(*word) > PAGE_WIDTH) {
            column = printf("\n%*s", indent, "") - 1;
        }
        column += printf("%s%s", column > indent ? " " : "", *word);
    }
    putchar('\n');
}

/* A long list of choices is broken after a bar, by which the manual page and the completion know
 * that it goes on. Returns the column that it reached. */
static int print_term(const char *term) {
    int indent = 3 + (int)strcspn(term, " ");
    int column = printf("  ");
    while (*term) {
        int length = (int)strcspn(term, "|");
        length += term[length] == '|';
        if (column > indent && column + length > PAGE_WIDTH) {
            column = printf("\n%*s", indent, "") - 1;
        }
        column += printf("%.*s", length, term);
        term += length;
    }
    return column;
}

static void print_entry(const char *term, const char *help) {
    int column = print_term(term);
    if (column + 2 > HELP_COLUMN) {
        putchar('\n');
        column = 0;
    }
    printf("%*s", HELP_COLUMN - column, "");
    print_wrapped(help, HELP_COLUMN);
}

static char *spell_out_policies(const char *text, const char *separator) {
    g_autoptr(GString) names = g_string_new(NULL);
    for (size_t i = 0; cache_policy_name(i); i++) {
        g_string_append_printf(names, "%s%s", i ? separator : "", cache_policy_name(i));
    }
    g_auto(GStrv) parts = g_strsplit(text, OPTION_POLICIES, -1);
    return g_strjoinv(names->str, parts);
}

static void print_group(const OptionGroup *group) {
    printf("\n%s:\n", group->title);
    for (const Option *option = group->options; option->name; option++) {
        g_autoptr(GString) term = g_string_new(NULL);
        if (option->letter) {
            g_string_printf(term, "-%c, ", option->letter);
        }
        g_string_append_printf(term, "--%s", option->name);
        if (option->value) {
            g_autofree char *value = g_str_equal(option->value, OPTION_FORMATS)
                                         ? tour_format_names("|")
                                         : spell_out_policies(option->value, "|");
            g_string_append_printf(term, " %s", value);
        }
        g_autofree char *help = spell_out_policies(option->help, ", ");
        print_entry(term->str, help);
    }
}

static void print_usage(const Command *command, bool is_default) {
    g_auto(GStrv) forms = g_strsplit(command->usage, "\n", -1);
    for (char **form = forms; *form && **form; form++) {
        printf("%s a100 %s%s%s %s\n", form == forms ? "Usage:" : "      ", is_default ? "[" : "",
               command->name, is_default ? "]" : "", *form);
    }
    if (is_default) {
        puts("       a100 COMMAND [options] ...");
    }
}

static void print_examples(const char *examples) {
    puts("\nExamples:");
    g_auto(GStrv) lines = g_strsplit(examples, "\n", -1);
    for (char **line = lines; *line; line++) {
        if (**line) {
            printf("  %s\n", *line);
        }
    }
}

static void print_commands(const Command *const *commands) {
    puts("\nCommands, each with its own --help:");
    for (; *commands; commands++) {
        print_entry((*commands)->name, (*commands)->summary);
    }
}

void help_print(const Command *command, const Command *const *commands) {
    print_usage(command, commands != NULL);
    putchar('\n');
    print_wrapped(command->description, 0);
    print_examples(command->examples);
    if (commands) {
        print_commands(commands);
    }
    for (const OptionGroup *const *group = command->groups; *group; group++) {
        print_group(*group);
    }
    puts("\nHelp:");
    print_entry("-h, --help", "show this help");
    print_entry("--version", "show the version");
}

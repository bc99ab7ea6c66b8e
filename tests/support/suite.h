/* Each test_*.c is a program that ends in TEST_SUITE(TEST(first), TEST(second), ...). */
#pragma once

#include <CUnit/CUnit.h>

#define TEST(function)                                                                             \
    { #function, function }

#define TEST_SUITE(...)                                                                            \
    int main(void) {                                                                               \
        CU_TestInfo tests[] = {__VA_ARGS__, CU_TEST_INFO_NULL};                                    \
        return suite_run(__FILE__, tests);                                                         \
    }

/* Returns the exit status. */
int suite_run(const char *name, CU_TestInfo *tests);

/* The path of `file` in the folder that the environment variable `setting` names, to be freed with
 * g_free. Without the file it says that the test is skipped and returns NULL. */
char *suite_published_file(const char *setting, const char *file);

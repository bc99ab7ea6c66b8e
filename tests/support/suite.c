#include "support/suite.h"

#include <CUnit/Basic.h>
#include <glib.h>
#include <stdio.h>

int suite_run(const char *name, CU_TestInfo *tests) {
    CU_SuiteInfo suites[] = {{.pName = name, .pTests = tests}, CU_SUITE_INFO_NULL};
    if (CU_initialize_registry() != CUE_SUCCESS || CU_register_suites(suites) != CUE_SUCCESS) {
        return 1;
    }
    CU_basic_set_mode(CU_BRM_NORMAL);
    CU_basic_run_tests();
    unsigned failures = CU_get_number_of_failures();
    CU_cleanup_registry();
    return failures ? 1 : 0;
}

char *suite_published_file(const char *setting, const char *file) {
    const char *folder = g_getenv(setting);
    char *path = folder ? g_build_filename(folder, file, NULL) : NULL;
    if (path && g_file_test(path, G_FILE_TEST_EXISTS)) {
        return path;
    }
    printf("SKIPPED: set %s to a folder that holds %s\n", setting, file);
    g_free(path);
    return NULL;
}

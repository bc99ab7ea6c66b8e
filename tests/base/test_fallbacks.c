#include "base/fallbacks.h"
#include "support/suite.h"

static const char TEXT[] = "a.b.\xe9";

static void memrchr_finds_the_last_within_the_size(void) {
    CU_ASSERT_PTR_EQUAL(fallback_memrchr(TEXT, '.', 5), TEXT + 3);
    CU_ASSERT_PTR_EQUAL(fallback_memrchr(TEXT, '.', 3), TEXT + 1);
    CU_ASSERT_PTR_EQUAL(fallback_memrchr(TEXT, 'a', 5), TEXT);
    CU_ASSERT_PTR_EQUAL(fallback_memrchr(TEXT, '\xe9', 5), TEXT + 4);
    CU_ASSERT_PTR_NULL(fallback_memrchr(TEXT, 'a', 0));
}

static void strchrnul_finds_the_first_or_the_end(void) {
    CU_ASSERT_PTR_EQUAL(fallback_strchrnul(TEXT, '.'), TEXT + 1);
    CU_ASSERT_PTR_EQUAL(fallback_strchrnul(TEXT, 'x'), TEXT + 5);
    CU_ASSERT_PTR_EQUAL(fallback_strchrnul(TEXT, 0), TEXT + 5);
}

TEST_SUITE(TEST(memrchr_finds_the_last_within_the_size), TEST(strchrnul_finds_the_first_or_the_end))

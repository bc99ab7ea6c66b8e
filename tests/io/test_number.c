#include "base/random.h"
#include "io/number.h"
#include "support/suite.h"

#include <glib.h>
#include <math.h>
#include <stdbool.h>
#include <string.h>

static bool reads_like_strtod(const char *text) {
    char *expected_end = NULL;
    double expected = g_ascii_strtod(text, &expected_end);
    double value = NAN;
    return number_parse(text, '.', &value) == expected_end && value == expected;
}

static void hard_cases_round_correctly(void) {
    static const char *const texts[] = {"9007199254740993",
                                        "9007199254740995",
                                        "9007199254740993.001",
                                        "18446744073709551617",
                                        "0.00000000000000000000001",
                                        "1e23",
                                        "4.9e-324",
                                        "1e-99999999999999999999",
                                        "1e400",
                                        "-0",
                                        "5.",
                                        ".5e+1x",
                                        "1e",
                                        "1e+",
                                        "0000000000000000000000012.5"};
    for (size_t i = 0; i < G_N_ELEMENTS(texts); i++) {
        CU_ASSERT_TRUE(reads_like_strtod(texts[i]));
    }
}

static void random_digits_round_correctly(void) {
    Random random = {1};
    int wrong = 0;
    for (int i = 0; i < 200000; i++) {
        char text[64];
        uint64_t digits = random_next(&random);
        digits >>= i % 2 ? 1 : random_below(&random, 64);
        g_snprintf(text, sizeof text, "%" G_GUINT64_FORMAT "e%d", digits,
                   (int)random_below(&random, 50) - 25);
        wrong += !reads_like_strtod(text);
    }
    CU_ASSERT_EQUAL(wrong, 0);
}

static void words_are_not_numbers(void) {
    static const char *const texts[] = {"", "-", ".", "e5", "nan", "inf", " 1", "--1"};
    double value = 0;
    int64_t whole = 0;
    for (size_t i = 0; i < G_N_ELEMENTS(texts); i++) {
        CU_ASSERT_PTR_NULL(number_parse(texts[i], '.', &value));
        CU_ASSERT_PTR_NULL(number_parse_integer(texts[i], &whole));
    }
    CU_ASSERT_PTR_NULL(number_parse_integer("9999999999999999999", &whole));
}

static void formatted_numbers_read_back(void) {
    char text[NUMBER_TEXT_SIZE];
    number_format(text, -0.05);
    CU_ASSERT_STRING_EQUAL(text, "-0.05");
    number_format_integer(text, INT64_MIN);
    CU_ASSERT_STRING_EQUAL(text, "-9223372036854775808");
    Random random = {2};
    int wrong = 0;
    for (int i = 0; i < 20000; i++) {
        double value = random_unit(&random) - 0.5;
        value = i % 2 ? ldexp(value, i % 200 - 100) : round(value * 1e9) / pow(10, i % 24);
        const char *end = number_format(text, value);
        wrong += g_ascii_strtod(text, NULL) != value || end != text + strlen(text);
    }
    CU_ASSERT_EQUAL(wrong, 0);
}

TEST_SUITE(TEST(hard_cases_round_correctly), TEST(random_digits_round_correctly),
           TEST(words_are_not_numbers), TEST(formatted_numbers_read_back))

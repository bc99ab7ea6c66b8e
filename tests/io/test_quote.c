#include "base/random.h"
#include "io/csv.h"
#include "io/quote.h"
#include "support/suite.h"

#include <string.h>

/* A separator of 0 asks for JSON. */
static char *quoted(const char *text, char separator) {
    char *result = NULL;
    size_t size = 0;
    FILE *stream = open_memstream(&result, &size);
    if (separator) {
        quote_csv(stream, text, separator);
    } else {
        quote_json(stream, text);
    }
    fclose(stream);
    return result;
}

static void expect(const char *text, char separator, const char *expected) {
    g_autofree char *result = quoted(text, separator);
    CU_ASSERT_STRING_EQUAL(result, expected);
}

static void formulas_stay_text_and_numbers_stay_numbers(void) {
    expect("=SUM(A1)", ',', "'=SUM(A1)");
    expect("-2+3", ',', "'-2+3");
    expect("@a", ',', "'@a");
    expect(" =1", ',', "\"' =1\"");
    expect("-1.5e-3", ',', "-1.5e-3");
    expect("-1.234,5", ';', "-1.234,5");
}

static void json_is_escaped(void) {
    expect("a\"\\\n</b>é\xff", 0, "\"a\\\"\\\\\\u000a\\u003c/b\\u003eé\xef\xbf\xbd\"");
}

static void xml_is_escaped(void) {
    g_autofree char *text = NULL;
    size_t size = 0;
    FILE *stream = open_memstream(&text, &size);
    quote_xml(stream, "]]>&<\"\n\r\x01é\xff\xef\xbf\xbf|");
    quote_xml_attribute(stream, "a\"<\t\n");
    fclose(stream);
    CU_ASSERT_STRING_EQUAL(text, "]]&gt;&amp;&lt;\"\n&#13;\uFFFDé\uFFFD\uFFFD|"
                                 "\"a&quot;&lt;&#9;&#10;\"");
}

static void printable_text_has_no_controls(void) {
    g_autofree char *text = quote_printable("a\x1b\n\xc2\x9b\xef\xbf\xbf"
                                            "é\xff");
    CU_ASSERT_STRING_EQUAL(text, "a    é\xef\xbf\xbd");
}

static void any_field_splits_back(void) {
    Random random = {4};
    for (int round = 0; round < 3000; round++) {
        char separator = ",;\t"[round % 3];
        char text[8] = {0};
        for (int i = 0; i < round % 8; i++) {
            text[i] = "a,; \"\n\t"[random_below(&random, i ? 7 : 6)];
        }
        g_autofree char *field = quoted(text, separator);
        g_autofree char *record = g_strdup_printf("%s%c%s\nnext", field, separator, field);
        CsvField fields[2];
        size_t count = 0;
        const char *next = csv_split(record, separator, fields, 2, &count);
        CU_ASSERT_TRUE_FATAL(g_strcmp0(next, "next") == 0 && count == 2);
        g_autofree char *value = csv_value(fields[1]);
        CU_ASSERT_STRING_EQUAL(value, text);
    }
}

TEST_SUITE(TEST(formulas_stay_text_and_numbers_stay_numbers), TEST(json_is_escaped),
           TEST(xml_is_escaped), TEST(printable_text_has_no_controls), TEST(any_field_splits_back))

#include "cli/json.h"

#include "io/number.h"
#include "io/quote.h"

#include <inttypes.h>
#include <math.h>

Json json_begin(FILE *stream) {
    fputc('{', stream);
    return (Json){.stream = stream, .depth = 1};
}

static FILE *start_member(Json *json, const char *key) {
    fprintf(json->stream, "%s\"%s\": ", json->has_members ? ", " : "", key);
    json->has_members = true;
    return json->stream;
}

void json_open(Json *json, const char *key) {
    fputc('{', start_member(json, key));
    json->has_members = false;
    json->depth++;
}

void json_close(Json *json) {
    fputs(--json->depth ? "}" : "}\n", json->stream);
    json->has_members = true;
}

void json_null(Json *json, const char *key) {
    fputs("null", start_member(json, key));
}

void json_bool(Json *json, const char *key, bool value) {
    fputs(value ? "true" : "false", start_member(json, key));
}

void json_count(Json *json, const char *key, uint64_t value) {
    fprintf(start_member(json, key), "%" PRIu64, value);
}

void json_text(Json *json, const char *key, const char *text) {
    if (text) {
        quote_json(start_member(json, key), text);
    } else {
        json_null(json, key);
    }
}

void json_real(Json *json, const char *key, double value) {
    char text[NUMBER_TEXT_SIZE] = "null";
    if (isfinite(value)) {
        number_format(text, value);
    }
    fputs(text, start_member(json, key));
}

void json_length(Json *json, const char *key, Metric metric, long double length) {
    if (metric_is_rounded(metric)) {
        json_count(json, key, (uint64_t)length);
    } else {
        json_real(json, key, (double)length);
    }
}

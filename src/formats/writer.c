#include "formats/writer.h"

#include "io/number.h"

void writer_points(FILE *stream, const Instance *instance, const uint32_t *order, char separator) {
    for (uint32_t i = 0; i < instance->count; i++) {
        if (order && instance->points && i + WRITER_LOOK_AHEAD < instance->count) {
            __builtin_prefetch(&instance->points[order[i + WRITER_LOOK_AHEAD]]);
        }
        uint32_t city = order ? order[i] : i;
        char line[4 * NUMBER_TEXT_SIZE];
        char *end = number_format_integer(line, instance_id(instance, city));
        if (instance->points) {
            *end++ = separator;
            end = number_format(end, instance->points[city].x);
            *end++ = separator;
            end = number_format(end, instance->points[city].y);
        }
        if (instance->heights) {
            *end++ = separator;
            end = number_format(end, instance->heights[city]);
        }
        *end++ = '\n';
        fwrite_unlocked(line, 1, (size_t)(end - line), stream);
    }
}

#include "cli/options/file_options.h"

#include "cli/terminal.h"

const OptionGroup input_option_group = {
    "Reading the cities",
    (const Option[]){
        {"metric",
         "EUCLIDEAN|GREAT_CIRCLE|EUC_2D|CEIL_2D|ATT|GEO|MAN_2D|MAX_2D|GEOM|EUC_3D|MAN_3D|MAX_3D|"
         "EXPLICIT",
         "measure by this and not by what the file says: unrounded, in kilometres, or as TSPLIB "
         "does",
         0},
        {"columns", "X,Y[,LABEL]",
         "the columns of a table to use, by name or by number from 1; X,Y,Z for a metric in space, "
         "or one column that holds all the coordinates",
         0},
        {"encoding", "NAME", "the file's text encoding, by any name that iconv knows", 0},
        {"decimal", "point|comma", "the decimal mark, where the file leaves it in doubt", 0},
        {0},
    },
};

const OptionGroup picture_option_group = {
    "Pictures",
    (const Option[]){
        {"png", "FILE", "draw a PNG picture", 0},
        {"svg", "FILE", "draw an SVG picture", 0},
        {"pdf", "FILE", "draw a PDF picture", 0},
        {"size", "PIXELS",
         "the picture's longer side, " G_STRINGIFY(PICTURE_MIN_SIDE) " to " G_STRINGIFY(
             PICTURE_MAX_SIDE),
         0},
        {0},
    },
};

ReadOptions input_options_read(const Arguments *arguments) {
    return (ReadOptions){
        .metric = arguments_text(arguments, "metric"),
        .columns = arguments_text(arguments, "columns"),
        .encoding = arguments_text(arguments, "encoding"),
        .decimal = arguments_text(arguments, "decimal"),
    };
}

bool input_options_load(const Arguments *arguments, const char *path, Instance *instance,
                        GError **error) {
    ReadOptions options = input_options_read(arguments);
    return instance_read(path, &options, &(Control){.warn = terminal_warn}, instance, error);
}

bool input_options_load_tours(const Arguments *arguments, const char *path,
                              const Instance *instance, Tours *tours, GError **error) {
    bool ok = tours_read(path, instance, tours, error);
    tours->open = tours->open || arguments_given(arguments, "open");
    return ok;
}

uint32_t *input_options_load_tour(const Arguments *arguments, const char *path,
                                  const Instance *instance, bool *open, GError **error) {
    Tours tours;
    if (input_options_load_tours(arguments, path, instance, &tours, error) && tours.count > 1) {
        size_t count = tours.count;
        size_t place = tours_keep_shortest(&tours, instance);
        terminal_say("%s holds %zu tours; the shortest, number %zu, is used", input_path_name(path),
                     count, place + 1);
    }
    *open = tours.open;
    return tours.cities;
}

bool input_options_check_paths(const char *cities_path, const char *tour_path, GError **error) {
    if (g_str_equal(cities_path, "-") && g_strcmp0(tour_path, "-") == 0) {
        return FAIL(error, ERROR_USAGE, "the cities and the tour cannot share standard input");
    }
    return true;
}

bool picture_options_read(const Arguments *arguments, PictureRequest *request, GError **error) {
    *request = (PictureRequest){.paths = {
                                    [PICTURE_PNG] = arguments_text(arguments, "png"),
                                    [PICTURE_SVG] = arguments_text(arguments, "svg"),
                                    [PICTURE_PDF] = arguments_text(arguments, "pdf"),
                                }};
    return arguments_unsigned(arguments, "size", PICTURE_MIN_SIDE, PICTURE_MAX_SIDE, &request->size,
                              error);
}

unsigned picture_request_count(const PictureRequest *request) {
    unsigned count = 0;
    for (int format = 0; format < PICTURE_FORMATS; format++) {
        count += request->paths[format] != NULL;
    }
    return count;
}

bool picture_request_draw(const PictureRequest *request, const Map *map, GError **error) {
    for (int format = 0; format < PICTURE_FORMATS; format++) {
        const char *path = request->paths[format];
        if (path && !map_write(path, (PictureFormat)format, map, error)) {
            return false;
        }
    }
    return true;
}

/* Fitted to measurements. The first marks are dear, because they are long and drawn in full detail;
 * the DP's layers hold a dozen more for each city. */
double picture_request_seconds(const PictureRequest *request, const Map *map) {
    const double per_mark[PICTURE_FORMATS] = {
        [PICTURE_PNG] = 4e-7, [PICTURE_SVG] = 6e-7, [PICTURE_PDF] = 2e-6};
    double marks = (map->layers & LAYERS_OF_DP ? 13.0 : 1.0) * map->instance->count;
    double side = map_size(map);
    double seconds = request->paths[PICTURE_PNG] ? 3e-8 * side * side : 0;
    for (int format = 0; format < PICTURE_FORMATS; format++) {
        if (request->paths[format]) {
            seconds += 0.015 + MIN(7e-6 * marks, 0.2) + per_mark[format] * marks;
        }
    }
    return seconds;
}

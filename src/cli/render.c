#include "cli/commands.h"
#include "cli/options/file_options.h"
#include "cli/outputs.h"
#include "formats/excellon/drill.h"
#include "io/output.h"

static const OptionGroup drawing_group = {
    "What to draw",
    (const Option[]){
        {"tour", "FILE", "the tour, as solve writes it or as a list of ids", 0},
        {"open", NULL, "leave out the edge back to the first city", 0},
        {"show", "LAYERS", "any of cities,tour (default both)", 0},
        {0},
    },
};

static bool read_layers(const Arguments *arguments, unsigned *layers, GError **error) {
    const char *text = arguments_text(arguments, "show");
    if (text && !map_layers_parse(text, layers, error)) {
        return false;
    }
    if (*layers & ~(unsigned)LAYERS_DEFAULT) {
        return FAIL(
            error, ERROR_USAGE,
            "render shows cities and tour; only a solve can show cells, portals, path and edges");
    }
    if (*layers == LAYER_TOUR && !arguments_given(arguments, "tour")) {
        return FAIL(error, ERROR_USAGE, "--show tour needs --tour");
    }
    return true;
}

static bool read_pictures(const Arguments *arguments, PictureRequest *pictures, GError **error) {
    const char *inputs[] = {arguments_files(arguments)[0], arguments_text(arguments, "tour")};
    if (!picture_options_read(arguments, pictures, error)) {
        return false;
    }
    if (!picture_request_count(pictures)) {
        return FAIL(error, ERROR_USAGE, "render needs --png, --svg or --pdf");
    }
    return input_options_check_paths(inputs[0], inputs[1], error) &&
           output_check(pictures->paths, PICTURE_FORMATS, inputs, G_N_ELEMENTS(inputs), error);
}

static bool run(const Arguments *arguments, GError **error) {
    PictureRequest pictures;
    Instance instance;
    Map map = {.instance = &instance};
    if (!read_layers(arguments, &map.layers, error) ||
        !read_pictures(arguments, &pictures, error) ||
        !input_options_load(arguments, arguments_files(arguments)[0], &instance, error)) {
        return false;
    }
    const char *path = arguments_text(arguments, "tour");
    g_autofree uint32_t *tour =
        path ? input_options_load_tour(arguments, path, &instance, &map.open, error) : NULL;
    map.tour = tour;
    map.size = pictures.size;
    map.open |= drill_of(&instance) != NULL; /* as solve draws it */
    bool done = (tour || !path) && outputs_check_drawable(&pictures, &instance, error) &&
                outputs_draw(&pictures, &map, error);
    instance_clear(&instance);
    return done;
}

const Command command_render = {
    .name = "render",
    .summary = "draw cities and a stored tour without solving",
    .usage = "[options] FILE",
    .description = "Draws the cities in FILE, and a tour of them if one is given. A matrix can be "
                   "drawn only if it has a DISPLAY_DATA_SECTION.",
    .examples = "# Look at the cities\n"
                "a100 render --png cities.png cities.tsp\n"
                "# Draw a stored tour as one line, for a paper\n"
                "a100 render --tour best.tour --show tour --pdf tour.pdf cities.tsp\n"
                "# The path of the drill, in a file's own order\n"
                "a100 render --tour board.drl --png path.png board.drl\n",
    .groups = (const OptionGroup *const[]){&drawing_group, &picture_option_group,
                                           &input_option_group, NULL},
    .min_files = 1,
    .max_files = 1,
    .run = run,
};

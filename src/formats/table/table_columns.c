/* Chooses the columns of coordinates, ids and labels: from --columns, from the header's names, or
 * from which columns hold numbers. Where two choices are as good it asks for --columns. */
#include "formats/table/table_file.h"

#include "formats/cell/column_name.h"
#include "formats/like_degrees.h"
#include "io/number.h"

#include <string.h>

enum { MAX_LISTED_NAMES = 20, MAX_TWIN_DISTANCE = 8, MAX_PLAIN_NUMBERS = 6 };

/* The best columns for one role. */
typedef struct {
    int rank; /* 0 for none, 1 by a word, 2 by the whole name */
    int column, rival;
} Claim;

static void claim(Claim *claims, Meaning meaning, int column) {
    Claim *best = &claims[meaning.role];
    if (1 + meaning.whole > best->rank) {
        *best = (Claim){1 + meaning.whole, column, NO_COLUMN};
    } else if (1 + meaning.whole == best->rank) {
        best->rival = column;
    }
}

static void clear_claims(Claim claims[ROLE_COUNT]) {
    for (int role = 0; role < ROLE_COUNT; role++) {
        claims[role] = (Claim){0, NO_COLUMN, NO_COLUMN};
    }
}

static int pair_rank(const Claim *claims, Role first, Role second) {
    return MIN(claims[first].rank, claims[second].rank);
}

/* The exact spelling comes first: R writes tables with both X and x. */
static int find_name(char *const *names, const char *wanted) {
    int found = NO_COLUMN;
    for (int i = 0; names[i]; i++) {
        if (strcmp(names[i], wanted) == 0) {
            return i;
        }
        found = found == NO_COLUMN && column_name_matches(names[i], wanted) ? i : found;
    }
    return found;
}

bool table_names_coordinates(const Table *table, const Record *record) {
    size_t numbers = table_numeric_fields(record);
    char **wanted = table->wanted;
    /* A row may have such words among its labels; names of other columns are seldom numbers. */
    if (record->filled < 2 || numbers >= record->filled ||
        (numbers >= 2 && !wanted && record->start != table->rows->text)) {
        return false;
    }
    g_autoptr(GPtrArray) values = g_ptr_array_new_with_free_func(g_free);
    Claim claims[ROLE_COUNT];
    clear_claims(claims);
    for (size_t i = 0; i < record->filled; i++) {
        g_ptr_array_add(values, csv_value(record->fields[i]));
        claim(claims, column_name_meaning(values->pdata[i]), (int)i);
    }
    g_ptr_array_add(values, NULL);
    char **names = (char **)values->pdata;
    bool has_wanted = wanted && !g_ascii_isdigit(*wanted[0]) &&
                      find_name(names, wanted[0]) != NO_COLUMN &&
                      find_name(names, wanted[1]) != NO_COLUMN;
    int rank =
        MAX(pair_rank(claims, ROLE_X, ROLE_Y), pair_rank(claims, ROLE_LATITUDE, ROLE_LONGITUDE));
    return has_wanted ||
           (rank > 0 && (numbers < 2 || (rank == 2 && record->start == table->rows->text)));
}

static bool claims_coordinates(const Claim *claims) {
    return pair_rank(claims, ROLE_X, ROLE_Y) || pair_rank(claims, ROLE_LATITUDE, ROLE_LONGITUDE);
}

/* Names such as INTPTLAT and INTPTLONG, which hold no word that is known. */
static void claim_twin_names(Table *table, Claim *claims) {
    char **names = table->rows->names;
    int width = (int)table->rows->width;
    for (int a = 0; a < width; a++) {
        for (int b = MAX(a - MAX_TWIN_DISTANCE, 0); b < MIN(a + MAX_TWIN_DISTANCE, width); b++) {
            if (table->contents[a].numeric && column_names_are_angles(names[a], names[b])) {
                table->contents[a].role = ROLE_LATITUDE;
                table->contents[b].role = ROLE_LONGITUDE;
                claim(claims, (Meaning){ROLE_LATITUDE, false}, a);
                claim(claims, (Meaning){ROLE_LONGITUDE, false}, b);
            }
        }
    }
}

static void claim_roles(Table *table, Claim claims[ROLE_COUNT]) {
    clear_claims(claims);
    for (int i = 0; table->header.start && (size_t)i < table->rows->width; i++) {
        if (!table_is_angle_part(table, i) && !table->contents[i].paired) {
            Meaning meaning = column_name_meaning(table->rows->names[i]);
            table->contents[i].role = meaning.role;
            claim(claims, meaning, i);
        }
    }
    if (!claims_coordinates(claims)) {
        claims[ROLE_LATITUDE].rank = claims[ROLE_LONGITUDE].rank = 0;
        claim_twin_names(table, claims);
    }
}

static char *list_columns(const Table *table) {
    const Rows *rows = table->rows;
    GString *list = g_string_new(NULL);
    g_string_printf(list, "1 to %zu", rows->width);
    for (size_t i = 0; table->header.start && i < MIN(rows->width, MAX_LISTED_NAMES); i++) {
        g_string_append_printf(list, ", '%.40s'", rows->names[i]);
    }
    return g_string_free(list, FALSE);
}

static bool find_wanted(const Table *table, const char *wanted, int *column, GError **error) {
    int64_t number = 0;
    const char *end = number_parse_integer(wanted, &number);
    *column = end && !*end && number >= 1 && (size_t)number <= table->rows->width ? (int)number - 1
              : table->header.start ? find_name(table->rows->names, wanted)
                                    : NO_COLUMN;
    if (*column != NO_COLUMN) {
        return true;
    }
    g_autofree char *accepted = list_columns(table);
    lines_set_error(lines_name(table->reader->lines), 0, error, "no column '%s'; accepted: %s",
                    wanted, accepted);
    if (error) {
        (*error)->code = ERROR_USAGE;
    }
    return false;
}

static bool choose_wanted(const Table *table, Columns *columns, GError **error) {
    char **wanted = table->wanted;
    bool solid = metric_is_3d(table->instance->metric);
    const char *label = wanted[2 + solid];
    int *z = &table->rows->z_column;
    if (!find_wanted(table, wanted[0], &columns->x, error) ||
        !find_wanted(table, wanted[1], &columns->y, error) ||
        (solid && !find_wanted(table, wanted[2], z, error)) ||
        (label && !find_wanted(table, label, &columns->label, error))) {
        return false;
    }
    bool shared = columns->x == columns->y || (solid && (*z == columns->x || *z == columns->y));
    return !shared || (columns->x == columns->y && table->contents[columns->x].pairs > 0) ||
           FAIL(error, ERROR_USAGE,
                "--columns names the same column for two coordinates, but its cells hold no "
                "pairs; give %s",
                solid ? "X,Y,Z or X,Y,Z,LABEL" : "X,Y or X,Y,LABEL");
}

static bool choose_height(const Table *table, Claim z, bool flat, GError **error) {
    Metric metric = table->instance->metric;
    if (metric_is_3d(metric)) {
        table->rows->z_column = z.column;
        return (flat && z.rank > 0 && z.rival == NO_COLUMN) ||
               TABLE_FAIL(table, table->header.start, error,
                          "the metric %s needs one column each named x, y and z",
                          metric_name(metric));
    }
    if (flat && z.rank > 0 && table->contents[z.column].numeric) {
        reader_warn(table->reader, 0,
                    "the column '%.40s' is left out of the distances; --metric EUC_3D counts it",
                    table->rows->names[z.column]);
    }
    return true;
}

static bool choose_named(const Table *table, const Claim *claims, Columns *columns,
                         GError **error) {
    int flat = pair_rank(claims, ROLE_X, ROLE_Y);
    int round = pair_rank(claims, ROLE_LATITUDE, ROLE_LONGITUDE);
    Claim first = claims[round > flat ? ROLE_LATITUDE : ROLE_X];
    Claim second = claims[round > flat ? ROLE_LONGITUDE : ROLE_Y];
    Claim torn = first.rival != NO_COLUMN || flat == round ? first : second;
    torn.rival = flat == round ? claims[ROLE_LATITUDE].column : torn.rival;
    char **names = table->rows->names;
    if (torn.rival != NO_COLUMN) {
        return TABLE_FAIL(table, table->header.start, error,
                          "both '%.40s' and '%.40s' could be a coordinate; choose two columns with "
                          "--columns",
                          names[torn.column], names[torn.rival]);
    }
    columns->x = first.column;
    columns->y = second.column;
    return choose_height(table, claims[ROLE_Z], flat > round, error);
}

static bool choose_pair(const Table *table, Columns *columns, GError **error) {
    const Content *contents = table->contents;
    size_t numeric = 0;
    for (int i = 0; (size_t)i < table->rows->width; i++) {
        numeric += contents[i].numeric && !contents[i].counts && i != columns->id;
    }
    for (int i = 0; (size_t)i < table->rows->width; i++) {
        if (contents[i].shapes > contents[i].pairs) {
            return TABLE_FAIL(table, table->data, error,
                              "column %d holds lines or areas, but a city must be one point",
                              i + 1);
        }
        if (!contents[i].paired || (contents[i].vague_pairs == contents[i].pairs && numeric >= 2)) {
            continue;
        }
        if (columns->x != NO_COLUMN) {
            return TABLE_FAIL(table, table->data, error,
                              "columns %d and %d both hold pairs of coordinates; choose one with "
                              "--columns",
                              columns->x + 1, i + 1);
        }
        columns->x = columns->y = table->rows->z_column = i;
    }
    return true;
}

static bool lists_edges(const Rows *rows) {
    bool from = false;
    bool to = false;
    for (size_t i = 0; i < rows->width; i++) {
        from = from || column_name_has_word(rows->names[i], " from source origin ");
        to = to || column_name_has_word(rows->names[i], " to target destination dest ");
    }
    return from && to;
}

static bool runs_along_rows(Table *table, size_t numeric_columns) {
    Claim claims[ROLE_COUNT];
    clear_claims(claims);
    Record *row = &table->record;
    const char *text = table->data;
    for (int i = 0; table->sampled <= 4 && i < 4 && table_row(table, text, row); i++) {
        g_autofree char *name = csv_value(row->fields[0]);
        claim(claims, column_name_meaning(name), i);
        text = row->next;
    }
    return (numeric_columns > 2 && claims_coordinates(claims)) ||
           (table->sampled == 2 && numeric_columns > 3 && !metric_is_3d(table->instance->metric));
}

/* No two columns are suggested: they would be accepted, whatever they hold. */
static bool refuse_numbers(Table *table, size_t count, GError **error) {
    if (metric_is_3d(table->instance->metric)) {
        return TABLE_FAIL(table, table->data, error,
                          "%zu columns hold numbers, but the metric %s needs three: x, y and z",
                          count, metric_name(table->instance->metric));
    }
    if (count < 2) {
        return TABLE_FAIL(table, table->data, error,
                          "found no cities: two columns of numbers are needed, or a TSPLIB header");
    }
    bool square = count >= table->sampled && count <= table->sampled + 1;
    bool wide = count > MAX_PLAIN_NUMBERS && (!table->header.start || table->sampled < 2 * count);
    return TABLE_FAIL(
        table, table->data, error,
        "%zu columns hold numbers and none is named x, y, latitude or longitude; %s%s", count,
        square || wide ? "name the coordinates in a header, or for a matrix, which has as many "
                         "rows as columns, give --metric EXPLICIT"
                       : "if two of them are the coordinates, give --columns",
        count <= 4 ? "; for points in space give --metric EUC_3D"
        : count % 2 == 0 && !table->header.start
            ? "; for an instance on each line, x y x y ..., give --lines"
            : "");
}

/* "1 12,40" has two readings. */
static void notice_id_before_pair(const Table *table, const Columns *columns) {
    const Content *second = &table->contents[columns->y];
    if (table->contents[columns->x].counts && table->sampled > 2 &&
        second->pairs == table->sampled && !table->reader->decimal_mark) {
        reader_warn(table->reader, table_line(table, table->data),
                    "read as x and y with a decimal comma; if it is an id and then x,y, give "
                    "--decimal point");
    }
}

static bool choose_numeric(Table *table, Columns *columns, GError **error) {
    const Content *contents = table->contents;
    size_t axes = metric_is_3d(table->instance->metric) ? 3 : 2;
    int found[4] = {0};
    size_t count = 0;
    for (int i = 0; (size_t)i < table->rows->width; i++) {
        if (contents[i].numeric && i != columns->id) {
            found[MIN(count, 3)] = i;
            count++;
        }
    }
    if (lists_edges(table->rows)) {
        return TABLE_FAIL(table, table->header.start, error,
                          "this is a list of edges; coordinates or a matrix of lengths are needed");
    }
    if (runs_along_rows(table, count)) {
        return TABLE_FAIL(table, table->data, error,
                          "this looks like a row of x and a row of y; transpose it, so that each "
                          "city has a row");
    }
    bool numbered = found[0] == 0 && table->header.start && !*table->rows->names[0];
    size_t skip = count == axes + 1 && (contents[found[0]].counts || numbered);
    if (count != axes + skip) {
        return refuse_numbers(table, count, error);
    }
    columns->x = found[skip];
    columns->y = found[skip + 1];
    table->rows->z_column = found[skip + axes - 1];
    notice_id_before_pair(table, columns);
    if (table->header.start && !table->header_is_numbers) {
        reader_warn(
            table->reader, table_line(table, table->header.start),
            "the columns '%.40s' and '%.40s' are taken as the coordinates; --columns chooses",
            table->rows->names[columns->x], table->rows->names[columns->y]);
    }
    return true;
}

static bool choose_unnamed(Table *table, Columns *columns, GError **error) {
    return choose_pair(table, columns, error) &&
           (columns->x != NO_COLUMN || choose_numeric(table, columns, error));
}

static bool is_height(const Table *table, int column) {
    return metric_is_3d(table->instance->metric) && column == table->rows->z_column;
}

static bool is_spare(const Table *table, int column) {
    const Columns *columns = &table->rows->columns;
    return column != NO_COLUMN && column != columns->x && column != columns->y &&
           !is_height(table, column) && column != table->parts[0].hemisphere &&
           column != table->parts[1].hemisphere;
}

static void choose_id_and_label(const Table *table, const Claim *claims, Columns *columns) {
    const Content *contents = table->contents;
    if (!is_spare(table, columns->id)) {
        bool unnamed_first = !*table->rows->names[0] || contents[0].counts;
        columns->id = unnamed_first && is_spare(table, 0) && contents[0].numeric ? 0 : NO_COLUMN;
    }
    if (columns->label == NO_COLUMN && is_spare(table, claims[ROLE_LABEL].column)) {
        columns->label = claims[ROLE_LABEL].column;
    }
    for (int i = 0; columns->label == NO_COLUMN && (size_t)i < table->rows->width; i++) {
        columns->label = is_spare(table, i) && !contents[i].numeric ? i : NO_COLUMN;
    }
}

static const char *made_up_name(const Table *table, int column) {
    const Columns *columns = &table->rows->columns;
    bool degrees = metric_takes_degrees(table->instance->metric);
    if (column == table->parts[0].hemisphere || column == table->parts[1].hemisphere) {
        return "hemisphere";
    }
    if (column == columns->x) {
        return column == columns->y ? "coordinates" : degrees ? "latitude" : "x";
    }
    return column == columns->y       ? (degrees ? "longitude" : "y")
           : is_height(table, column) ? "z"
           : column == columns->id    ? "id"
           : column == columns->label ? "label"
                                      : NULL;
}

static void make_up_names(const Table *table) {
    Rows *rows = table->rows;
    for (int i = 0; (size_t)i < rows->width; i++) {
        const char *name = made_up_name(table, i);
        g_free(rows->names[i]);
        rows->names[i] = name ? g_strdup(name) : g_strdup_printf("column%d", i + 1);
    }
}

bool table_find_columns(Table *table, GError **error) {
    table->sampled = table_sample(table, table->data, table->rows->width, table->contents);
    Claim claims[ROLE_COUNT];
    claim_roles(table, claims);
    Columns *columns = &table->rows->columns;
    /* "zone id" further right is more likely a group's id than the city's. */
    bool has_id = claims[ROLE_ID].rank == 2 || claims[ROLE_ID].column == 0;
    *columns =
        (Columns){NO_COLUMN, NO_COLUMN, has_id ? claims[ROLE_ID].column : NO_COLUMN, NO_COLUMN};
    if (!(table->wanted                ? choose_wanted(table, columns, error)
          : claims_coordinates(claims) ? choose_named(table, claims, columns, error)
                                       : choose_unnamed(table, columns, error))) {
        return false;
    }
    if (table->header_in_comment && table->contents[0].counts && columns->x == 0 &&
        table->rows->width > 2) {
        reader_warn(table->reader, table_line(table, table->header.start),
                    "this comment is taken as the header, though its x counts like an id; "
                    "--columns chooses");
    }
    table_choose_metric(table);
    choose_id_and_label(table, claims, columns);
    if (!table->header.start) {
        make_up_names(table);
    }
    return true;
}

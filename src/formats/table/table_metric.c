/* Decides whether the chosen columns are a plane or the globe, which of them comes first, and where
 * the rest of an angle stands. A geographic point has its latitude first, but on a flat map the
 * longitude is x. */
#include "formats/table/table_file.h"

#include "formats/cell/cell_pair.h"
#include "formats/like_degrees.h"

#include <math.h>
#include <string.h>

static bool has_word(const Table *table, int column, const char *list) {
    return column >= 0 && (size_t)column < table->rows->width &&
           column_name_has_word(table->rows->names[column], list);
}

static bool holds_minutes(const Table *table, int column) {
    return has_word(table, column, " m min mins minute minutes ") &&
           has_word(table, column - 1, " d deg degree degrees ");
}

static bool holds_seconds(const Table *table, int column) {
    return has_word(table, column, " s sec secs second seconds ") &&
           holds_minutes(table, column - 1);
}

/* Axis 0 is north and south. */
static bool holds_hemispheres(const Table *table, int column, int axis) {
    if (column < 0 || (size_t)column >= table->rows->width) {
        return false;
    }
    const Content *content = &table->contents[column];
    return content->letters[axis] > 0 &&
           content->letters[axis] == content->texts + content->numbers;
}

bool table_holds_quadrants(const Table *table, int column) {
    const Content *content = &table->contents[column];
    return content->quadrants > 0 && content->quadrants == content->texts + content->numbers;
}

bool table_is_angle_part(const Table *table, int column) {
    return holds_hemispheres(table, column, 0) || holds_hemispheres(table, column, 1) ||
           holds_minutes(table, column) || holds_seconds(table, column);
}

static bool has_hemispheres(const Table *table, int axis) {
    for (int i = 0; (size_t)i < table->rows->width; i++) {
        if (holds_hemispheres(table, i, axis)) {
            return true;
        }
    }
    return false;
}

/* One column of N may mean "no", and one of W a bus's direction. So it needs a name that says what
 * it is, or else the other angle must have its hemispheres too. */
static int find_hemispheres(const Table *table, int first, int last, int axis) {
    bool both = !table->header.start || has_hemispheres(table, !axis);
    if (both && holds_hemispheres(table, last + 1, axis)) {
        return last + 1;
    }
    if (both && holds_hemispheres(table, first - 1, axis)) {
        return first - 1;
    }
    for (int i = 0; (size_t)i < table->rows->width; i++) {
        if (holds_hemispheres(table, i, axis) &&
            (!table->header.start || holds_hemispheres(table, i - 1, !axis) ||
             holds_hemispheres(table, i + 1, !axis) ||
             has_word(table, i,
                      " ns ew n e hem hemi hemisphere lat latitude lon long lng longitude "))) {
            return i;
        }
        /* Without such a name, SW may be a wind or a part of a town. */
        if (table_holds_quadrants(table, i) &&
            has_word(table, i, " hem hemi hemisphere hemispheres nsew ")) {
            return i;
        }
    }
    return NO_COLUMN;
}

static AngleParts find_parts(const Table *table, int column, int axis) {
    AngleParts parts = {holds_minutes(table, column + 1) ? column + 1 : NO_COLUMN,
                        holds_seconds(table, column + 2) ? column + 2 : NO_COLUMN, NO_COLUMN};
    int last = MAX(column, MAX(parts.minutes, parts.seconds));
    parts.hemisphere = find_hemispheres(table, column, last, axis);
    return parts;
}

/* The first angle as hemispheres show it, in the columns' cells or beside both columns. */
static Role first_angle_by_letters(const Table *table, int x, int y) {
    const Content *contents = table->contents;
    for (int axis = 0; axis < 2; axis++) {
        if ((contents[x].angles[axis] && contents[y].angles[!axis]) ||
            (holds_hemispheres(table, x + 1, axis) && holds_hemispheres(table, y + 1, !axis)) ||
            (holds_hemispheres(table, x - 1, axis) && holds_hemispheres(table, y - 1, !axis))) {
            return axis ? ROLE_LONGITUDE : ROLE_LATITUDE;
        }
    }
    return ROLE_NONE;
}

static Role first_angle(const Table *table, int x, int y) {
    const Content *first = &table->contents[x];
    const Content *second = &table->contents[y];
    if ((first->role == ROLE_LATITUDE && second->role == ROLE_LONGITUDE) ||
        (first->role == ROLE_LONGITUDE && second->role == ROLE_LATITUDE)) {
        return first->role;
    }
    if (first->largest > 360 || second->largest > 360) {
        return ROLE_NONE;
    }
    Role lettered = first_angle_by_letters(table, x, y);
    const Content *latitude = table->title_angle == ROLE_LATITUDE ? first : second;
    return lettered != ROLE_NONE || latitude->largest > 90 ? lettered : table->title_angle;
}

/* A unit, or the words of a circuit board or a map grid. */
static bool header_shows_a_plane(const Table *table) {
    const char *name = table->rows->names[table->rows->columns.x];
    bool found = strpbrk(name, "([") && !strstr(name, "deg") && !strstr(name, "°");
    for (int i = 0; !found && (size_t)i < table->rows->width; i++) {
        found = has_word(table, i,
                         " mm mil px easting designator footprint rot rotation drill diameter ");
    }
    return found;
}

static void choose_for_columns(Table *table) {
    Columns *columns = &table->rows->columns;
    Role first = first_angle(table, columns->x, columns->y);
    bool named = first != ROLE_NONE;
    Metric *metric = &table->instance->metric;
    if (!table->reader->metric_given) {
        *metric = named ? METRIC_GREAT_CIRCLE : METRIC_EUCLIDEAN;
        table->may_be_degrees = !named && !header_shows_a_plane(table);
    }
    bool degrees = metric_takes_degrees(*metric);
    Role role = table->contents[columns->x].role;
    bool x_is_east =
        degrees && !named && role == ROLE_X && table->contents[columns->y].role == ROLE_Y;
    bool reversed = metric_is_geographic(*metric) ? first == ROLE_LONGITUDE || x_is_east
                                                  : first == ROLE_LATITUDE && role == ROLE_LATITUDE;
    /* A tour in the instance's own table is read from the same columns. */
    if (reversed && !table->reader->known_separator) {
        *columns = (Columns){columns->y, columns->x, columns->id, columns->label};
    }
    if (degrees && (x_is_east || ((!named || table->title_angle) && !table->wanted))) {
        reader_warn(table->reader, 0, "column %d is taken as the latitude and %d as the longitude",
                    columns->x + 1, columns->y + 1);
    }
    if (degrees) {
        table->parts[0] = find_parts(table, columns->x, 0);
        table->parts[1] = find_parts(table, columns->y, 1);
    }
}

/* What all the pairs of a column have in common. */
typedef struct {
    CellPair first;
    double largest[2];
    bool fractions;
    bool past_pole; /* the first value of a pair that does not show its own order */
} Pairs;

static Pairs survey_pairs(Table *table, size_t column) {
    Pairs pairs = {0};
    Record *row = &table->ahead;
    for (const char *text = table->data; table_row(table, text, row); text = row->next) {
        CellPair pair;
        if (column < row->count && cell_pair(row->fields[column], &pair)) {
            pairs.first = pairs.first.count ? pairs.first : pair;
            bool plain = pair.form == PAIR_BARE || pair.form == PAIR_BRACKETS;
            pairs.past_pole = pairs.past_pole || (plain && fabs(pair.values[0]) > 90);
            for (size_t i = 0; i < 2; i++) {
                pairs.largest[i] = MAX(pairs.largest[i], fabs(pair.values[i]));
                pairs.fractions = pairs.fractions || pair.values[i] != floor(pair.values[i]);
            }
        }
    }
    return pairs;
}

/* EPSG numbers its systems of latitude and longitude from 4000 to 4999. */
static bool pairs_are_degrees(const Table *table, const Pairs *pairs, Role named,
                              bool longitude_first) {
    const CellPair *first = &pairs->first;
    if (first->srid) {
        return first->srid / 1000 == 4;
    }
    if (first->form == PAIR_ANGLES || named != ROLE_NONE) {
        return true;
    }
    return (table->header.start || first->form == PAIR_GEOMETRY) && pairs->fractions &&
           pairs->largest[longitude_first] <= 90 && pairs->largest[!longitude_first] <= 180 &&
           MAX(pairs->largest[0], pairs->largest[1]) > 1 &&
           !has_word(table, table->rows->columns.x, " x xy xyz ") && !header_shows_a_plane(table);
}

static void choose_for_pairs(Table *table) {
    int column = table->rows->columns.x;
    Pairs pairs = survey_pairs(table, (size_t)column);
    PairForm form = pairs.first.form;
    Role named = column_name_first_angle(table->rows->names[column]);
    bool longitude_first = named == ROLE_LONGITUDE || (named == ROLE_NONE && pairs.past_pole);
    Metric *metric = &table->instance->metric;
    bool given = table->reader->metric_given;
    if (!given) {
        bool degrees =
            pairs_are_degrees(table, &pairs, named, longitude_first || form == PAIR_GEOMETRY);
        *metric = degrees ? METRIC_GREAT_CIRCLE : METRIC_EUCLIDEAN;
        table->may_be_degrees = !degrees && !pairs.first.srid && !header_shows_a_plane(table);
    }
    bool geographic = metric_is_geographic(*metric);
    table->pair_reversed = geographic ? longitude_first : named == ROLE_LATITUDE;
    if (!geographic && form == PAIR_BARE && !table->wanted && table->rows->width > 2) {
        reader_warn(table->reader, 0, "column %d is taken as both coordinates; --columns chooses",
                    column + 1);
    }
    if (!geographic || form == PAIR_ANGLES || named != ROLE_NONE || pairs.first.srid) {
        return;
    }
    if (form != PAIR_GEOMETRY) {
        reader_warn(table->reader, 0,
                    "column %d is taken as %s; the name '%s' turns them round, and --metric "
                    "EUCLIDEAN makes them a plane",
                    column + 1, longitude_first ? "longitude, latitude" : "latitude, longitude",
                    longitude_first ? "lat lon" : "lon lat");
    } else if (!given) {
        reader_warn(table->reader, 0,
                    "column %d is taken as longitude, latitude; --metric EUCLIDEAN makes them a "
                    "plane",
                    column + 1);
    }
}

void table_choose_metric(Table *table) {
    const Columns *columns = &table->rows->columns;
    table->parts[0] = table->parts[1] = (AngleParts){NO_COLUMN, NO_COLUMN, NO_COLUMN};
    if (columns->x == columns->y) {
        choose_for_pairs(table);
    } else {
        choose_for_columns(table);
    }
}

#include "formats/unit.h"

#include "formats/excellon/drill.h"

const char *unit_suffix(const Instance *instance) {
    const Drill *drill = drill_of(instance);
    if (drill) {
        return g_str_equal(drill->unit, "mm") ? " mm" : " in";
    }
    return instance->metric == METRIC_GREAT_CIRCLE ? " km"
           : instance->metric == METRIC_GEOM       ? " m"
                                                   : "";
}

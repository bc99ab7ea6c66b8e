#include "refine/refine.h"

#include "refine/circuit.h"

bool refine_tour(const Instance *instance, uint32_t *tour, const RefineOptions *options,
                 Control *control, GError **error) {
    (void)control;
    if (instance->count == 0) {
        return true;
    }
    Circuit circuit;
    bool ok = circuit_init(&circuit, instance, options->route, tour, error);
    if (ok) {
        circuit_write(&circuit, options->route, tour);
    }
    circuit_clear(&circuit);
    return ok;
}

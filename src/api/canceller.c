#include "api/canceller.h"

struct a100_canceller {
    Control control;
};

Control *canceller_control(a100_canceller *canceller) {
    return canceller ? &canceller->control : NULL;
}

a100_canceller *a100_canceller_new(void) {
    return g_try_new0(a100_canceller, 1);
}

void a100_cancel(a100_canceller *canceller) {
    control_cancel(canceller_control(canceller));
}

void a100_canceller_free(a100_canceller *canceller) {
    g_free(canceller);
}

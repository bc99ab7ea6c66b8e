#include "base/control.h"
#include "support/suite.h"

static void no_control_never_stops(void) {
    CU_ASSERT_FALSE(control_should_stop(NULL));
    CU_ASSERT_FALSE(control_should_stop(&(Control){0}));
}

static void first_reason_stays(void) {
    Control control = {.deadline = 1};
    CU_ASSERT_TRUE(control_should_stop(&control));
    control_cancel(&control);
    CU_ASSERT_EQUAL(control_reason(&control), STOP_TIME);
}

static void parent_stops_child_only(void) {
    Control parent = {0};
    Control late = {.parent = &parent, .deadline = 1};
    Control child = {.parent = &parent};
    CU_ASSERT_TRUE(control_should_stop(&late));
    CU_ASSERT_FALSE(control_should_stop(&child));
    control_cancel(&parent);
    CU_ASSERT_TRUE(control_should_stop(&child));
    CU_ASSERT_EQUAL(control_reason(&child), STOP_CANCELLED);
}

TEST_SUITE(TEST(no_control_never_stops), TEST(first_reason_stays), TEST(parent_stops_child_only))

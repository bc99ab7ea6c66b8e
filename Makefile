BUILD ?= build
CFLAGS ?= -O3 -g
PACKAGES := glib-2.0 zlib cairo libpng
WARNINGS := -Wall -Wextra -Wconversion
PACKAGE_CFLAGS := $(patsubst -I%,-isystem %,$(shell pkg-config --cflags $(PACKAGES)))
ALL_CFLAGS := -std=c11 -D_GNU_SOURCE -pthread -fno-math-errno -ffp-contract=off $(WARNINGS) \
	-Isrc -Isrc/include -Igenerated $(PACKAGE_CFLAGS) $(CFLAGS)
LIBS := $(shell pkg-config --libs $(PACKAGES)) -lm

CLI_SOURCES := $(wildcard src/cli/*.c)
CORE_SOURCES := $(filter-out $(CLI_SOURCES),$(wildcard src/*/*.c generated/*.c))
TEST_SOURCES := $(wildcard tests/*/test_*.c)
TEST_SUPPORT := $(filter-out $(TEST_SOURCES) tests/fuzz/%,$(wildcard tests/*/*.c))
objects = $(1:%.c=$(BUILD)/%.o)

all: $(BUILD)/a100

$(BUILD)/%.o: %.c
	@mkdir -p $(@D)
	$(CC) $(ALL_CFLAGS) $(if $(filter tests/%,$<),-Itests) -MMD -MP -c $< -o $@

$(BUILD)/core.a: $(call objects,$(CORE_SOURCES))
	rm -f $@ && $(AR) rcs $@ $^

$(BUILD)/test_support.a: $(call objects,$(TEST_SUPPORT))
	rm -f $@ && $(AR) rcs $@ $^

$(BUILD)/a100: $(call objects,$(CLI_SOURCES)) $(BUILD)/core.a
	$(CC) $(ALL_CFLAGS) $(LDFLAGS) $^ $(LIBS) -o $@

$(TEST_SOURCES:%.c=$(BUILD)/%): %: %.o $(BUILD)/test_support.a $(BUILD)/core.a
	$(CC) $(ALL_CFLAGS) $(LDFLAGS) $^ $(LIBS) -lcunit -o $@

$(BUILD)/tools/bench/%: $(BUILD)/tools/bench/%.o $(BUILD)/core.a
	$(CC) $(ALL_CFLAGS) $(LDFLAGS) $^ $(LIBS) -o $@

test: $(TEST_SOURCES:%.c=$(BUILD)/%)
	@set -e; for suite in $^; do $$suite; done

.PHONY: all test
.SECONDARY:
-include $(shell find $(BUILD) -name '*.d' 2>/dev/null)

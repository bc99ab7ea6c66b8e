$(BUILD)/tools/bench/%: $(BUILD)/tools/bench/%.o $(BUILD)/core.a
	$(link)

bench-programs: $(patsubst %.c,$(BUILD)/%,$(wildcard tools/bench/*.c))

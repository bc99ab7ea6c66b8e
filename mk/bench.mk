$(BUILD)/tools/bench/%: $(BUILD)/tools/bench/%.o $(BUILD)/core.a
	$(link)

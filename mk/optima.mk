# tsplib/optima.tsv becomes the rows of a C array, so that the installed program knows the optima.
OPTIMA_ROWS := $(BUILD)/include/optima.inc
ALL_CFLAGS += -I$(dir $(OPTIMA_ROWS))

$(OPTIMA_ROWS): tsplib/optima.tsv
	@mkdir -p $(@D)
	$(call step,convert)awk -F '\t' \
		'NR > 1 { printf "{%s, 0x%sU, {%s, %d}},\n", $$2, $$5, $$3, $$4 == "optimal" }' $< >$@

$(BUILD)/src/instance/optima.o $(BUILD)/tidy/src/instance/optima.ok: $(OPTIMA_ROWS)

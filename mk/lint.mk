OWN_C := $(shell find src tests tools $(wildcard schema_gen) -name '*.[ch]')
SCRIPTS = $(shell grep -rlIE '^.!.*bash|^. shellcheck shell' .ci tools tests packaging)
TIDY_STAMPS := $(patsubst %.c,$(BUILD)/tidy/%.ok,$(filter %.c,$(OWN_C)))

$(BUILD)/tidy/%.ok: %.c $(filter %.h,$(OWN_C)) .clang-tidy
	$(call step,tidy)mkdir -p $(@D) && { clang-tidy --quiet $< -- \
		$(filter-out -Werror,$(ALL_CFLAGS)) -Itests >$@ 2>&1 || { cat $@; false; }; }

lint: lint-format lint-scripts $(TIDY_STAMPS) ## run clang-format, shellcheck and clang-tidy

lint-format:
	@clang-format --dry-run --Werror $(OWN_C)

lint-scripts:
	@shellcheck $(SCRIPTS)

format: ## lay out the C with clang-format
	@clang-format -i $(OWN_C)

.PHONY: lint lint-format lint-scripts format

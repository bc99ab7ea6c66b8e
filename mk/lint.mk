OWN_C := $(shell find src tests tools $(wildcard schema_gen python) -name '*.[ch]')
SCRIPTS = $(shell grep -rlIE '^.!.*bash|^. shellcheck shell' .ci tools tests packaging)
OWN_PYTHON = $(wildcard *.py) $(shell find python tests tools -name '*.py' -o -name '*.pyi') \
	$(shell grep -rlIE '^.!.*python' tools packaging)
TIDY_STAMPS := $(patsubst %.c,$(BUILD)/tidy/%.ok,$(filter %.c,$(OWN_C)))
# The analyzer follows fewer paths through a function than by default, which halves the time.
ANALYZER_FLAGS := -Xclang -analyzer-config -Xclang max-nodes=60000

$(BUILD)/tidy/%.ok: %.c $(filter %.h,$(OWN_C)) .clang-tidy
	$(call step,tidy)mkdir -p $(@D) && { clang-tidy --quiet $(TIDY_FLAGS) $< -- \
		$(filter-out -Werror,$(ALL_CFLAGS)) -Itests $(ANALYZER_FLAGS) >$@ 2>&1 || { cat $@; false; }; }

lint: lint-format lint-scripts lint-python $(TIDY_STAMPS) ## run clang-format, clang-tidy, shellcheck, flake8 and mypy

lint-format:
	@clang-format --dry-run --Werror $(OWN_C)

lint-scripts:
	@shellcheck $(SCRIPTS)

lint-python:
	@$(PYTHON) -m flake8 $(sort $(OWN_PYTHON))
	@$(PYTHON) -m mypy --cache-dir $(BUILD)/mypy --no-error-summary

format: ## lay out the C with clang-format
	@clang-format -i $(OWN_C)

.PHONY: lint lint-format lint-scripts lint-python format

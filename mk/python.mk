# $(BUILD)/python/a100 is the whole Python package, ready to import. setup.py takes its extension,
# which holds the library's code and so needs no liba100.so.
python_says = $(shell '$(PYTHON)' -c 'import sysconfig; print(sysconfig.$(1))' 2>/dev/null)
PYTHON_CFLAGS = -isystem '$(call python_says,get_path("include"))'
PYTHON_PACKAGE := $(BUILD)/python/a100
# Asking Python would slow every other goal down.
ifneq ($(filter python check,$(MAKECMDGOALS)),)
PYTHON_EXTENSION := $(PYTHON_PACKAGE)/_core$(call python_says,get_config_var("EXT_SUFFIX"))
endif

ifneq ($(findstring -apple-,$(TARGET)),)
EXTENSION_FLAGS := -bundle -undefined dynamic_lookup
else
EXTENSION_FLAGS := -shared -Wl,--exclude-libs,ALL
endif

PYTHON_FILES := $(wildcard python/a100/*.py python/a100/*.pyi python/a100/py.typed)

python: $(PYTHON_EXTENSION) $(PYTHON_FILES:%=$(BUILD)/%) ## build the Python package in build/python/

$(PYTHON_FILES:%=$(BUILD)/%): $(BUILD)/%: %
	@mkdir -p $(@D) && cp $< $@

# Compiled in one step, because objects would not suit another version of Python.
$(PYTHON_EXTENSION): $(wildcard python/extension/*.[ch]) $(BUILD)/liba100.a
	@mkdir -p $(@D)
	$(call step,link)$(CC) $(ALL_CFLAGS) $(PYTHON_CFLAGS) $(LDFLAGS) $(EXTENSION_FLAGS) -Wl,-S \
		$(filter-out %.h,$^) $(LIBRARY_LIBS) -o $@

$(BUILD)/tidy/python/%.ok: private ALL_CFLAGS += $(PYTHON_CFLAGS)
$(BUILD)/tidy/python/%.ok: private TIDY_FLAGS := --header-filter=python/extension/

.PHONY: python

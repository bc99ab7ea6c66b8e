# Raised only by a release that breaks callers.
ABI := 0
PUBLIC_HEADERS := $(wildcard src/include/a100/*.h)
FIND_PUBLIC_NAMES := s/^A100_API.*[ *]\(a100_[a-z0-9_]*\)(.*/\1/p
PUBLIC_NAMES = $(shell sed -n '$(FIND_PUBLIC_NAMES)' $(PUBLIC_HEADERS))

ifneq ($(findstring -apple-,$(TARGET)),)
SYMBOL_PREFIX := _
SHARED_LINK := liba100.dylib
SHARED_NAME := liba100.$(ABI).dylib
SHARED_LIBRARY := liba100.$(VERSION).dylib
SHARED_FLAGS = -dynamiclib -install_name '$(LIBDIR)/$(SHARED_NAME)'
# Apple's linker does this whenever it merges objects.
localize_hidden = true
else
SHARED_LINK := liba100.so
SHARED_NAME := liba100.so.$(ABI)
SHARED_LIBRARY := liba100.so.$(VERSION)
SHARED_FLAGS := -shared -Wl,-soname,$(SHARED_NAME) -Wl,--no-undefined
localize_hidden = $(OBJCOPY) --localize-hidden $@
endif

LIBRARY_SOURCES := $(filter-out src/render/% src/study/%,$(CORE_SOURCES))
LIBRARY_LIBS = $(shell $(PKG_CONFIG) --libs $(LIBRARY_PACKAGES)) $(CLP_LIBS) -lm

all: library

library: $(BUILD)/liba100.a $(BUILD)/$(SHARED_LIBRARY) ## build only the library, which needs no Cairo

$(BUILD)/library_parts.a: $(call objects,$(LIBRARY_SOURCES))
	$(archive)

# One object with just what the public functions reach. Every other name is made local, so that even
# the static library cannot clash with its caller.
$(BUILD)/liba100.o: $(BUILD)/library_parts.a $(PUBLIC_HEADERS)
	$(call step,link)$(CC) $(CFLAGS) $(if $(filter -flto%,$(CFLAGS)),-flinker-output=nolto-rel) \
		-r -nostdlib $(PUBLIC_NAMES:%=-u $(SYMBOL_PREFIX)%) $< -o $@ && $(localize_hidden)

$(BUILD)/liba100.a: $(BUILD)/liba100.o
	$(archive)

$(BUILD)/$(SHARED_LIBRARY): $(BUILD)/liba100.o
	$(call step,link)$(CC) $(CFLAGS) $(LDFLAGS) -pthread $(SHARED_FLAGS) $< $(LIBRARY_LIBS) -o $@

.PHONY: library

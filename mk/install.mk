# $(call folder,NAME,gnu_name,default). The GNU name counts only on the command line, where it wins.
# Not every shell expands the tilde in PREFIX=~/.local.
given = $(if $(filter undefined,$(origin $(1))),$(2),$($(1)))
gnu_given = $(if $(filter command,$(origin $(1))),$($(1)),$(2))
folder = $(patsubst ~/%,$(HOME)/%,$(call gnu_given,$(2),$(call given,$(1),$(3))))

# The GNU names are defined too, for values such as libdir='$(prefix)/lib64'.
override PREFIX := $(call folder,PREFIX,prefix,/usr/local)
override prefix := $(PREFIX)
override exec_prefix := $(patsubst ~/%,$(HOME)/%,$(call gnu_given,exec_prefix,$(PREFIX)))
override datarootdir := $(call folder,DATADIR,datarootdir,$(PREFIX)/share)
override BINDIR := $(call folder,BINDIR,bindir,$(exec_prefix)/bin)
override LIBDIR := $(call folder,LIBDIR,libdir,$(exec_prefix)/lib)
override INCLUDEDIR := $(call folder,INCLUDEDIR,includedir,$(PREFIX)/include)
override DATADIR := $(call folder,DATADIR,datadir,$(datarootdir))
override MANDIR := $(call folder,MANDIR,mandir,$(datarootdir)/man)
SAMPLES := $(wildcard tsplib/samples/*)
INSTALL ?= install

# The manual page is made of the program's own help, so a cross-build needs one that runs here.
A100_FOR_BUILD ?= $(if $(CROSS),,$(BUILD)/a100)
MANUAL := $(if $(A100_FOR_BUILD),$(BUILD)/a100.1)

all: $(MANUAL)

$(BUILD)/a100.1: packaging/a100.1.in packaging/manual $(A100_FOR_BUILD)
	@mkdir -p $(@D)
	$(call step,write)packaging/manual $(A100_FOR_BUILD) <$< >$@

# Linux's loader finds a new library in a system folder only once its cache is rebuilt.
refresh_loader = $(if $(DESTDIR)$(CROSS),,[ "$$(uname) $$(id -u)" != 'Linux 0' ] || \
	PATH=$$PATH:/sbin ldconfig || true)

# $(call put,mode,files,folder[,new name]). A folder that exists keeps its permissions.
put = umask 022 && mkdir -p '$(DESTDIR)$(3)' && $(INSTALL) -m $(1) $(2) '$(DESTDIR)$(3)/$(4)'

install: all ## install under PREFIX (/usr/local), or DESTDIR and PREFIX
	$(call put,755,$(BUILD)/a100,$(BINDIR),a100)
	$(if $(MANUAL),$(call put,644,$(MANUAL),$(MANDIR)/man1), \
		@echo 'The manual page is left out: a cross-build needs A100_FOR_BUILD for it.')
	$(call put,644,packaging/a100.bash,$(DATADIR)/bash-completion/completions,a100)
	$(call put,644,$(SAMPLES),$(DATADIR)/a100/samples)
	$(call put,644,$(PUBLIC_HEADERS),$(INCLUDEDIR)/a100)
	$(call put,644,$(BUILD)/liba100.a $(BUILD)/$(SHARED_LIBRARY),$(LIBDIR))
	ln -sf $(SHARED_LIBRARY) '$(DESTDIR)$(LIBDIR)/$(SHARED_NAME)'
	ln -sf $(SHARED_NAME) '$(DESTDIR)$(LIBDIR)/$(SHARED_LINK)'
	umask 022 && mkdir -p '$(DESTDIR)$(LIBDIR)/pkgconfig'
	packaging/pkg-config $(VERSION) '$(PREFIX)' '$(LIBDIR)' '$(INCLUDEDIR)' '$(LIBRARY_PACKAGES)' \
		'$(CLP_PARTS:%=-l%)' >'$(DESTDIR)$(LIBDIR)/pkgconfig/a100.pc'
	chmod 644 '$(DESTDIR)$(LIBDIR)/pkgconfig/a100.pc'
	$(refresh_loader)

uninstall: ## remove what install put there
	rm -f '$(DESTDIR)$(BINDIR)/a100' '$(DESTDIR)$(MANDIR)/man1/a100.1' \
		'$(DESTDIR)$(DATADIR)/bash-completion/completions/a100' \
		$(patsubst tsplib/%,'$(DESTDIR)$(DATADIR)/a100/%',$(SAMPLES)) \
		$(patsubst src/include/%,'$(DESTDIR)$(INCLUDEDIR)/%',$(PUBLIC_HEADERS)) \
		$(patsubst %,'$(DESTDIR)$(LIBDIR)/%',liba100.a $(SHARED_LINK) $(SHARED_NAME) \
			$(SHARED_LIBRARY) pkgconfig/a100.pc)
	rmdir '$(DESTDIR)$(INCLUDEDIR)/a100' '$(DESTDIR)$(DATADIR)/a100/samples' \
		'$(DESTDIR)$(DATADIR)/a100' 2>/dev/null || true
	$(refresh_loader)

DISTRIBUTED := .clang-format .clang-tidy .flake8 .gitignore .shellcheckrc CITATION.cff MANIFEST.in \
	Makefile README.md docs generated mk packaging pyproject.toml python schema_gen setup.py src tests \
	tools tsplib/optima.tsv tsplib/samples

# This one needs GNU tar, which some systems call gtar.
TAR ?= tar

dist: ## pack the sources into build/a100-VERSION.tar.gz
	@mkdir -p $(BUILD)
	$(TAR) --create --gzip --file $(BUILD)/a100-$(VERSION).tar.gz --sort=name --owner=0 --group=0 \
		--numeric-owner --exclude-backups --exclude=__pycache__ --exclude='*.egg-info' \
		--transform 's,^,a100-$(VERSION)/,' $(DISTRIBUTED)

.PHONY: install uninstall dist

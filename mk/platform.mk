# What depends on the machine that the compiler builds for.
CC_FOR_BUILD ?= cc
# The system's own Python comes first, because it sees the packages that tools/setup installs.
export PYTHON ?= $(firstword $(wildcard /usr/bin/python3) python3)
TARGET := $(shell $(CC) -dumpmachine 2>/dev/null)
processor_of = $(firstword $(subst -, ,$(1)))

# Compilers spell the rest of one machine's name differently, so only the processors are compared.
ifeq ($(origin CROSS),undefined)
BUILD_PROCESSOR := $(call processor_of,$(shell $(CC_FOR_BUILD) -dumpmachine 2>/dev/null))
CROSS := $(if $(filter-out $(call processor_of,$(TARGET)),$(BUILD_PROCESSOR)),yes)
endif
override CROSS := $(filter yes,$(CROSS))

# The compiler knows where its own tools are.
tool = $(or $(shell $(CC) -print-prog-name=$(1) 2>/dev/null),$(1))
OBJCOPY ?= $(call tool,objcopy)
ifeq ($(origin AR),default)
AR = $(call tool,ar)
endif

ifeq ($(findstring linux,$(TARGET)),)
ALL_CFLAGS += -include src/base/fallbacks.h
endif

check_PROGRAMS += tests/input/syntaxes
TESTS += tests/input/syntaxes

tests_input_syntaxes_CPPFLAGS = $(TEST_CPPFLAGS)
tests_input_syntaxes_LDADD = $(CONFORMANCE_LIBS)
tests_input_syntaxes_SOURCES = \
	examples/syntax.c \
	tests/input/builder.c \
	tests/input/choosing.c \
	tests/input/codec.c \
	tests/input/judging.c \
	tests/input/lines.c \
	tests/input/packing.c tests/input/packing.h \
	tests/input/reader.c \
	tests/input/suite.c tests/input/suite.h \
	tests/input/toml.c \
	tests/input/yaml.c

if HAVE_YAML
check_PROGRAMS += tests/input/yaml-suite
TESTS += tests/input/yaml-suite
endif
tests_input_yaml_suite_CPPFLAGS = $(TEST_CPPFLAGS)
tests_input_yaml_suite_LDADD = $(CONFORMANCE_LIBS)

if HAVE_TOML
check_PROGRAMS += tests/input/toml-suite
TESTS += tests/input/toml-suite
endif
tests_input_toml_suite_CPPFLAGS = $(TEST_CPPFLAGS)
tests_input_toml_suite_LDADD = $(CONFORMANCE_LIBS)

check_PROGRAMS += tests/input/allocation
TESTS += tests/input/allocation
tests_input_allocation_CPPFLAGS = $(TEST_CPPFLAGS)
tests_input_allocation_LDADD = tests/registry/libfixture.la $(TEST_LIBS)
tests_input_allocation_SOURCES = \
	tests/hardening/allocator.c tests/hardening/allocator.h \
	tests/input/allocation.c \
	tests/input/packing.c tests/input/packing.h
if HAVE_TOML
# AddressSanitizer can follow an exception only if the C++ library is there from the start.
tests_input_allocation_LDFLAGS = $(AM_LDFLAGS) -Wl,--push-state,--no-as-needed,-lstdc++,--pop-state
endif

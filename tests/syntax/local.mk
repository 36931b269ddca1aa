check_PROGRAMS += tests/syntax/syntaxes
TESTS += tests/syntax/syntaxes

tests_syntax_syntaxes_CPPFLAGS = $(TEST_CPPFLAGS)
tests_syntax_syntaxes_LDADD = tests/registry/libfixture.la $(TEST_LIBS)
tests_syntax_syntaxes_SOURCES = \
	examples/syntax.c \
	tests/syntax/builder.c \
	tests/syntax/choosing.c \
	tests/syntax/reader.c \
	tests/syntax/suite.c tests/syntax/suite.h \
	tests/syntax/toml.c \
	tests/syntax/yaml.c

if HAVE_YAML
check_PROGRAMS += tests/syntax/yaml-suite
TESTS += tests/syntax/yaml-suite
endif
tests_syntax_yaml_suite_CPPFLAGS = $(TEST_CPPFLAGS)
tests_syntax_yaml_suite_LDADD = $(CONFORMANCE_LIBS)

if HAVE_TOML
check_PROGRAMS += tests/syntax/toml-suite
TESTS += tests/syntax/toml-suite
endif
tests_syntax_toml_suite_CPPFLAGS = $(TEST_CPPFLAGS)
tests_syntax_toml_suite_LDADD = $(CONFORMANCE_LIBS)

check_PROGRAMS += tests/syntax/allocation
TESTS += tests/syntax/allocation
tests_syntax_allocation_CPPFLAGS = $(TEST_CPPFLAGS)
tests_syntax_allocation_LDADD = tests/registry/libfixture.la $(TEST_LIBS)
tests_syntax_allocation_SOURCES = \
	tests/hardening/allocator.c tests/hardening/allocator.h \
	tests/syntax/allocation.c
if HAVE_TOML
# AddressSanitizer can follow an exception only if the C++ library is there from the start.
tests_syntax_allocation_LDFLAGS = $(AM_LDFLAGS) -Wl,--push-state,--no-as-needed,-lstdc++,--pop-state
endif

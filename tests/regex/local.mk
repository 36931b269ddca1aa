check_PROGRAMS += tests/regex/regex
TESTS += tests/regex/regex
tests_regex_regex_CPPFLAGS = $(UNIT_CPPFLAGS)
tests_regex_regex_LDADD = $(UNIT_LIBS)
tests_regex_regex_SOURCES = tests/regex/engines.h tests/regex/regex.c

check_PROGRAMS += tests/regex/foreign
TESTS += tests/regex/foreign
tests_regex_foreign_CPPFLAGS = $(UNIT_CPPFLAGS)
tests_regex_foreign_LDADD = $(UNIT_LIBS)
tests_regex_foreign_SOURCES = tests/regex/engines.h tests/regex/foreign.c

check_PROGRAMS += tests/regex/re2
TESTS += tests/regex/re2
tests_regex_re2_CPPFLAGS = $(TEST_CPPFLAGS)
tests_regex_re2_LDADD = tests/registry/libfixture.la $(TEST_LIBS)
tests_regex_re2_SOURCES = \
	tests/hardening/allocator.c tests/hardening/allocator.h \
	tests/regex/re2.c

if HAVE_YAML
check_PROGRAMS += tests/regex/kubernetes
TESTS += tests/regex/kubernetes
endif
tests_regex_kubernetes_CPPFLAGS = $(TEST_CPPFLAGS)
tests_regex_kubernetes_LDADD = tests/registry/libfixture.la $(TEST_LIBS)

check_PROGRAMS += tests/regex/driver
tests_regex_driver_CPPFLAGS = $(CORE_CPPFLAGS)
tests_regex_driver_LDADD = libcore.la
tests_regex_driver_SOURCES = tests/regex/driver.c tests/regex/engines.h

TESTS += tests/regex/go.sh tests/regex/node.sh
EXTRA_DIST += tests/regex/go.sh tests/regex/oracle.go tests/regex/oracle-re2.go
EXTRA_DIST += tests/regex/node.sh tests/regex/oracle.js

check_PROGRAMS += tests/plugins/keywords/suite
TESTS += tests/plugins/keywords/suite tests/plugins/keywords/messages.sh
tests_plugins_keywords_suite_CPPFLAGS = $(TEST_CPPFLAGS)
tests_plugins_keywords_suite_LDADD = tests/registry/libfixture.la $(TEST_LIBS)
tests_plugins_keywords_suite_SOURCES = \
	tests/plugins/keywords/array-ext.c \
	tests/plugins/keywords/cel.c \
	tests/plugins/keywords/data.c \
	tests/plugins/keywords/direction.c \
	tests/plugins/keywords/messages.c \
	tests/plugins/keywords/suite.c tests/plugins/keywords/suite.h

EXTRA_DIST += \
	tests/plugins/keywords/ajv-errors.mjs \
	tests/plugins/keywords/messages.json \
	tests/plugins/keywords/messages.py \
	tests/plugins/keywords/messages.sh

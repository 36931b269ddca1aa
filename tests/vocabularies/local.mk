check_PROGRAMS += tests/vocabularies/standard
TESTS += tests/vocabularies/standard
tests_vocabularies_standard_CPPFLAGS = $(TEST_CPPFLAGS)
tests_vocabularies_standard_LDADD = tests/registry/libfixture.la $(TEST_LIBS)
tests_vocabularies_standard_SOURCES = \
	tests/report/golden.c \
	tests/report/golden.h \
	tests/vocabularies/annotations.c \
	tests/vocabularies/applicator.c \
	tests/vocabularies/draft3.c \
	tests/vocabularies/messages.c \
	tests/vocabularies/parsers.c \
	tests/vocabularies/references.c \
	tests/vocabularies/table.c \
	tests/vocabularies/table.h \
	tests/vocabularies/unevaluated.c \
	tests/vocabularies/validation.c

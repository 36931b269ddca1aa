check_PROGRAMS += tests/vocabularies/formats
TESTS += tests/vocabularies/formats
tests_vocabularies_formats_CPPFLAGS = $(TEST_CPPFLAGS)
tests_vocabularies_formats_LDADD = $(TEST_LIBS)
tests_vocabularies_formats_SOURCES = tests/vocabularies/formats.c

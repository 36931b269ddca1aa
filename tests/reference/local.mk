check_PROGRAMS += tests/reference/test-references
TESTS += tests/reference/test-references
tests_reference_test_references_CPPFLAGS = $(TEST_CPPFLAGS)
tests_reference_test_references_LDADD = $(TEST_LIBS)
tests_reference_test_references_SOURCES = \
	tests/reference/bases.c \
	tests/reference/cache.c \
	tests/reference/documents.c \
	tests/reference/files.c \
	tests/reference/fixture.c tests/reference/fixture.h \
	tests/reference/neighbours.c \
	tests/reference/preloading.c \
	tests/reference/remote.c \
	tests/reference/resolvers.c \
	tests/reference/suite.c tests/reference/suite.h

check_PROGRAMS += tests/graph/keywords
TESTS += tests/graph/keywords

tests_graph_keywords_CPPFLAGS = $(TEST_CPPFLAGS)
tests_graph_keywords_LDADD = $(CONFORMANCE_LIBS)
tests_graph_keywords_SOURCES = \
	tests/graph/custom.c tests/graph/custom.h \
	tests/graph/enforcing.c \
	tests/graph/generator.c tests/graph/generator.h \
	tests/graph/needs.c \
	tests/graph/paths.c \
	tests/graph/suite.c tests/graph/suite.h

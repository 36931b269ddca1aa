check_PROGRAMS += tests/stream/allocation tests/stream/sifting
TESTS += tests/stream/allocation tests/stream/sifting

tests_stream_sifting_CPPFLAGS = $(TEST_CPPFLAGS)
tests_stream_sifting_LDADD = $(CONFORMANCE_LIBS)
tests_stream_sifting_SOURCES = \
	tests/stream/inflated.c \
	tests/stream/shapes.c \
	tests/stream/suite.c tests/stream/suite.h

tests_stream_allocation_CPPFLAGS = $(TEST_CPPFLAGS)
tests_stream_allocation_LDADD = $(CONFORMANCE_LIBS)
tests_stream_allocation_SOURCES = \
	tests/hardening/allocator.c tests/hardening/allocator.h \
	tests/stream/allocation.c

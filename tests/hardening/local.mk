hardening_programs = tests/hardening/allocation tests/hardening/bounds tests/hardening/threads \
	tests/hardening/writers
check_PROGRAMS += $(hardening_programs)
TESTS += $(hardening_programs)

tests_hardening_allocation_CPPFLAGS = $(TEST_CPPFLAGS)
tests_hardening_allocation_LDADD = tests/registry/libfixture.la $(TEST_LIBS)
tests_hardening_allocation_SOURCES = \
	tests/hardening/allocation.c \
	tests/hardening/allocator.c tests/hardening/allocator.h

tests_hardening_bounds_CPPFLAGS = $(TEST_CPPFLAGS)
tests_hardening_bounds_LDADD = tests/registry/libfixture.la $(TEST_LIBS)
tests_hardening_bounds_SOURCES = \
	tests/hardening/blow-ups.c \
	tests/hardening/limits.c \
	tests/hardening/stack.c \
	tests/hardening/suite.c tests/hardening/suite.h \
	tests/hardening/unions.c

tests_hardening_threads_CPPFLAGS = $(TEST_CPPFLAGS)
tests_hardening_threads_LDADD = $(TEST_LIBS)

tests_hardening_writers_CPPFLAGS = $(TEST_CPPFLAGS)
tests_hardening_writers_LDADD = tests/registry/libfixture.la $(TEST_LIBS)
tests_hardening_writers_SOURCES = \
	tests/hardening/allocator.c tests/hardening/allocator.h \
	tests/hardening/writers.c \
	tests/report/transcript.c tests/report/transcript.h

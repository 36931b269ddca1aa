hardening_programs = tests/hardening/allocation tests/hardening/arenas tests/hardening/bounds \
	tests/hardening/threads tests/hardening/writers
check_PROGRAMS += $(hardening_programs)
TESTS += $(hardening_programs)

tests_hardening_allocation_CPPFLAGS = $(TEST_CPPFLAGS)
tests_hardening_allocation_LDADD = tests/registry/libfixture.la $(TEST_LIBS)
tests_hardening_allocation_SOURCES = \
	tests/hardening/allocation.c \
	tests/hardening/allocator.c tests/hardening/allocator.h \
	tests/hardening/scenarios.c tests/hardening/scenarios.h

# The library once more, with another build of arena.c: of two definitions the linker takes the
# first. It has the real library's soname, so the plugins use it too.
check_LTLIBRARIES += tests/hardening/libvocable.la
tests_hardening_libvocable_la_CPPFLAGS = $(CORE_CPPFLAGS) -DARENA_SMALLEST_BLOCKS
tests_hardening_libvocable_la_LDFLAGS = $(libvocable_la_LDFLAGS) -rpath $(abs_builddir) \
	-Wl,--allow-multiple-definition
tests_hardening_libvocable_la_LIBADD = libcore.la
tests_hardening_libvocable_la_SOURCES = core/support/arena.c

tests_hardening_arenas_CPPFLAGS = $(TEST_CPPFLAGS)
tests_hardening_arenas_LDADD = tests/registry/libfixture.la tests/libharness.la \
	tests/hardening/libvocable.la $(CHECK_LIBS) $(JSON_C_LIBS)
tests_hardening_arenas_SOURCES = \
	tests/hardening/allocator.c tests/hardening/allocator.h \
	tests/hardening/arenas.c \
	tests/hardening/calls.c tests/hardening/calls.h \
	tests/hardening/scenarios.c tests/hardening/scenarios.h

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

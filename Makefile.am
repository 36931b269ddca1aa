# One make run builds everything. Each folder lists its own files in a local.mk.

ACLOCAL_AMFLAGS = -I m4

plugindir = $(libdir)/vocable-1

# Only core/ and its unit tests add core/ to this path.
AM_CPPFLAGS = -D_GNU_SOURCE -I$(top_srcdir)/include
AM_CFLAGS = -std=c11 -Wall -Wextra -fvisibility=hidden $(TOOLCHAIN_CFLAGS)
AM_LDFLAGS = $(TOOLCHAIN_LDFLAGS)

# Every plugin is built as modules/NAME.la, so that one folder holds them all before installing.
MODULE_LDFLAGS = $(AM_LDFLAGS) -module -avoid-version -shared

bin_PROGRAMS =
check_LTLIBRARIES =
check_PROGRAMS =
lib_LTLIBRARIES =
noinst_LTLIBRARIES =
plugin_LTLIBRARIES =
BUILT_SOURCES =
CLEANFILES =
EXTRA_DIST =
EXTRA_PROGRAMS =
TESTS =

include core/local.mk

include dialects/local.mk

include vocabularies/local.mk

include vocabularies/formats.mk

include plugins/local.mk

include plugins/http/local.mk

include cli/local.mk

include tests/local.mk

include examples/local.mk

include bench/local.mk

include docs/local.mk

# One make run builds everything. Each folder lists its own files in a local.mk.

ACLOCAL_AMFLAGS = -I m4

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
dist_man_MANS =

include core/local.mk

include dialects/local.mk

include vocabularies/local.mk

include vocabularies/formats.mk

include plugins/local.mk

include plugins/http/local.mk

include plugins/yaml/local.mk

include plugins/toml/local.mk

include cli/local.mk

include tests/local.mk

include tests/python/local.mk

include examples/local.mk

include bench/local.mk

include docs/local.mk

EXTRA_DIST += .ci/run .clang-format .clang-tidy tests/.clang-tidy .flake8 LICENSE debian scripts
EXTRA_DIST += .pre-commit-hooks.yaml

# --- Installing ---

pkgconfigdir = $(libdir)/pkgconfig
pkgconfig_DATA = vocable.pc

# Installing links each plugin again, against the installed library, which must therefore come
# first. Automake would take a rule that names its own target for a replacement, hence the variable.
install_plugins = install-pluginLTLIBRARIES
$(install_plugins): install-libLTLIBRARIES

PLUGIN_NAMES = $(plugin_LTLIBRARIES:modules/%.la=%)

# Plugins are loaded with dlopen(), so their .la files are of no use.
install-data-hook:
	for name in $(PLUGIN_NAMES); do rm -f "$(DESTDIR)$(plugindir)/$$name.la"; done
	$(MKDIR_P) "$(DESTDIR)$(confddir)"

# Without those files libtool cannot find the plugins. A folder that others have added to stays.
uninstall-hook:
	for name in $(PLUGIN_NAMES); do rm -f "$(DESTDIR)$(plugindir)/$$name.so"; done
	for folder in "$(plugindir)" "$(vocableincludedir)" "$(confddir)" "$(sysconfdir)/vocable"; do \
		rmdir "$(DESTDIR)$$folder" 2>/dev/null || true; \
	done

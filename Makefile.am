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

include plugins/cel/local.mk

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

# --- The list of each plugin's keywords, by which the library warns of those that do not run ---

# They come from the plugins' own tables, so a program has to load each plugin. A cross build with no
# EMULATOR cannot run one, and has no lists.
if CAN_RUN_PROGRAMS
plugin_DATA = $(plugin_LTLIBRARIES:.la=.keywords)
noinst_PROGRAMS = list-keywords
endif
list_keywords_SOURCES = plugins/template/list-keywords.c
CLEANFILES += $(plugin_DATA)
SUFFIXES = .keywords

$(plugin_DATA): list-keywords$(EXEEXT)

# The copy stands beside the shared object, for programs that run from the build tree.
.la.keywords:
	$(AM_V_GEN)LD_LIBRARY_PATH="$(abs_builddir)/.libs$${LD_LIBRARY_PATH:+:$$LD_LIBRARY_PATH}" \
		$(EMULATOR) ./list-keywords$(EXEEXT) modules/.libs/$(*F).so >$@.new
	$(AM_V_at)cp $@.new modules/.libs/$(@F) && mv $@.new $@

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

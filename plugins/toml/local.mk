if HAVE_TOML
plugin_LTLIBRARIES += modules/toml.la
endif
modules_toml_la_CPPFLAGS = $(AM_CPPFLAGS) $(TOML_CFLAGS)
modules_toml_la_CXXFLAGS = -std=c++17 -Wall -Wextra -fvisibility=hidden
# It stays in memory, since the C++ library does not give back all that it holds at dlclose().
modules_toml_la_LDFLAGS = $(MODULE_LDFLAGS) $(RESIDENT_LDFLAGS) -export-symbols-regex '^voc_plugin_entry$$'
modules_toml_la_LIBADD = libvocable.la
modules_toml_la_SOURCES = \
	plugins/toml/depth.cpp plugins/toml/depth.h \
	plugins/toml/library.h \
	plugins/toml/places.cpp plugins/toml/places.h \
	plugins/toml/plugin.cpp

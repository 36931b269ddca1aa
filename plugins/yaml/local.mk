if HAVE_YAML
plugin_LTLIBRARIES += modules/yaml.la
endif
modules_yaml_la_LDFLAGS = $(MODULE_LDFLAGS)
modules_yaml_la_LIBADD = libvocable.la
modules_yaml_la_SOURCES = \
	plugins/yaml/block-scalar.c \
	plugins/yaml/block.c \
	plugins/yaml/build.c \
	plugins/yaml/characters.c \
	plugins/yaml/document.c \
	plugins/yaml/flow.c \
	plugins/yaml/keys.c \
	plugins/yaml/numbers.c \
	plugins/yaml/parser.c plugins/yaml/parser.h \
	plugins/yaml/plain.c \
	plugins/yaml/plugin.c \
	plugins/yaml/properties.c \
	plugins/yaml/quoted.c \
	plugins/yaml/refusals.c \
	plugins/yaml/scalars.c \
	plugins/yaml/split.c \
	plugins/yaml/tree.c \
	plugins/yaml/yaml.h

libcore_la_SOURCES += \
	core/api/accessors.c \
	core/api/check.c \
	core/api/configure.c \
	core/api/documents.c \
	core/api/inventory.c \
	core/api/objects.h \
	core/api/paths.c \
	core/api/reader.c \
	core/api/registry.c \
	core/api/schema.c \
	core/api/syntaxes.c \
	core/api/validator.c

libcore_la_SOURCES += \
	core/fill/additions.c \
	core/fill/defaults.c \
	core/fill/fill.c \
	core/fill/fill.h \
	core/fill/filling.h \
	core/fill/visitor.c

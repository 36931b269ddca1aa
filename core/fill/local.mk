libcore_la_SOURCES += \
	core/fill/additions.c \
	core/fill/defaults.c \
	core/fill/fill.c \
	core/fill/filling.h \
	core/fill/visit.c

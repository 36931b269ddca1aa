libcore_la_SOURCES += \
	core/text/escape.c \
	core/text/escape.h \
	core/text/excerpt.c \
	core/text/excerpt.h \
	core/text/mask.c \
	core/text/mask.h

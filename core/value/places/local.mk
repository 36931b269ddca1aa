libcore_la_SOURCES += \
	core/value/places/locate.c \
	core/value/places/seek.c \
	core/value/places/skip.h \
	core/value/places/source.c \
	core/value/places/source.h \
	core/value/places/spans.c \
	core/value/places/thinning.c \
	core/value/places/thinning.h

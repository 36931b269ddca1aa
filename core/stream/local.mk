libcore_la_SOURCES += \
	core/stream/container.c \
	core/stream/container.h \
	core/stream/crew.c \
	core/stream/crew.h \
	core/stream/demands.c \
	core/stream/demands.h \
	core/stream/extent.c \
	core/stream/extent.h \
	core/stream/feed.c \
	core/stream/feed.h \
	core/stream/remains.c \
	core/stream/remains.h \
	core/stream/scout.c \
	core/stream/scout.h \
	core/stream/sieve.c \
	core/stream/sieve.h

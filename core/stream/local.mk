libcore_la_SOURCES += \
	core/stream/container.c \
	core/stream/container.h \
	core/stream/demands.c \
	core/stream/demands.h \
	core/stream/extent.c \
	core/stream/extent.h \
	core/stream/feed.c \
	core/stream/feed.h \
	core/stream/judge.c \
	core/stream/judge.h \
	core/stream/remains.c \
	core/stream/remains.h \
	core/stream/sift.c \
	core/stream/sift.h \
	core/stream/workers.c \
	core/stream/workers.h

libcore_la_SOURCES += \
	core/explain/annotations.c \
	core/explain/application.c \
	core/explain/audit.c \
	core/explain/explain.c \
	core/explain/recorder.c \
	core/explain/recorder.h \
	core/explain/repeats.c \
	core/explain/repeats.h \
	core/explain/walk.c \
	core/explain/walk.h

include core/explain/choose/local.mk
include core/explain/words/local.mk

libcore_la_SOURCES += \
	core/explain/annotations.c \
	core/explain/audit.c \
	core/explain/explain.c \
	core/explain/explain.h \
	core/explain/failures.c \
	core/explain/recorder.c \
	core/explain/recorder.h \
	core/explain/visitors.h \
	core/explain/warnings.c

include core/explain/choose/local.mk
include core/explain/words/local.mk

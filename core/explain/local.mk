libcore_la_SOURCES += \
	core/explain/explain.c \
	core/explain/recorder.c \
	core/explain/recorder.h

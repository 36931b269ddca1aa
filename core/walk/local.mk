libcore_la_SOURCES += \
	core/walk/application.c \
	core/walk/repeats.c \
	core/walk/secrets.c \
	core/walk/secrets.h \
	core/walk/waiting.c \
	core/walk/walk.c \
	core/walk/walk.h

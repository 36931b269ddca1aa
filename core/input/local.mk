libcore_la_SOURCES += \
	core/input/bytes.c core/input/bytes.h \
	core/input/codec.c core/input/codec.h \
	core/input/input.c core/input/input.h \
	core/input/lines.c core/input/lines.h \
	core/input/single.c \
	core/input/syntax.c core/input/syntax.h \
	core/input/window.c core/input/window.h

libcore_la_SOURCES += \
	core/syntax/reader.c \
	core/syntax/syntax.c core/syntax/syntax.h \
	core/syntax/window.c core/syntax/window.h

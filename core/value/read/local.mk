libcore_la_SOURCES += \
	core/value/read/compact.c \
	core/value/read/duplicates.c \
	core/value/read/encoding.c \
	core/value/read/errors.c \
	core/value/read/levels.c \
	core/value/read/levels.h \
	core/value/read/numeral.h \
	core/value/read/reader.c \
	core/value/read/scan.h \
	core/value/read/stops.c \
	core/value/read/stops.h \
	core/value/read/tokens.c

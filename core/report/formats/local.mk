libcore_la_SOURCES += \
	core/report/formats/format.c \
	core/report/formats/format.h \
	core/report/formats/github.c \
	core/report/formats/json.c \
	core/report/formats/junit.c \
	core/report/formats/sarif.c \
	core/report/formats/standard.c \
	core/report/formats/text.c \
	core/report/formats/trace.c

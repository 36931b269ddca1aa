libcore_la_SOURCES += \
	core/report/text/difference.c \
	core/report/text/escape.c \
	core/report/text/escape.h \
	core/report/text/excerpt.c \
	core/report/text/excerpt.h \
	core/report/text/secrets.c \
	core/report/text/secrets.h \
	core/report/text/show.c \
	core/report/text/show.h \
	core/report/text/suggest.c \
	core/report/text/suggest.h

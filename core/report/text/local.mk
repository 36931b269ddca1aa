libcore_la_SOURCES += \
	core/report/text/secrets.c \
	core/report/text/secrets.h \
	core/report/text/show.c \
	core/report/text/show.h \
	core/report/text/suggest.c \
	core/report/text/suggest.h

libcore_la_SOURCES += \
	core/report/text/secrets.c \
	core/report/text/show.c \
	core/report/text/suggest.c

libcore_la_SOURCES += \
	core/report/formats/standard.c

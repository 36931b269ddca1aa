libcore_la_SOURCES += \
	core/value/json-c/from_json.c \
	core/value/json-c/json_repeats.c \
	core/value/json-c/json_repeats.h \
	core/value/json-c/to_json.c

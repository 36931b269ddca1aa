libcore_la_SOURCES += \
	core/explain/words/difference.c \
	core/explain/words/parameters.c \
	core/explain/words/show.c \
	core/explain/words/show.h \
	core/explain/words/suggest.c \
	core/explain/words/suggest.h

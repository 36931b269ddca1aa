libcore_la_SOURCES += \
	core/graph/enforce.c \
	core/graph/enforce.h \
	core/graph/fact.c \
	core/graph/fact.h \
	core/graph/links.c \
	core/graph/links.h \
	core/graph/needs.c \
	core/graph/needs.h \
	core/graph/plan.h \
	core/graph/schema.h

libcore_la_SOURCES += \
	core/graph/closure.c \
	core/graph/closure.h \
	core/graph/plan.h \
	core/graph/schema.h

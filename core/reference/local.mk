libcore_la_SOURCES += \
	core/reference/anchors.c \
	core/reference/cache.c core/reference/cache.h \
	core/reference/document.c core/reference/document.h \
	core/reference/doubts.c \
	core/reference/drafts.c core/reference/drafts.h \
	core/reference/files.c \
	core/reference/imports.c \
	core/reference/index.c core/reference/index.h \
	core/reference/language.c \
	core/reference/lookup.c \
	core/reference/map.c \
	core/reference/neighbours.c \
	core/reference/options.c core/reference/options.h \
	core/reference/request.c core/reference/request.h \
	core/reference/resolvers.c \
	core/reference/rules.c core/reference/rules.h \
	core/reference/store.c core/reference/store.h \
	core/reference/uri.c core/reference/uri.h

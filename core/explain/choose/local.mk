libcore_la_SOURCES += \
	core/explain/choose/alternatives.c \
	core/explain/choose/branches.c \
	core/explain/choose/choose.c \
	core/explain/choose/clues.c \
	core/explain/choose/complaint.h \
	core/explain/choose/reword.c \
	core/explain/choose/wording.c

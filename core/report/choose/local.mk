libcore_la_SOURCES += \
	core/report/choose/alternatives.c \
	core/report/choose/branches.c \
	core/report/choose/choose.c \
	core/report/choose/clues.c \
	core/report/choose/complaint.h \
	core/report/choose/reword.c \
	core/report/choose/wording.c

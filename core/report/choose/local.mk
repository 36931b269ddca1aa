libcore_la_SOURCES += \
	core/report/choose/branches.c \
	core/report/choose/choose.c \
	core/report/choose/complaint.h \
	core/report/choose/wording.c

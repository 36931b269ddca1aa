libcore_la_SOURCES += \
	core/compile/passes/bounds.c \
	core/compile/passes/branches.c \
	core/compile/passes/constants.c \
	core/compile/passes/costs.c \
	core/compile/passes/dispatch.c \
	core/compile/passes/dispatch.h \
	core/compile/passes/items.c \
	core/compile/passes/members.c \
	core/compile/passes/plan.c \
	core/compile/passes/planner.h \
	core/compile/passes/splice.c \
	core/compile/passes/tags.c \
	core/compile/passes/types.c

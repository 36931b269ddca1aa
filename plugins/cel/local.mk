# The language is a library of its own, for every plugin that has rules in it.
noinst_LTLIBRARIES += plugins/cel/liblanguage.la
plugins_cel_liblanguage_la_LIBADD = -lm
plugins_cel_liblanguage_la_SOURCES = \
	plugins/cel/language/cel.h \
	plugins/cel/language/checker.c \
	plugins/cel/language/compare.c \
	plugins/cel/language/compiler.c \
	plugins/cel/language/decimal.c plugins/cel/language/decimal.h \
	plugins/cel/language/digits.c \
	plugins/cel/language/evaluator.c \
	plugins/cel/language/function.h \
	plugins/cel/language/lexer.c plugins/cel/language/lexer.h \
	plugins/cel/language/machine.c plugins/cel/language/machine.h \
	plugins/cel/language/macros.c \
	plugins/cel/language/optimiser.c \
	plugins/cel/language/parser.c \
	plugins/cel/language/run.c \
	plugins/cel/language/search.c \
	plugins/cel/language/spelling.c \
	plugins/cel/language/tree.h \
	plugins/cel/language/utf8.h \
	plugins/cel/language/value.c plugins/cel/language/value.h \
	plugins/cel/language/words.c \
	plugins/cel/language/libraries/calendar.c plugins/cel/language/libraries/calendar.h \
	plugins/cel/language/libraries/conversions.c \
	plugins/cel/language/libraries/formatting.c \
	plugins/cel/language/libraries/lists.c \
	plugins/cel/language/libraries/operators.c \
	plugins/cel/language/libraries/optionals.c \
	plugins/cel/language/libraries/patterns.c \
	plugins/cel/language/libraries/scanner.h \
	plugins/cel/language/libraries/strings.c \
	plugins/cel/language/libraries/times.c \
	plugins/cel/language/libraries/zones.c

plugin_LTLIBRARIES += modules/cel.la
modules_cel_la_LDFLAGS = $(MODULE_LDFLAGS)
modules_cel_la_LIBADD = plugins/cel/liblanguage.la libvocable.la
modules_cel_la_SOURCES = \
	plugins/cel/field-path.c \
	plugins/cel/judge.c \
	plugins/cel/lint.c \
	plugins/cel/parse.c \
	plugins/cel/plugin.c \
	plugins/cel/rule.h

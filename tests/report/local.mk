check_PROGRAMS += tests/report/reports
TESTS += tests/report/reports
tests_report_reports_CPPFLAGS = $(TEST_CPPFLAGS)
tests_report_reports_LDADD = tests/registry/libfixture.la $(TEST_LIBS)
tests_report_reports_SOURCES = \
	tests/report/branches.c \
	tests/report/differences.c \
	tests/report/escaping.c \
	tests/report/failures.c \
	tests/report/golden.c \
	tests/report/golden.h \
	tests/report/output.c \
	tests/report/secrecy.c \
	tests/report/suite.c \
	tests/report/suite.h \
	tests/report/transcript.c \
	tests/report/transcript.h \
	tests/report/warnings.c \
	tests/report/writers.c

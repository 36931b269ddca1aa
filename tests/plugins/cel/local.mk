check_PROGRAMS += tests/plugins/cel/evaluate
tests_plugins_cel_evaluate_CPPFLAGS = $(TEST_CPPFLAGS)
tests_plugins_cel_evaluate_LDADD = plugins/cel/liblanguage.la libvocable.la $(JSON_C_LIBS)

TESTS += tests/plugins/cel/language.sh
EXTRA_DIST += \
	tests/plugins/cel/language.py \
	tests/plugins/cel/language.sh \
	tests/plugins/cel/test_conformance.py \
	tests/plugins/cel/test_decimals.py \
	tests/plugins/cel/test_zones.py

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
EXTRA_DIST += \
	tests/plugins/cel/cel-go/cookbook.go \
	tests/plugins/cel/cel-go/evaluate.go \
	tests/plugins/cel/cel-go/go.mod \
	tests/plugins/cel/cel-go/go.sum \
	tests/plugins/cel/cel-go/main.go \
	tests/plugins/cel/cel-go/time.go \
	tests/plugins/cel/cel_go_differences.py \
	tests/plugins/cel/compare_with_cel_go.py \
	tests/plugins/cel/expressions.py \
	tests/plugins/cel/test_expressions.py

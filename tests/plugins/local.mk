check_PROGRAMS += tests/plugins/business tests/plugins/openapi
TESTS += tests/plugins/business tests/plugins/openapi
tests_plugins_business_CPPFLAGS = $(TEST_CPPFLAGS)
tests_plugins_business_LDADD = tests/registry/libfixture.la $(TEST_LIBS)
tests_plugins_openapi_CPPFLAGS = $(TEST_CPPFLAGS)
tests_plugins_openapi_LDADD = tests/registry/libfixture.la $(TEST_LIBS)

plugin_script_tests = \
	tests/plugins/card-secrecy.sh \
	tests/plugins/documentation.sh \
	tests/plugins/examples.sh \
	tests/plugins/oracles.sh
TESTS += $(plugin_script_tests)
EXTRA_DIST += $(plugin_script_tests) tests/plugins/documentation.py tests/plugins/oracles.py

include tests/plugins/cel/local.mk

include tests/plugins/keywords/local.mk

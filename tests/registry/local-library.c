/*
 * Plugins load when libvocable itself was opened with RTLD_LOCAL, as a scripting language opens it.
 * This program is not linked with the library.
 */
#include "harness/harness.h"

#include <dlfcn.h>
#include <vocable/vocable.h>

static void *library;

static void *find(const char *name)
{
    void *function = dlsym(library, name);
    ck_assert_msg(function, "%s is not exported", name);
    return function;
}

#define FIND(function) ((__typeof__(&(function)))find(#function))

START_TEST(standard_and_custom_plugins_find_a_library_that_is_not_global)
{
    library = dlopen(build_path(".libs/libvocable.so"), RTLD_NOW | RTLD_LOCAL);
    ck_assert_msg(library, "%s", dlerror());
    ck_assert_ptr_null(dlsym(RTLD_DEFAULT, "voc_registry_new"));

    voc_error error;
    voc_registry *registry = FIND(voc_registry_new)(&error);
    ck_assert_msg(registry && FIND(voc_registry_configure)(
                                  registry, source_path("examples/order/vocable.json"), &error),
                  "%s", error.message);
    voc_schema *schema = FIND(voc_compile_file)(
        registry, source_path("examples/order/order.schema.json"), NULL, &error);
    ck_assert_msg(schema, "%s", error.message);
    voc_validator *validator = FIND(voc_validator_new)(schema, &error);
    ck_assert_int_eq(
        FIND(voc_validate_file)(validator, source_path("examples/order/order.json"), &error),
        VOC_VALID);
    ck_assert_int_eq(
        FIND(voc_validate_file)(validator, source_path("examples/order/bad-order.json"), &error),
        VOC_INVALID);

    FIND(voc_validator_free)(validator);
    FIND(voc_schema_free)(schema);
    FIND(voc_registry_free)(registry);
    ck_assert_int_eq(dlclose(library), 0);
}
END_TEST

Suite *test_suite(void)
{
    Suite *suite = suite_create("local library");
    tcase_add_test(test_case(suite, "loading"),
                   standard_and_custom_plugins_find_a_library_that_is_not_global);
    return suite;
}

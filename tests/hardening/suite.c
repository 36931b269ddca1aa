#include "hardening/suite.h"

#include <stdio.h>

char *nest(size_t depth, const char *before, const char *middle, const char *after)
{
    char *text = malloc(depth * (strlen(before) + strlen(after)) + strlen(middle) + 1);
    ck_assert_ptr_nonnull(text);
    char *end = text;
    for (size_t i = 0; i < 2 * depth + 1; i++) {
        end = stpcpy(end, i < depth ? before : i == depth ? middle : after);
    }
    for (char *quote = strchr(text, '\''); quote; quote = strchr(quote, '\'')) {
        *quote = '"';
    }
    return text;
}

char *doubling(const char *root, const char *keyword, const char *last)
{
    enum { LEVELS = 60 };
    char *text = NULL;
    size_t size = 0;
    FILE *out = open_memstream(&text, &size);
    (void)fputs(json("{%s, '$defs': {", root), out);
    for (int i = 1; i <= LEVELS; i++) {
        (void)fputs(json("'%d': {'%s': [{'$ref': '#/$defs/%d'}, {'$ref': '#/$defs/%d'}]}, ", i - 1,
                         keyword, i, i),
                    out);
    }
    (void)fputs(json("'%d': %s}}", LEVELS, last), out);
    ck_assert_int_eq(fclose(out), 0);
    return text;
}

voc_validator *try_validator(char *schema)
{
    voc_validator *validator =
        validator_of(voc_compile_text(registry, schema, strlen(schema), &error));
    free(schema);
    return validator;
}

Suite *test_suite(void)
{
    Suite *suite = suite_create("hardening");
    add_limit_tests(registry_case(suite, "limits"));
    add_blow_up_tests(registry_case(suite, "blow-ups"));
    add_union_tests(registry_case(suite, "unions"));
    add_stack_tests(registry_case(suite, "stack"));
    return suite;
}

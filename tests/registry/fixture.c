#include "registry/fixture.h"

#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

voc_registry *registry;
voc_error error;

static voc_validator *validator;
static const char *changed_variable;
static char *former_value;

static void set_up(void)
{
    succeeds(registry = voc_registry_new(&error));
}

static void restore_environment(void)
{
    if (changed_variable && former_value) {
        setenv(changed_variable, former_value, 1);
    } else if (changed_variable) {
        unsetenv(changed_variable);
    }
    free(former_value);
    changed_variable = former_value = NULL;
}

static void tear_down(void)
{
    voc_validator_free(validator);
    voc_registry_free(registry);
    validator = NULL;
    registry = NULL;
    restore_environment();
}

TCase *registry_case(Suite *suite, const char *name)
{
    TCase *tests = test_case(suite, name);
    tcase_add_checked_fixture(tests, set_up, tear_down);
    return tests;
}

void set_environment(const char *name, const char *value)
{
    restore_environment();
    const char *former = getenv(name);
    former_value = former ? strdup(former) : NULL;
    changed_variable = name;
    ck_assert_int_eq(setenv(name, value, 1), 0);
}

const char *json(const char *format, ...)
{
    static char texts[8][8192];
    static size_t next;
    char *text = texts[next++ % 8];
    va_list arguments;
    va_start(arguments, format);
    int size = vsnprintf(text, sizeof *texts, format, arguments);
    va_end(arguments);
    ck_assert(size >= 0 && (size_t)size < sizeof *texts);
    for (char *quote = strchr(text, '\''); quote; quote = strchr(quote, '\'')) {
        *quote = '"';
    }
    return text;
}

void assert_contains(const char *text, const char *part)
{
    ck_assert_msg(strstr(text, part), "expected <%s> in <%s>", part, text);
}

void assert_error_with(voc_code code, const char *const *parts)
{
    ck_assert_msg(error.code == code, "expected %s, found %s: %s", voc_code_name(code),
                  voc_code_name(error.code), error.message);
    for (; *parts; parts++) {
        assert_contains(error.message, *parts);
    }
}

void add_vocabulary(const voc_vocabulary *vocabulary)
{
    succeeds(voc_registry_add_vocabulary(registry, vocabulary, &error));
}

void add_dialect(const voc_dialect *dialect)
{
    succeeds(voc_registry_add_dialect(registry, dialect, &error));
}

void add_document(const char *uri, const char *text)
{
    text = json("%s", text);
    succeeds(voc_registry_add_text(registry, uri, text, strlen(text), 0, &error));
}

void extend_default(const char *base, const char *vocabulary)
{
    add_dialect(DIALECT(.uri = "urn:test:dialect", .extends = base, .required = URIS(vocabulary)));
    succeeds(voc_registry_set_dialect(registry, "urn:test:dialect", &error));
}

voc_schema *try_compile(const char *schema)
{
    schema = json("%s", schema);
    return voc_compile_text(registry, schema, strlen(schema), &error);
}

voc_validator *validator_of(voc_schema *schema)
{
    voc_validator *made = schema ? voc_validator_new(schema, &error) : NULL;
    voc_schema_free(schema);
    return made;
}

voc_validator *validator_for(const char *schema)
{
    voc_schema *compiled = try_compile(schema);
    ck_assert_msg(compiled, "%s: %s", schema, error.message);
    voc_validator_free(validator);
    succeeds(validator = validator_of(compiled));
    return validator;
}

const voc_result *explain(const char *schema, const char *instance)
{
    validator_for(schema);
    instance = json("%s", instance);
    const voc_result *result =
        voc_explain_text(validator, instance, strlen(instance), VOC_EXPLAIN_ANNOTATIONS, &error);
    succeeds(result);
    return result;
}

bool accepts(const char *schema, const char *instance)
{
    bool valid = voc_result_is_valid(explain(schema, instance));
    instance = json("%s", instance);
    voc_verdict verdict = voc_validate_text(validator, instance, strlen(instance), &error);
    ck_assert_msg(verdict == (valid ? VOC_VALID : VOC_INVALID), "the modes disagree on %s",
                  instance);
    return valid;
}

const char *annotation_of(const voc_result *result, const char *keyword)
{
    static char text[1024];
    const voc_finding *finding;
    for (size_t i = 0; (finding = voc_result_annotation_at(result, i)); i++) {
        if (strcmp(finding->keyword, keyword) == 0) {
            voc_print(finding->annotation, text, sizeof text);
            return text;
        }
    }
    return "";
}

char *describe_registry(void)
{
    char *text = NULL;
    size_t size = 0;
    FILE *stream = open_memstream(&text, &size);
    ck_assert_ptr_nonnull(stream);
    for (size_t i = 0; voc_registry_plugin_at(registry, i); i++) {
        (void)fprintf(stream, "plugin %s\n", voc_registry_plugin_at(registry, i)->name);
    }
    for (size_t i = 0; voc_registry_vocabulary_at(registry, i); i++) {
        (void)fprintf(stream, "vocabulary %s\n", voc_registry_vocabulary_at(registry, i)->uri);
    }
    for (size_t i = 0; voc_registry_dialect_at(registry, i); i++) {
        (void)fprintf(stream, "dialect %s\n", voc_registry_dialect_at(registry, i)->uri);
    }
    for (size_t i = 0; voc_registry_format_at(registry, i); i++) {
        (void)fprintf(stream, "format %s\n", voc_registry_format_at(registry, i)->name);
    }
    for (size_t i = 0; voc_registry_statistics_at(registry, i); i++) {
        (void)fprintf(stream, "resolver %s\n", voc_registry_statistics_at(registry, i)->name);
    }
    const voc_dialect *fallback = voc_registry_find_dialect(registry, NULL, NULL);
    (void)fprintf(stream, "default %s\n", fallback ? fallback->uri : "none");
    ck_assert_int_eq(fclose(stream), 0);
    return text;
}

void assert_unchanged(char *description)
{
    char *now = describe_registry();
    size_t same = 0;
    while (now[same] && now[same] == description[same]) {
        same++;
    }
    ck_assert_msg(now[same] == description[same], "the registry has changed, at: %.200s",
                  now + same);
    free(now);
    free(description);
}

#include "reference/fixture.h"

#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

voc_registry *registry;
voc_error error;

static char *texts[1024];
static size_t text_count;

void renew_registry(void)
{
    voc_registry_free(registry);
    registry = voc_registry_new(&error);
    ck_assert_msg(registry, "%s", error.message);
}

static void clean_up(void)
{
    voc_registry_free(registry);
    registry = NULL;
    while (text_count > 0) {
        free(texts[--text_count]);
    }
}

TCase *fixture_case(Suite *suite, const char *name)
{
    TCase *tests = test_case(suite, name);
    tcase_add_checked_fixture(tests, renew_registry, clean_up);
    return tests;
}

const char *text(const char *format, ...)
{
    char *made = NULL;
    va_list arguments;
    va_start(arguments, format);
    int size = vasprintf(&made, format, arguments);
    va_end(arguments);
    ck_assert(size >= 0 && text_count < sizeof texts / sizeof *texts);
    for (char *quote = made; (quote = strchr(quote, '\''));) {
        *quote = '"';
    }
    return texts[text_count++] = made;
}

const char *add(const char *uri, const char *json, unsigned flags)
{
    return voc_registry_add_text(registry, uri, text("%s", json), strlen(json), flags, &error);
}

voc_schema *compile(const char *json)
{
    return voc_compile_text(registry, text("%s", json), strlen(json), &error);
}

voc_schema *compile_reference(const char *uri)
{
    return compile(text("{'$ref': '%s'}", uri));
}

static voc_verdict judge(voc_validator *validator, const char *json)
{
    return voc_validate_text(validator, text("%s", json), strlen(json), &error);
}

void expect_verdicts_at(const char *file, int line, voc_schema *schema, const char *valid,
                        const char *invalid)
{
    ck_assert_msg(schema, "%s:%d: %s: %s", file, line, voc_code_name(error.code), error.message);
    voc_validator *validator = voc_validator_new(schema, &error);
    ck_assert_ptr_nonnull(validator);
    ck_assert_msg(judge(validator, valid) == VOC_VALID, "%s:%d: %s is not valid", file, line,
                  valid);
    ck_assert_msg(judge(validator, invalid) == VOC_INVALID, "%s:%d: %s is not invalid", file, line,
                  invalid);
    voc_validator_free(validator);
    voc_schema_free(schema);
}

void expect_error_at(const char *file, int line, bool failed, voc_code code, const char *words)
{
    ck_assert_msg(failed, "%s:%d: it succeeded", file, line);
    ck_assert_msg(error.code == code && strstr(error.message, words),
                  "%s:%d: expected %s with \"%s\", found %s: %s", file, line, voc_code_name(code),
                  words, voc_code_name(error.code), error.message);
}

static void record(struct shelf *shelf, const char *note)
{
    size_t size = strlen(shelf->asked);
    (void)snprintf(shelf->asked + size, sizeof shelf->asked - size, "%s", note);
}

static void answer_from_shelf(struct shelf *shelf, voc_request *request)
{
    for (size_t i = 0; shelf->documents[i].uri; i++) {
        const char *json = shelf->documents[i].json;
        if (strcmp(shelf->documents[i].uri, voc_request_uri(request)) != 0) {
            continue;
        }
        if (shelf->documents[i].moved_to) {
            voc_request_moved(request, shelf->documents[i].moved_to);
        }
        if (json) {
            voc_answer_text(request, text("%s", json), strlen(json), 0);
        } else {
            voc_error failure;
            voc_error_set(&failure, VOC_ERROR_IO, "the shelf collapsed");
            voc_answer_error(request, &failure);
        }
    }
}

static void resolve_from_shelf(void *shelf, voc_request *const *requests, size_t count)
{
    for (size_t i = 0; i < count; i++) {
        const char *uri = voc_request_uri(requests[i]);
        const char *slash = strrchr(uri, '/');
        record(shelf, slash ? slash + 1 : uri);
        record(shelf, i + 1 < count ? " " : "|");
        answer_from_shelf(shelf, requests[i]);
    }
}

void add_shelf(struct shelf *shelf)
{
    static const voc_resolver resolver = {
        .size = sizeof resolver, .name = "shelf", .resolve_batch = resolve_from_shelf};
    ck_assert(voc_registry_add_resolver(registry, &resolver, shelf, &error));
}

void add_remote_shelf(struct shelf *shelf)
{
    static const voc_resolver resolver = {.size = sizeof resolver,
                                          .name = "remote shelf",
                                          .flags = VOC_RESOLVER_REMOTE,
                                          .resolve_batch = resolve_from_shelf};
    ck_assert(voc_registry_add_resolver(registry, &resolver, shelf, &error));
}

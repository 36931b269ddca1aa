/* Every pattern of the published CRDs, under `pattern` or in a rule, is one of RE2's. */
#include "registry/fixture.h"

#include <glob.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static size_t pattern_count;
static size_t literal_count;

static void compile_pattern(voc_parser *parser, const char *text, size_t size)
{
    voc_value pattern = voc_make_text(text, size);
    ck_assert_msg(voc_parse_re2(parser, &pattern, &error), "%.*s: %s", (int)size, text,
                  error.message);
}

/* Decodes the string of CEL that starts at `at`, if one does, in place. */
static void compile_literal(voc_parser *parser, char *at)
{
    bool is_raw = *at == 'r';
    at += is_raw;
    if (*at != '\'' && *at != '"') {
        return;
    }
    const char *quote = strncmp(at, "\"\"\"", 3) == 0 ? "\"\"\"" : *at == '"' ? "\"" : "'";
    char *text = at + strlen(quote);
    size_t size = 0;
    for (at = text; strncmp(at, quote, strlen(quote)) != 0; at++) {
        ck_assert(*at != '\0');
        /* CEL's other escapes, such as \n, mean the same in a pattern. */
        at += !is_raw && *at == '\\' && strchr("\\'\"", at[1]);
        text[size++] = *at;
    }
    compile_pattern(parser, text, size);
    literal_count++;
}

static void compile_rule(voc_parser *parser, const voc_value *value)
{
    static const char *const calls[] = {"matches(", "matches(self, ", "find(", "findAll("};
    for (int i = 0; i < COUNT(calls); i++) {
        char *rule = strndup(voc_text(value), voc_size(value));
        for (const char *call = rule; (call = strstr(call, calls[i])); call++) {
            char *rest = strdup(call + strlen(calls[i]));
            compile_literal(parser, rest);
            free(rest);
        }
        free(rule);
    }
}

static void compile_all(voc_parser *parser, const voc_value *value)
{
    for (size_t i = 0; voc_is(value, VOC_TYPE_ARRAY) && i < voc_size(value); i++) {
        compile_all(parser, voc_item_at(value, i));
    }
    for (size_t i = 0; voc_is(value, VOC_TYPE_OBJECT) && i < voc_size(value); i++) {
        const voc_member *member = voc_member_at(value, i);
        if (!voc_is(&member->value, VOC_TYPE_STRING)) {
            compile_all(parser, &member->value);
        } else if (voc_is_text(&member->name, "rule")) {
            compile_rule(parser, &member->value);
        } else if (voc_is_text(&member->name, "pattern")) {
            compile_pattern(parser, voc_text(&member->value), voc_size(&member->value));
            pattern_count++;
        }
    }
}

static const voc_value *definitions;

static const void *parse_definitions(voc_parser *parser, const voc_value *value)
{
    compile_all(parser, definitions);
    return value;
}

START_TEST(every_pattern_compiles)
{
    add_vocabulary(
        VOCABULARY(.uri = "urn:test:crds",
                   .keywords = KEYWORDS(KEYWORD(.name = "crds", .parse = parse_definitions))));
    extend_default("2020-12", "urn:test:crds");
    succeeds(voc_registry_load_plugin(registry, "yaml", &error));
    glob_t files;
    ck_assert(glob(data_path("kubernetes/*/*.json"), 0, NULL, &files) == 0);
    ck_assert(glob(data_path("kubernetes/*/crds/*.yaml"), GLOB_APPEND, NULL, &files) == 0);
    voc_reader *reader = voc_reader_new(registry, &error);
    for (size_t i = 0; i < files.gl_pathc; i++) {
        const char *path = files.gl_pathv[i];
        voc_reader_open_file(reader, voc_registry_syntax_of(registry, path, &error), path);
        for (const voc_entry *entry; (entry = voc_reader_next(reader, &error));) {
            succeeds(definitions = entry->value);
            validator_for("{'crds': 0}");
        }
    }
    voc_reader_free(reader);
    globfree(&files);
    printf("%zu patterns, and %zu in rules\n", pattern_count, literal_count);
    (void)fflush(stdout);
    ck_assert(pattern_count > 100 && literal_count > 100);
}
END_TEST

Suite *test_suite(void)
{
    require_data("kubernetes", "the CRDs of openshift/api and kubernetes-sigs/gateway-api");
    Suite *suite = suite_create("patterns of Kubernetes");
    tcase_add_test(registry_case(suite, "files"), every_pattern_compiles);
    return suite;
}

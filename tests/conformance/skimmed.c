/*
 * A verdict from text, which may be given while reading, is that of the text read whole. The texts
 * also have odd spacing, escapes, repeated names and damage, and end at a page that cannot be read.
 */
#include "conformance/agreement.h"
#include "conformance/generator.h"

#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>

enum { SCHEMAS = 500, INSTANCES = 40, ROOM = 1 << 16 };

#define PICK(seed, array) (array)[random_below(seed, sizeof(array) / sizeof *(array))]

/* Writes the instance another way, which may mean something else. Returns its size. */
static size_t respell(uint64_t *seed, const char *instance, char *out)
{
    static const char *const blanks[] = {"", "", "", " ", "  ", "\n            ", "\r\n\t"};
    static const char *const repeats[] = {"\"a\":1,", "\"k\":\"a\",", "\"\\u0062\":[],",
                                          "\"a rather long name, of over 32 bytes\":{\"é\":null},"};
    /* Shorter texts are never judged while they are read. */
    char *next = stpcpy(out, "                                ");
    for (const char *at = instance; *at; at++) {
        bool is_letter_a = at > instance && at[-1] == '"' && at[0] == 'a';
        if (is_letter_a && random_below(seed, 8) == 0) {
            next = stpcpy(next, "\\u0061");
            continue;
        }
        next = stpcpy(next, strchr(",:]}", *at) ? PICK(seed, blanks) : "");
        *next++ = *at;
        next = stpcpy(next, strchr(",:[]{}", *at) ? PICK(seed, blanks) : "");
        if (at[0] == '{' && at[1] == '"' && random_below(seed, 4) == 0) {
            next = stpcpy(next, PICK(seed, repeats));
        }
    }
    return (size_t)(next - out);
}

static size_t damage(uint64_t *seed, char *text, size_t size)
{
    static const char bytes[] = "\"\\\0\n\x1F\x80\xC3,:/ e.-0tn{[}]";
    size_t at = 32 + random_below(seed, size - 32);
    text[at] = bytes[random_below(seed, sizeof bytes - 1)];
    return random_below(seed, 3) == 0 ? at + 1 : size;
}

/* ROOM bytes, and as many after them that cannot be read. */
static char *guarded_pages(void)
{
    char *pages = mmap(NULL, 2 * (size_t)ROOM, PROT_NONE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
    ck_assert(pages != MAP_FAILED && mprotect(pages, ROOM, PROT_READ | PROT_WRITE) == 0);
    return pages;
}

static voc_verdict agreed_verdict(voc_validator *validator, voc_document *document,
                                  const char *text, size_t size, const char *source)
{
    voc_verdict verdict = voc_validate_text(validator, text, size, NULL);
    if (verdict !=
        voc_validate(validator, voc_document_read(document, text, size, 0, NULL), NULL)) {
        ck_abort_msg("%.*s under %.3000s", (int)size, text, source);
    }
    return verdict;
}

START_TEST(judging_while_reading_changes_no_verdict)
{
    static char spelt[ROOM];
    uint64_t seed = (uint64_t)drafts[_i].release;
    char *pages = guarded_pages();
    succeeds(voc_registry_set_dialect(registry, drafts[_i].name, &error));
    voc_document *document = voc_document_new(&error);
    size_t counts[VOC_UNJUDGED + 1] = {0};
    for (size_t i = 0; i < SCHEMAS; i++) {
        char *source = generate_schema(&seed, drafts[_i].release);
        voc_schema *schema = voc_compile_text(registry, source, strlen(source), &error);
        succeeds(schema);
        for (size_t j = 0; j < INSTANCES; j++) {
            char *instance = generate_instance(&seed);
            size_t size = respell(&seed, instance, spelt);
            size = j % 3 == 0 ? damage(&seed, spelt, size) : size;
            const char *text = memcpy(pages + ROOM - size, spelt, size);
            /* A validator that has just met an invalid text would not try. */
            voc_validator *validator = voc_validator_new(schema, &error);
            counts[agreed_verdict(validator, document, text, size, source)]++;
            voc_validator_free(validator);
            free(instance);
        }
        voc_schema_free(schema);
        free(source);
    }
    voc_document_free(document);
    munmap(pages, 2 * (size_t)ROOM);
    for (size_t i = 0; i <= VOC_UNJUDGED; i++) {
        ck_assert_uint_gt(counts[i], SCHEMAS * INSTANCES / 10);
    }
}
END_TEST

/* The validator has just passed a text that differs in one byte, and so expects the same names. */
START_TEST(nor_does_what_the_last_text_has_taught)
{
    static char spelt[ROOM];
    uint64_t seed = (uint64_t)drafts[_i].release;
    char *pages = guarded_pages();
    succeeds(voc_registry_set_dialect(registry, drafts[_i].name, &error));
    voc_document *document = voc_document_new(&error);
    size_t counts[VOC_UNJUDGED + 1] = {0};
    for (size_t i = 0; i < SCHEMAS; i++) {
        char *source = generate_schema(&seed, drafts[_i].release);
        voc_validator *validator =
            validator_of(voc_compile_text(registry, source, strlen(source), &error));
        succeeds(validator);
        for (size_t j = 0; j < INSTANCES; j++) {
            char *instance = generate_instance(&seed);
            size_t size = respell(&seed, instance, spelt);
            /* After an invalid text, the first is read whole. */
            for (int round = 0; round < 3; round++) {
                size = round == 2 ? damage(&seed, spelt, size) : size;
                const char *text = memcpy(pages + ROOM - size, spelt, size);
                counts[agreed_verdict(validator, document, text, size, source)]++;
            }
            free(instance);
        }
        voc_validator_free(validator);
        free(source);
    }
    voc_document_free(document);
    munmap(pages, 2 * (size_t)ROOM);
    for (size_t i = 0; i <= VOC_UNJUDGED; i++) {
        ck_assert_uint_gt(counts[i], SCHEMAS * INSTANCES / 10);
    }
}
END_TEST

#define PADDING "                                "

#define TAGGED                                                                                     \
    "{'oneOf': [{'properties': {'t': {'const': 'a'}, 'n': {'type': 'number'}}},"                   \
    " {'properties': {'t': {'const': 'b'}, 'n': {'type': 'string'}}}]}"

static const struct {
    const char *schema;
    const char *text;
    voc_verdict verdict;
} edges[] = {
    {"{'required': ['a', 'b']}", "{'a': 1, 'a': 2}", VOC_INVALID},
    {"{'properties': {'a': {'type': 'string'}}}", "{'a': 1, 'a': 'x'}", VOC_VALID},
    {"{'properties': {'a': {'type': 'string'}}}", "{'a': 'x', '\\u0061': 1}", VOC_INVALID},
    {"{'items': {'type': 'null'}, 'maxItems': 1}", "[null, null]", VOC_INVALID},
    {TAGGED, "{'t': 'a', 'n': 1}", VOC_VALID},
    {TAGGED, "{'t': 'a', 'n': 'x'}", VOC_INVALID},
    {TAGGED, "{'t': 'a', 'n': 1, 't': 'b'}", VOC_INVALID},
    {TAGGED, "{'t': 'a', 'n': 'x', 't': 'b'}", VOC_VALID},
    {"{'oneOf': [{'properties': {'t': {'enum': ['a', 'b']}}}, {'properties': {'t': {'const': "
     "'b'}}}]}",
     "{'t': 'a', 't': 'b'}", VOC_INVALID},
    {"{'items': {'type': 'integer'}}", "[-0, 1.0, 12345678901234567890123, 1e2]", VOC_VALID},
    {"{'items': {'type': 'integer'}}", "[1.5]", VOC_INVALID},
    {"true", "[01]", VOC_UNJUDGED},
    {"true", "[-]", VOC_UNJUDGED},
    {"true", "[1.]", VOC_UNJUDGED},
    {"true", "[1.5.5]", VOC_UNJUDGED},
    {"true", "[aalse]", VOC_UNJUDGED},
    {"true", "[falsy]", VOC_UNJUDGED},
    {"true", "[[1]", VOC_UNJUDGED},
    {"true", "[1]]", VOC_UNJUDGED},
    {"true", "[1,]", VOC_UNJUDGED},
    {"true", "['a]", VOC_UNJUDGED},
    {"true", "[1e99999999999999999999]", VOC_UNJUDGED},
};

START_TEST(repeated_names_and_malformed_ends_mean_what_they_always_do)
{
    voc_validator *validator = validator_for(edges[_i].schema);
    const char *text = json(PADDING "%s", edges[_i].text);
    ck_assert_int_eq(voc_validate_text(validator, text, strlen(text), &error), edges[_i].verdict);
}
END_TEST

#define NAMED                                                                                      \
    "{'properties': {'a': {'type': 'number'}, 'c': {'$ref': '#'}, 'a\\\\b': false}, 'required': "  \
    "['a']}"

static const struct {
    const char *lesson;
    const char *text;
    voc_verdict verdict;
} lessons[] = {
    {"{'a': 1}", "{'a':   1}", VOC_VALID},
    {"{'a': 1}", "{'a': 'x'}", VOC_INVALID},
    {"{'a': 1}", "{'a': }", VOC_UNJUDGED},
    {"{'a': 1, 'b': 2}", "{'b': 2}", VOC_INVALID},
    {"{'a': 1, 'b': 2}", "{, 'b': 2}", VOC_UNJUDGED},
    {"{'a': 1, 'a': 2}", "{'a': 1'a': 2}", VOC_UNJUDGED},
    {"{'a': 1, 'a\\b': 2}", "{'a': 1, 'a\\\\b': 2}", VOC_INVALID},
    {"{'c': {'a': 1}, 'a': 1}", "{'c': {'a': 1}}", VOC_INVALID},
};

START_TEST(a_name_that_was_expected_is_still_judged)
{
    voc_validator *validator = validator_for(NAMED);
    const char *text = json(PADDING "%s", lessons[_i].lesson);
    ck_assert_int_eq(voc_validate_text(validator, text, strlen(text), &error), VOC_VALID);
    text = json(PADDING "%s", lessons[_i].text);
    ck_assert_int_eq(voc_validate_text(validator, text, strlen(text), &error), lessons[_i].verdict);
}
END_TEST

Suite *test_suite(void)
{
    Suite *suite = suite_create("skimmed");
    TCase *tests = registry_case(suite, "text");
    tcase_add_loop_test(tests, judging_while_reading_changes_no_verdict, 0, DRAFT_COUNT);
    tcase_add_loop_test(tests, repeated_names_and_malformed_ends_mean_what_they_always_do, 0,
                        COUNT(edges));
    tcase_add_loop_test(tests, nor_does_what_the_last_text_has_taught, 0, DRAFT_COUNT);
    tcase_add_loop_test(tests, a_name_that_was_expected_is_still_judged, 0, COUNT(lessons));
    return suite;
}

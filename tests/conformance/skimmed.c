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

START_TEST(judging_while_reading_changes_no_verdict)
{
    static char spelt[ROOM];
    uint64_t seed = (uint64_t)drafts[_i].release;
    char *pages = mmap(NULL, 2 * (size_t)ROOM, PROT_NONE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
    ck_assert(pages != MAP_FAILED && mprotect(pages, ROOM, PROT_READ | PROT_WRITE) == 0);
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
            voc_verdict verdict = voc_validate_text(validator, text, size, NULL);
            const voc_value *whole = voc_document_read(document, text, size, 0, NULL);
            if (verdict != voc_validate(validator, whole, NULL)) {
                ck_abort_msg("%.*s under %.3000s", (int)size, text, source);
            }
            counts[verdict]++;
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

#define PADDING "                                "

static const struct {
    const char *schema;
    const char *text;
    voc_verdict verdict;
} edges[] = {
    {"{'required': ['a', 'b']}", "{'a': 1, 'a': 2}", VOC_INVALID},
    {"{'properties': {'a': {'type': 'string'}}}", "{'a': 1, 'a': 'x'}", VOC_VALID},
    {"{'properties': {'a': {'type': 'string'}}}", "{'a': 'x', '\\u0061': 1}", VOC_INVALID},
    {"{'items': {'type': 'null'}, 'maxItems': 1}", "[null, null]", VOC_INVALID},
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

Suite *test_suite(void)
{
    Suite *suite = suite_create("skimmed");
    TCase *tests = registry_case(suite, "text");
    tcase_add_loop_test(tests, judging_while_reading_changes_no_verdict, 0, DRAFT_COUNT);
    tcase_add_loop_test(tests, repeated_names_and_malformed_ends_mean_what_they_always_do, 0,
                        COUNT(edges));
    return suite;
}

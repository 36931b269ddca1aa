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

/* A run of random schemas and instances. */
struct trial {
    uint64_t seed;
    char *pages;
    voc_document *document;
    char *source;
    voc_schema *schema;
    size_t counts[VOC_UNJUDGED + 1];
    char spelt[ROOM];
};

/* Returns its size. */
static size_t spell_next_instance(struct trial *trial)
{
    char *instance = generate_instance(&trial->seed);
    size_t size = respell(&trial->seed, instance, trial->spelt);
    free(instance);
    return size;
}

static void judge_both_ways(struct trial *trial, voc_validator *validator, size_t size)
{
    const char *text = memcpy(trial->pages + ROOM - size, trial->spelt, size);
    voc_verdict verdict = voc_validate_text(validator, text, size, NULL);
    if (verdict !=
        voc_validate(validator, voc_document_read(trial->document, text, size, 0, NULL), NULL)) {
        ck_abort_msg("%.*s under %.3000s", (int)size, text, trial->source);
    }
    trial->counts[verdict]++;
}

static void for_each_schema(int draft, void try_instances(struct trial *trial))
{
    struct trial trial = {.seed = (uint64_t)drafts[draft].release, .pages = guarded_pages()};
    succeeds(voc_registry_set_dialect(registry, drafts[draft].name, &error));
    trial.document = voc_document_new(&error);
    for (size_t i = 0; i < SCHEMAS; i++) {
        trial.source = generate_schema(&trial.seed, drafts[draft].release);
        trial.schema = voc_compile_text(registry, trial.source, strlen(trial.source), &error);
        succeeds(trial.schema);
        try_instances(&trial);
        voc_schema_free(trial.schema);
        free(trial.source);
    }
    voc_document_free(trial.document);
    munmap(trial.pages, 2 * (size_t)ROOM);
    for (size_t i = 0; i <= VOC_UNJUDGED; i++) {
        ck_assert_uint_gt(trial.counts[i], SCHEMAS * INSTANCES / 10);
    }
}

/* A validator that has just met an invalid text would not try. */
static void try_with_new_validators(struct trial *trial)
{
    for (size_t i = 0; i < INSTANCES; i++) {
        size_t size = spell_next_instance(trial);
        size = i % 3 == 0 ? damage(&trial->seed, trial->spelt, size) : size;
        voc_validator *validator = voc_validator_new(trial->schema, &error);
        judge_both_ways(trial, validator, size);
        voc_validator_free(validator);
    }
}

START_TEST(judging_while_reading_changes_no_verdict)
{
    for_each_schema(_i, try_with_new_validators);
}
END_TEST

/* The validator has just passed a text that differs in one byte, and so expects the same names. */
static void try_with_one_validator(struct trial *trial)
{
    voc_validator *validator = voc_validator_new(trial->schema, &error);
    succeeds(validator);
    for (size_t i = 0; i < INSTANCES; i++) {
        size_t size = spell_next_instance(trial);
        /* After an invalid text, the first is read whole. */
        judge_both_ways(trial, validator, size);
        judge_both_ways(trial, validator, size);
        judge_both_ways(trial, validator, damage(&trial->seed, trial->spelt, size));
    }
    voc_validator_free(validator);
}

START_TEST(nor_does_what_the_last_text_has_taught)
{
    for_each_schema(_i, try_with_one_validator);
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

/*
 * With a low threshold, streamed and held documents get the same reports. Generated instances are
 * made long by repeating their children, and are then spaced, encoded and damaged in many ways.
 */
#include "conformance/drafts.h"
#include "conformance/generator.h"
#include "stream/suite.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { SCHEMAS = 120, INSTANCES = 8, MOST_COPIES = 1500 };

#define PICK(seed, array) (array)[random_below(seed, sizeof(array) / sizeof *(array))]

struct inflater {
    uint64_t *seed;
    FILE *out;
    size_t spacing; /* how many of the ways to space tokens it may use */
    size_t copies;  /* of children, so far */
};

static void put(const struct inflater *inflater, const char *token)
{
    static const char *const blanks[] = {"", " ", "\n    ", "\r\n\t", "/* \"é], **/", "// {\n"};
    (void)fputs(token, inflater->out);
    (void)fputs(blanks[random_below(inflater->seed, inflater->spacing)], inflater->out);
}

static void put_scalar(const struct inflater *inflater, const voc_value *value)
{
    char text[64];
    voc_print(value, text, sizeof text);
    put(inflater, text);
}

static void inflate(struct inflater *inflater, const voc_value *value);

/* Most copies get new names. Repeats stay clear of the first members, which a message may quote. */
static void put_name(const struct inflater *inflater, const voc_value *name, size_t round)
{
    static const char *const starts[] = {"a", "b", "é€", "k,\\\"]", "\\u0061"};
    char text[64];
    size_t number = round > 60 && random_below(inflater->seed, 4) == 0
                        ? 40 + random_below(inflater->seed, 20)
                        : round;
    (void)snprintf(text, sizeof text, "\"%s%zu%.*s\"", PICK(inflater->seed, starts), number,
                   (int)voc_size(name), voc_text(name));
    if (name->size > 0 && round == 0) {
        put_scalar(inflater, name);
    } else {
        put(inflater, text);
    }
    put(inflater, ":");
}

static void put_children(struct inflater *inflater, const voc_value *container, size_t count)
{
    uint64_t *seed = inflater->seed;
    size_t size = voc_size(container);
    size_t usual = random_below(seed, size);
    size_t rarity = 1 + random_below(seed, 60);
    /* The children as they were stand together, at the start or anywhere else. */
    size_t own = random_below(seed, 2) == 0 ? 0 : random_below(seed, count - size + 1);
    for (size_t i = 0; i < count; i++) {
        bool is_own = i >= own && i < own + size;
        size_t index = is_own                            ? i - own
                       : random_below(seed, rarity) == 0 ? random_below(seed, size)
                                                         : usual;
        put(inflater, i > 0 ? "," : "");
        if (voc_is(container, VOC_TYPE_OBJECT)) {
            put_name(inflater, &voc_member_at(container, index)->name, is_own ? 0 : i + 1);
            inflate(inflater, &voc_member_at(container, index)->value);
        } else {
            inflate(inflater, voc_item_at(container, index));
        }
    }
}

static void inflate(struct inflater *inflater, const voc_value *value)
{
    if (!voc_is(value, VOC_TYPE_ARRAY | VOC_TYPE_OBJECT)) {
        put_scalar(inflater, value);
        return;
    }
    bool is_array = voc_is(value, VOC_TYPE_ARRAY);
    bool grows = inflater->copies < MOST_COPIES &&
                 random_below(inflater->seed, inflater->copies == 0 ? 2 : 40) == 0;
    size_t copies = grows ? 100 + random_below(inflater->seed, 500) : 0;
    inflater->copies += copies;
    put(inflater, is_array ? "[" : "{");
    if (voc_size(value) > 0) {
        put_children(inflater, value, voc_size(value) + copies);
    }
    put(inflater, is_array ? "]" : "}");
}

static size_t damage(uint64_t *seed, char *text, size_t size)
{
    static const char bytes[] = "\"\\\0\n\x80\xC3,:/* e.-0t{[}]";
    size_t at = size - 1 - random_below(seed, random_below(seed, 2) == 0 && size > 9 ? 9 : size);
    text[at] = bytes[random_below(seed, sizeof bytes - 1)];
    return random_below(seed, 3) == 0 ? at + 1 : size;
}

/* The caller frees the text. */
static struct trickle make_text(uint64_t *seed, voc_document *document, voc_stream *stream)
{
    static const size_t spacings[] = {1, 1, 2, 4, 6};
    static const size_t pieces[] = {1, 7, 100, 1000, 1 << 20};
    static const size_t thresholds[] = {1, 12, 50, 300};
    char *instance = generate_instance(seed);
    const voc_value *value = voc_document_read(document, instance, strlen(instance), 0, &error);
    char *text = NULL;
    size_t size = 0;
    struct inflater inflater = {seed, open_memstream(&text, &size), PICK(seed, spacings), 0};
    put(&inflater, random_below(seed, 8) == 0 ? "\xEF\xBB\xBF" : "");
    inflate(&inflater, value);
    (void)fclose(inflater.out);
    free(instance);

    *stream = (voc_stream){.read_flags = inflater.spacing > 4 ? VOC_READ_COMMENTS : 0};
    stream->read_flags |= random_below(seed, 16) == 0 ? VOC_READ_UNIQUE_NAMES : 0;
    stream->threshold = PICK(seed, thresholds);
    stream->jobs = stream->threshold > 12 && random_below(seed, 3) == 0 ? 3 : 1;
    size = random_below(seed, 6) == 0 ? damage(seed, text, size) : size;
    return (struct trickle){text, size, PICK(seed, pieces)};
}

START_TEST(streamed_and_held_documents_get_the_same_reports)
{
    static const uint64_t most_failures[] = {1, 3, 20};
    const char *other_seed = getenv("VOCABLE_TEST_SEED");
    uint64_t seed =
        (uint64_t)drafts[_i].release + (other_seed ? strtoull(other_seed, NULL, 10) : 0);
    succeeds(voc_registry_set_dialect(registry, drafts[_i].name, &error));
    voc_document *document = voc_document_new(&error);
    size_t thinned[VOC_UNJUDGED + 1] = {0};
    for (size_t i = 0; i < SCHEMAS; i++) {
        char *source = generate_schema(&seed, drafts[_i].release);
        voc_schema *schema = voc_compile_text(registry, source, strlen(source), &error);
        succeeds(schema);
        voc_validator *validator = voc_validator_new(schema, &error);
        for (size_t j = 0; j < INSTANCES; j++) {
            voc_stream stream;
            struct trickle text = make_text(&seed, document, &stream);
            voc_validator_set_limit(validator, VOC_LIMIT_FAILURES, PICK(&seed, most_failures));
            struct comparison found = assert_ways_agree(source, schema, validator, text, stream);
            thinned[found.verdict] += found.kept + 100 < text.size;
            free((char *)text.text);
        }
        voc_validator_free(validator);
        voc_schema_free(schema);
        free(source);
    }
    voc_document_free(document);
    for (size_t i = 0; i <= VOC_UNJUDGED; i++) {
        ck_assert_uint_gt(thinned[i], 10);
    }
}
END_TEST

void add_inflated_tests(Suite *suite)
{
    tcase_add_loop_test(registry_case(suite, "inflated"),
                        streamed_and_held_documents_get_the_same_reports, 0, DRAFT_COUNT);
}

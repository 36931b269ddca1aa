/* Each allocation fails in turn while schemas and instances are read, in every syntax. */
#include "hardening/allocator.h"
#include "input/packing.h"
#include "registry/fixture.h"

#include <json.h>
#include <stdio.h>
#include <string.h>
#include <vocable/stream.h>

static const struct scenario {
    const char *plugin;
    const char *extension;
    const char *schema;
    const char *inputs[2]; /* the second is malformed */
} scenarios[] = {
    {NULL, "jsonl", "{\"minItems\": 2}", {"[1]\n[\"\\n\", {\"a\": 1, \"a\": 2}]\n", "[\n"}},
#ifdef HAVE_YAML
    {"yaml",
     "yaml",
     "properties: &p\n  a: {minimum: 1.5}\npatternProperties: *p\n",
     {"%TAG !e! tag:e,2000:\n---\nx: &x {a: 0x1, b: \"\\n\", c: !e!t 1e400}\n<<: [*x, {d: "
      "'it''s'}]\n"
      "c: >\n  one\n  two\n---\n- plain\n  text\n- [[[[1]]]]\n",
      "a: 1\na: 2\n---\n[\n"}},
#endif
#ifdef HAVE_TOML
    {"toml",
     "toml",
     "[properties.a]\nminimum = 1.5\n",
     {"a = 1.000_000_000_000_000_000_001\nwhen = 1979-05-27 "
      "07:32:00Z\n[[a-long-name-for-a-table.u]]\n"
      "s = \"\"\"more than a short string holds\"\"\"\nv = [1, {w = 'x', y.z = true}]\n",
      "a = 'more than a short string holds'\na = 2\n"}},
#endif
};

/* Each run adds up what it has seen, and gives 0 after a lack of memory. */
typedef size_t run_fn(const void *inputs);

static size_t weigh(voc_validator *validator, const voc_value *value)
{
    voc_verdict verdict = voc_validate(validator, value, &error);
    if (verdict == VOC_UNJUDGED) {
        return error.code == VOC_ERROR_SYNTAX ? error.line : 0;
    }
    return voc_print(value, NULL, 0) + verdict;
}

static size_t weigh_file(voc_validator *validator, const char *path)
{
    voc_reader *reader = voc_reader_new(registry, &error);
    if (!reader) {
        return 0;
    }
    voc_reader_open_file(reader, voc_registry_syntax_of(registry, path, &error), path);
    size_t sum = 1;
    for (const voc_entry *entry; sum > 0 && (entry = voc_reader_next(reader, &error));) {
        size_t weight = weigh(validator, entry->value);
        voc_place place;
        voc_document_locate(voc_reader_document(reader), entry->value, &place);
        sum = weight > 0 ? sum + weight : 0;
    }
    voc_reader_free(reader);
    return sum;
}

static size_t run_files(const void *inputs)
{
    const char *const *paths = inputs;
    voc_validator *validator = NULL;
    voc_schema *schema = voc_compile_file(registry, paths[0], NULL, &error);
    size_t first = schema && (validator = voc_validator_new(schema, &error))
                       ? weigh_file(validator, paths[1])
                       : 0;
    size_t second = first > 0 ? weigh_file(validator, paths[2]) : 0;
    voc_validator_free(validator);
    voc_schema_free(schema);
    return second > 0 ? first + second : 0;
}

static size_t run_json_objects(const void *inputs)
{
    json_object *const *objects = inputs;
    voc_schema *schema = voc_compile_json(registry, objects[0], &error);
    voc_validator *validator = schema ? voc_validator_new(schema, &error) : NULL;
    voc_verdict verdict =
        validator ? voc_validate_json(validator, objects[1], &error) : VOC_UNJUDGED;
    const voc_result *result =
        verdict == VOC_UNJUDGED ? NULL : voc_explain_json(validator, objects[1], 0, &error);
    size_t sum = result ? verdict + strlen(voc_result_failure_at(result, 0)->message) : 0;
    voc_validator_free(validator);
    voc_schema_free(schema);
    return sum;
}

/* Reads as the command does: by parts, with a validator that skims lines and streams JSON. */
static size_t weigh_parts(voc_validator *validator, const char *path)
{
    const voc_stream options = {
        .size = sizeof options, .flags = VOC_STREAM_FAILURES_ONLY, .threshold = 8};
    voc_reader *whole = voc_reader_new(registry, &error);
    voc_reader *part = whole ? voc_reader_new(registry, &error) : NULL;
    size_t sum = part && voc_reader_set_validator(part, validator, &options, &error);
    if (sum > 0) {
        voc_reader_open_file(whole, voc_registry_syntax_of(registry, path, &error), path);
    }
    while (sum > 0 && voc_reader_open_part(part, whole)) {
        for (const voc_entry *entry; sum > 0 && (entry = voc_reader_next(part, &error));) {
            sum = entry->verdict == VOC_UNJUDGED ? 0 : sum + entry->line + entry->verdict;
        }
    }
    voc_reader_free(part);
    voc_reader_free(whole);
    return sum;
}

/* The paths are of a schema, of JSON Lines and of JSON. */
static size_t run_every_way(const void *inputs)
{
    const char *const *paths = inputs;
    voc_schema *schema = voc_compile_file(registry, paths[0], NULL, &error);
    voc_validator *validator = schema ? voc_validator_new(schema, &error) : NULL;
    size_t lines = validator ? weigh_parts(validator, paths[1]) : 0;
    size_t streamed = lines > 0 ? weigh_parts(validator, paths[2]) : 0;
    size_t held = streamed > 0 ? weigh_file(validator, paths[2]) : 0;
    voc_verdict verdict = held > 0 ? voc_validate_file(validator, paths[2], &error) : VOC_UNJUDGED;
    voc_validator_free(validator);
    voc_schema_free(schema);
    return verdict == VOC_UNJUDGED ? 0 : lines + streamed + held + verdict;
}

static void sweep(run_fn *run, const void *inputs, bool keeps_failing)
{
    size_t expected = run(inputs); /* this also fills the registry's caches */
    succeeds(expected > 0);
    size_t call = 0;
    for (bool has_failed = true; has_failed;) {
        allocator = (struct allocator){.failing_call = ++call, .keeps_failing = keeps_failing};
        size_t sum = run(inputs);
        const struct allocator after = allocator;
        allocator.failing_call = 0;
        has_failed = after.calls >= call;
        ck_assert_msg(sum == 0 ? error.code == VOC_ERROR_OUT_OF_MEMORY : sum == expected,
                      "call %zu: %s", call, error.message);
        ck_assert_msg(!allocator_sees_all() || after.live == 0, "call %zu leaks", call);
    }
    ck_assert_uint_gt(call, 10);
}

START_TEST(files_in_each_syntax)
{
    const struct scenario *scenario = &scenarios[_i / 2];
    succeeds(!scenario->plugin || voc_registry_load_plugin(registry, scenario->plugin, &error));
    const char *const paths[] = {
        scratch_file(json("schema.%s", scenario->extension), scenario->schema),
        scratch_file(json("good.%s", scenario->extension), scenario->inputs[0]),
        scratch_file(json("bad.%s", scenario->extension), scenario->inputs[1]),
    };
    sweep(run_files, paths, _i % 2);
}
END_TEST

/* The last is not compressed. */
START_TEST(parts_and_compressed_files)
{
    const char *lines = "[1]\n[2, 3]\n[4]";
    const char *array = "[[1], [2], [3], [4, 5]]";
    const struct packing *packing = _i / 2 < PACKING_COUNT ? &packings[_i / 2] : NULL;
    const char *const paths[] = {
        scratch_file("schema.json", json("{'items': {'maximum': 2, 'maxItems': 1}}")),
        packing ? packed_file(packing, "a.jsonl", lines) : scratch_file("a.jsonl", lines),
        packing ? packed_file(packing, "a.json", array) : scratch_file("a.json", array),
    };
    sweep(run_every_way, paths, _i % 2);
}
END_TEST

START_TEST(json_objects)
{
    json_object *const objects[] = {
        json_tokener_parse(json("{'items': {'maximum': 1.5}, 'title': 'a'}")),
        json_tokener_parse(json("[{'a': [0.25, 'b']}, 18446744073709551615]")),
    };
    sweep(run_json_objects, objects, _i);
    json_object_put(objects[0]);
    json_object_put(objects[1]);
}
END_TEST

#ifdef HAVE_YAML
static bool repeat_a_document(void *state, char *bytes, size_t room, size_t *count,
                              voc_error *failure)
{
    static const char document[] = "---\nname: a\nlist: [1, 2]\n";
    size_t *left = state;
    for (*count = 0; *left > 0 && *count + sizeof document <= room; --*left) {
        memcpy(bytes + *count, document, sizeof document);
        *count += strlen(document);
    }
    return failure != NULL;
}

/* The reader refuses to hold more than the limit, which is far below the size of this stream. */
START_TEST(a_stream_takes_the_memory_of_one_document)
{
    enum { DOCUMENTS = 40000 };
    succeeds(voc_registry_load_plugin(registry, "yaml", &error));
    voc_registry_set_limit(registry, VOC_LIMIT_DOCUMENT_SIZE, 100);
    voc_reader *reader = voc_reader_new(registry, &error);
    size_t left = DOCUMENTS;
    voc_reader_open_stream(reader, voc_registry_find_syntax(registry, "yaml", &error),
                           repeat_a_document, &left);
    size_t count = 0;
    long warm = 0;
    for (const voc_entry *entry; (entry = voc_reader_next(reader, &error)) && entry->value;) {
        warm = ++count == 100 ? allocator.live : warm;
    }
    long live = allocator.live;
    ck_assert_uint_eq(count, DOCUMENTS);
    ck_assert(!allocator_sees_all() || live == warm);
    voc_reader_free(reader);
}
END_TEST
#endif

Suite *test_suite(void)
{
    Suite *suite = suite_create("allocation in syntaxes");
    TCase *tests = registry_case(suite, "failures");
    tcase_add_loop_test(tests, files_in_each_syntax, 0, 2 * COUNT(scenarios));
    for (int i = 0; i <= PACKING_COUNT; i++) {
        if (i == PACKING_COUNT || packings[i].is_built) {
            tcase_add_loop_test(tests, parts_and_compressed_files, 2 * i, 2 * i + 2);
        }
    }
    tcase_add_loop_test(tests, json_objects, 0, 2);
#ifdef HAVE_YAML
    tcase_add_test(tests, a_stream_takes_the_memory_of_one_document);
#endif
    return suite;
}

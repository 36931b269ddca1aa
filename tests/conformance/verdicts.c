#include "conformance/verdicts.h"

#include "conformance/agreement.h"
#include "stream/comparison.h"

#include <json.h>
#include <stdio.h>

/* One test, with both forms of its instance. */
struct trial {
    const char *text;
    size_t size;
    struct json_object *json;
    voc_verdict expected;
};

/* json-c's own reading of a value, unless that changes it, as it does to a very long integer. */
static struct json_object *as_json(const struct file *file, const voc_value *value)
{
    size_t size = 0;
    const char *text = text_in(file, value, &size);
    struct json_tokener *tokener = json_tokener_new();
    /* The byte after the value tells the tokener where a number ends. */
    struct json_object *json = json_tokener_parse_ex(tokener, text, (int)size + 1);
    json_tokener_free(tokener);

    voc_document *document = voc_document_new(&error);
    const voc_value *read = voc_document_read_json(document, json, &error);
    if (!read || !voc_equal(read, value)) {
        json_object_put(json);
        succeeds(voc_to_json(value, &json, &error));
    }
    voc_document_free(document);
    return json;
}

static bool reports_are_valid(const voc_result *result, voc_validator *output_schema)
{
    bool valid = true;
    for (voc_output output = VOC_OUTPUT_FLAG; output <= VOC_OUTPUT_VERBOSE; output++) {
        struct json_object *report = voc_result_report(result, output, &error);
        valid &= report && voc_validate_json(output_schema, report, &error) == VOC_VALID;
        json_object_put(report);
    }
    return valid;
}

/* Every container counts as large. */
static const voc_value *sift(voc_validator *validator, const struct trial *trial)
{
    struct trickle text = {trial->text, trial->size, 5};
    const voc_stream stream = {sizeof stream, read_trickle, &text, .threshold = 1};
    return voc_sift(validator, &stream, &error);
}

/* The first way that goes wrong, or NULL. */
static const char *find_fault(voc_validator *validator, const struct trial *trial,
                              voc_validator *output_schema)
{
    if (voc_validate_text(validator, trial->text, trial->size, &error) != trial->expected) {
        return "the verdict from text";
    }
    if (voc_validate_json(validator, trial->json, &error) != trial->expected) {
        return "the verdict from a json_object";
    }
    bool valid = trial->expected == VOC_VALID;
    const voc_value *sifted = sift(validator, trial);
    if (voc_validate(validator, sifted, &error) != trial->expected ||
        !result_says(voc_explain(validator, sifted, 0, &error), valid)) {
        return "the verdict or explanation from a stream";
    }
    if (!result_says(voc_explain_json(validator, trial->json, 0, &error), valid)) {
        return "the explanation from a json_object";
    }
    static const unsigned flags[] = {0, VOC_EXPLAIN_ANNOTATIONS, VOC_EXPLAIN_VERBOSE};
    const voc_result *result = NULL;
    for (int i = 0; i < COUNT(flags); i++) {
        result = voc_explain_text(validator, trial->text, trial->size, flags[i], &error);
        if (!result_says(result, valid)) {
            return "the explanation from text";
        }
    }
    return !output_schema || reports_are_valid(result, output_schema) ? NULL : "a report";
}

/* From text with every pass, from a json_object with every pass, and with none. */
enum { BUILD_COUNT = 3 };

static void compile_every_way(const struct file *file, const voc_value *schema,
                              voc_validator *builds[BUILD_COUNT])
{
    size_t size = 0;
    const char *text = text_in(file, schema, &size);
    struct json_object *json = as_json(file, schema);
    voc_registry_set_passes(registry, VOC_PASS_ALL);
    builds[0] = validator_of(voc_compile_text(registry, text, size, &error));
    builds[1] = validator_of(voc_compile_json(registry, json, &error));
    voc_registry_set_passes(registry, 0);
    builds[2] = validator_of(voc_compile_text(registry, text, size, &error));
    json_object_put(json);
}

static void run_group(const struct file *file, const voc_value *group, struct tally *tally)
{
    voc_validator *builds[BUILD_COUNT];
    error.message[0] = '\0';
    compile_every_way(file, voc_get(group, "schema"), builds);

    const voc_value *tests = voc_get(group, "tests");
    for (size_t i = 0; i < voc_size(tests); i++) {
        const voc_value *test = voc_item_at(tests, i);
        struct trial trial = {
            .json = as_json(file, voc_get(test, "data")),
            .expected = voc_is_true(voc_get(test, "valid")) ? VOC_VALID : VOC_INVALID,
        };
        trial.text = text_in(file, voc_get(test, "data"), &trial.size);
        const char *fault = NULL;
        for (size_t j = 0; j < BUILD_COUNT && !fault; j++) {
            voc_validator *output_schema = j == 0 ? tally->output_schema : NULL;
            fault = builds[j] ? find_fault(builds[j], &trial, output_schema) : "compiling";
        }
        if (fault) {
            printf("%s: %s: %s: wrong in %s. %s\n", file->path,
                   c_string(voc_get(group, "description")), c_string(voc_get(test, "description")),
                   fault, error.message);
        }
        tally->run++;
        tally->missed += fault != NULL;
        json_object_put(trial.json);
    }
    for (size_t i = 0; i < BUILD_COUNT; i++) {
        voc_validator_free(builds[i]);
    }
}

void run_verdict_file(const char *path, struct tally *tally)
{
    struct file file = open_file(path);
    for (size_t i = 0; i < voc_size(file.root); i++) {
        run_group(&file, voc_item_at(file.root, i), tally);
    }
    close_file(&file);
    (void)fflush(stdout);
}

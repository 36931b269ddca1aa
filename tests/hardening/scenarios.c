#include "hardening/scenarios.h"

#include <json.h>
#include <string.h>

#ifdef HAVE_IDN2
#define HOST "'b\\u00fccher.test'"
#else
#define HOST "'books.test'"
#endif

#define TEN_DIGITS "1234567891"
#define FORTY_DIGITS TEN_DIGITS TEN_DIGITS TEN_DIGITS TEN_DIGITS
#define LONG_NUMBER FORTY_DIGITS FORTY_DIGITS FORTY_DIGITS

static const char configuration[] =
    "{'plugins': ['business', 'openapi'],"
    " 'with': ['data', 'array-ext', 'messages', 'cel', 'urn:short'],"
    " 'settings': {'openapi-direction': 'request', 'c': 1, 'deprecated': 'warn'},"
    " 'catalogs': ['c.json'],"
    " 'resolve': ['known'], 'map': {'https://m.test/': 'map'},"
    " 'vocabularies': [{'uri': 'urn:short', 'keywords': {'listOf': {'value': {'type': 'object'},"
    "  'expand': {'$id': 'urn:list', 'items': {'$value': ''}}, 'message': 'expected a list'}}}],"
    " 'formats': {'sku': {'schema': {'format': 'short'}, 'example': 'a'},"
    "  'short': {'schema': {'maxLength': 3}}},"
    " 'dialects': [{'uri': 'urn:less', 'extends': 'draft7', 'without': ['not'],"
    "  'metaSchema': 'near.json'}, {'name': 'shop', 'uri': 'urn:shop', 'extends': '2020-12',"
    "  'vocabularies': {'https://example.com/vocabs/business/v1': true}}]}";

const struct scenario scenarios[] = {
    {"{'$schema': 'urn:shop', 'required': ['card'], 'properties': {"
     " 'card': {'x-credit-card': true}, 'known': {'$ref': 'urn:known'},"
     " 'mapped': {'$ref': 'https://m.test/old.json#it'}, 'added': {'$ref': 'urn:added'},"
     " 'near': {'$ref': 'near.json'}}, 'unevaluatedProperties': false,"
     " 'x-note': {'a': 1.5, 'b': 1, 'c': 1, 'd': 1, 'e': 1, 'f': 1, 'g': 1, 'h': 1, 'i': 1,"
     "  'j': 1, 'k': 1, 'l': 1, 'm': []}}",
     "{'card': '4111 1111 1111 1111', 'known': 'caf\\u00e9', 'near': [[[[[[[[[[]]]]]]]]]]}",
     "{'card': '4111 1111 1111 1112', 'mapped': 1, 'aded': 1, 'known': 1, 'known': 2}"},
    {"{'$id': 'urn:x', '$dynamicAnchor': 'n', 'minimun': 1, 'oneOf': ["
     " {'properties': {'k': {'const': 'a'}, 'v': {'uniqueItems': true, 'contains': {'enum': "
     "  [{}, 'one', 'two', 3, 4, 5, 6]}}, 'n': {'$dynamicRef': '#n'}}, 'required': ['k']},"
     " {'properties': {'k': {'const': 'b'}}, 'dependentRequired': {'k': ['v']}}],"
     " 'patternProperties': {'^(p)\\\\1': {'pattern': '^\\\\p{Letter}(?<=a|bc)'}},"
     " 'properties': {'host': {'format': 'idn-hostname'}, 'p': {'format': 'regex'},"
     "  'big': {'multipleOf': 1234567890123456789012}, 'blob': {'contentEncoding': 'base64',"
     "  'contentMediaType': 'application/json', 'contentSchema': {'type': 'array'}}}}",
     "{'k': 'a', 'v': [{}, [1]], 'pp': 'a', 'host': " HOST ", 'p': '(a|b)', "
     " 'big': 2469135780246913578024, 'blob': 'WzFd', 'n': {'k': 'b', 'v': 1}}",
     "{'k': 'a', 'v': [[], []], 'pp': '1', 'p': '(', 'blob': 'e30=', 'n': {'k': 'c'}}"},
    /* A keyword that expands, in a dialect with further rules. */
    {"{'$schema': 'urn:less', 'not': 5, 'listOf': {'listOf': {'type': 'null'}}}", "[[null]]",
     "[[1]]"},
    /* Neighbours by path and by identifier, an ambiguous identifier, and a container. */
    {"{'$id': 'https://n.test/schema', 'allOf': [{'$ref': 'near'}, {'$ref': 'urn:twin'},"
     " {'$ref': 'api#/components/schemas/A'}]}",
     "[]", "1"},
    /* Values from the instance, arrays, a schema's own messages, and OpenAPI's direction. */
    {"{'$schema': 'https://spec.openapis.org/oas/3.1/dialect/base', 'allOf': [{'$ref': "
     " '#/$defs/id'}], '$defs': {'id': {'required': ['id']}}, 'properties': {"
     " 'id': {'readOnly': true}, 'pick': {'data': {'enum': '/list', 'pattern': '1/p'},"
     "  'optionalData': {'required': '/list', 'minimum': '/p'}},"
     " 'list': {'uniqueKeys': [''], 'ordering': [{'by': '', 'ignoreCase': true}]}},"
     " 'errorMessage': {'properties': {'pick': 'not ${/pick} in ${0/list}'}, '_': 'wrong'}}",
     "{'list': ['a', 'B', 'c', 'd', 'e', 'f', 'g', 'h', 'i'], 'pick': 'a', 'p': '^a'}",
     "{'list': ['b', 'a', 'a'], 'pick': 'c', 'p': '^a', 'id': 1}"},
    /* A keyword that no registered vocabulary has, and a document that is no schema. */
    {"{'x-other': 1, 'type': 'array', '$ref': 'holder.json'}", "[]", "1"},
    /* A secret that is a long number. */
    {"{'$schema': 'urn:shop', 'x-credit-card': true, 'maximum': 1}", "1", "123456789"},
    /* Warnings: in a branch, and twice. */
    {"{'anyOf': [{'items': {'deprecated': true}}], 'items': {'deprecated': true}, 'minItems': 2}",
     "[0, 1, 2, 3, 4, 5, 6, 7, 8, 9]", "[1]"},
    /* A format of the configuration file, which uses another. */
    {"{'format': 'sku'}", "'abc'", "'abcd'"},
    /* Rules: constants, a zone, patterns, an index, the root, scratch memory, and each wording. */
    {"{'required': ['n'], 'cel': [{'rule': 'self.n * 1e30 / 7 in [1, 2] + more || self.n > 0',"
     "  'bind': {'more': [3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13]}, 'fieldPath': '.n'},"
     " {'rule': 'size(self.l.map(a, self.l.map(b, a + b))) < 9', 'severity': 'warning',"
     "  'messageExpression': 'string(size(self.l))'}, 'self.nn > 0 || self.n > 0',"
     " 'timestamp(0).getHours(\\'Asia/Tokyo\\') == 9 && self.p.matches(\\'\\\\\\\\ba\\')',"
     " 'size(self.p.findAll(self.p)) == 1'],"
     " 'properties': {'l': {'items': {'cel': 'self in root.l.map(i, i * root.n)'}}}}",
     "{'n': 1, 'p': 'a', 'l': [1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13],"
     " 'enough for memos to last': [[], [], [], [], [], [], [], [], [], [], [], [], [], [], []]}",
     "{'n': -1, 'p': 1, 'l': [1]}"},
    /* Defaults: inside one another, behind a reference, and in a branch. */
    {"{'properties': {'o': {'default': {}, 'properties': {'l': {'$ref': '#/$defs/l'}}}},"
     " 'anyOf': [{'properties': {'n': {'default': 1, 'type': 'integer'}}}],"
     " '$defs': {'l': {'default': [{}], 'items': {'properties': {'x': {'default': 'y'}}}}}}",
     "{}", "{'n': 'one'}"},
    /* Choices with no branch that was meant, near spellings, and long values that differ. */
    {"{'properties': {'a': {'anyOf': [{'const': 1}, {'enum': ['one']}, {'type': 'null'}]},"
     " 'b': {'oneOf': [{'properties': {'k': {'const': 'cat'}}, 'required': ['k']},"
     "  {'properties': {'k': {'const': 'dog'}}, 'required': ['k']}]},"
     " 'c': {'anyOf': [{'minLength': 5}, {'pattern': '^a'}]},"
     " 'd': {'anyOf': [{'properties': {'x': {'properties': {'t': {'const': 1}}}}},"
     "  {'properties': {'x': {'properties': {'t': {'const': 2}}}}}]},"
     " 'e': {'const': " LONG_NUMBER "1}, 'colour': {'enum': ['green']}},"
     " 'patternProperties': {'^x-': true}, 'additionalProperties': false}",
     "{}",
     "{'a': [], 'b': {'k': 'cow'}, 'c': 'b', 'd': {'x': {'t': 3}}, 'e': " LONG_NUMBER "2,"
     " 'colour': 'gren', 'other': 1}"},
    /* Patterns that take each way through the translator. */
    {"{'allOf': [{'pattern': '(?i)^[\\\\p{Lu}\\\\W\\\\d-f]'}, {'pattern': '[^\\\\P{L}\\\\S]|.'},"
     " {'pattern': '^(?<\u00e9>a)(?:(b)|c)*\\\\k<\u00e9>\\\\2'}, {'pattern': '[a-z&&[^b]]+$'},"
     " {'pattern': '[\\\\p{L}&&[^\\\\p{Lu}]]|\\\\p{scx=Common}'}, {'pattern': "
     "'(?:a|bc){0,70000}'}]}",
     "'aa'", "'b'"},
    /* Draft 3, a discriminator, and a user's meta-schema. */
    {"{'$schema': 'meta.json', 'allOf': [{'$ref': 'draft3.json'}, {'$ref': 'pets.json#/components/"
     "schemas/Pet'}]}",
     "{'kind': 'Kit'}", "{'kind': 'Dog'}"},
};

const int scenario_count = COUNT(scenarios);

/* json-c's printer hides its own failures, so a report is weighed as a value. */
static bool weigh(voc_validator *scales, json_object *report, struct digest *digest)
{
    const voc_value *value = voc_document_read_json(voc_validator_document(scales), report, &error);
    digest->report_size += value ? voc_print(value, NULL, 0) : 0;
    return value != NULL;
}

static bool judge(voc_validator *validator, voc_validator *scales, const char *path,
                  struct digest *digest)
{
    voc_verdict verdict = voc_validate_file(validator, path, &error);
    const voc_result *result = verdict == VOC_UNJUDGED
                                   ? NULL
                                   : voc_explain_file(validator, path, VOC_EXPLAIN_VERBOSE, &error);
    digest->verdicts = 2 * digest->verdicts + verdict;
    bool done = result != NULL;
    const voc_finding *failure;
    for (size_t i = 0; done && (failure = voc_result_failure_at(result, i)); i++) {
        voc_place place;
        voc_document_locate(voc_validator_document(validator), failure->instance, &place);
        digest->findings += strlen(failure->message);
    }
    for (size_t i = 0; done && voc_result_warning_at(result, i); i++) {
        digest->findings += strlen(voc_result_warning_at(result, i)->instance_location);
    }
    for (voc_output output = VOC_OUTPUT_BASIC; done && output <= VOC_OUTPUT_DETAILED; output++) {
        json_object *report = voc_result_report(result, output, &error);
        done = report && weigh(scales, report, digest);
        json_object_put(report);
    }
    const voc_value *filled =
        done ? voc_fill(validator,
                        voc_document_read_file(voc_validator_document(validator), path, 0, &error),
                        &error)
             : NULL;
    digest->report_size += filled ? voc_print(filled, NULL, 0) : 0;
    return filled != NULL;
}

voc_schema *load_scenario(const struct inputs *inputs)
{
    voc_registry *own = voc_registry_new(&error);
    voc_schema *schema = NULL;
    if (own && voc_registry_configure(own, inputs->configuration, &error) &&
        voc_registry_add_file_resolver(own, &error) && voc_registry_set(own, "a", "b", &error) &&
        voc_registry_add_text(own, "urn:added", "{}", 2, 0, &error)) {
        voc_registry_set_option(own, VOC_OPTION_ASSERT_FORMAT, true);
        voc_registry_set_option(own, VOC_OPTION_ASSERT_CONTENT, true);
        voc_registry_set_option(own, VOC_OPTION_LINT, true);
        schema = voc_compile_file(own, inputs->schema, NULL, &error);
    }
    voc_registry_free(own);
    return schema;
}

bool run_scenario(const struct inputs *inputs, struct digest *digest)
{
    *digest = (struct digest){0};
    voc_schema *schema = load_scenario(inputs);
    voc_validator *validator = schema ? voc_validator_new(schema, &error) : NULL;
    voc_validator *scales = validator ? voc_validator_new(schema, &error) : NULL;
    bool done = scales && judge(validator, scales, inputs->instances[0], digest) &&
                judge(validator, scales, inputs->instances[1], digest);
    voc_validator_free(scales);
    voc_validator_free(validator);
    voc_schema_free(schema);
    return done;
}

struct inputs write_inputs(const struct scenario *scenario)
{
    scratch_file("known/a.json", json("{'$id': 'urn:known', 'type': 'string'}"));
    scratch_file("map/old.json", json("{'$schema': 'http://json-schema.org/draft-04/schema#', "
                                      "'not': {'id': '#it', 'type': 'null'}}"));
    scratch_file("known/broken.json", "{");
    scratch_file("known/b.json", json("{'$defs': {'a': {'$id': 'urn:known'}}}"));
    scratch_file("twin-1.json", json("{'$id': 'urn:twin', 'type': 'array'}"));
    scratch_file("twin-2.json", json("{'$id': 'urn:twin'}"));
    scratch_file("api.json", json("{'openapi': '3.2.0', 'components': {'schemas': {'A': {}}}}"));
    scratch_file("holder.json", json("{'kind': 'K', 'x-iban': true, 'a': {'b': {'not': {}}}}"));
    scratch_file("near.json", json("{'items': {'$ref': '#'}}"));
    scratch_file("meta.json",
                 json("{'$vocabulary': {'https://json-schema.org/draft/2020-12/vocab/core': true,"
                      " 'https://json-schema.org/draft/2020-12/vocab/applicator': true}}"));
    scratch_file("draft3.json", json("{'$schema': 'http://json-schema.org/draft-03/schema#',"
                                     " 'extends': [{}], 'type': ['null', {'type': 'object'}]}"));
    scratch_file("pets.json",
                 json("{'openapi': '3.1.0', 'components': {'schemas': {'Cat': {}, 'Dog': false,"
                      " 'Pet': {'oneOf': [{'$ref': '#/components/schemas/Dog'}, {'$ref': "
                      "'#/components/schemas/Kit'}],"
                      " 'discriminator': {'propertyName': 'kind', 'mapping': {'c': 'Cat'}}},"
                      " 'Kit': {'properties': {'kind': {'const': 'Kit'}}}}}}"));
    return (struct inputs){
        scratch_file("vocable.json", json("%s", configuration)),
        scratch_file("schema.json", json("%s", scenario->schema)),
        {scratch_file("valid.json", json("%s", scenario->valid)),
         scratch_file("invalid.json", json("%s", scenario->invalid))},
    };
}

/*
 * The language without the keyword, for the tests that compare it with others. Each line of input
 * is {"expr": "self + n", "self": 1, "bind": {"n": 2}}, and gets one line of output:
 *
 *     {"value": {"decimal": "3"}}    {"error": "..."}    {"refused": "..."}    {"unjudged": "..."}
 *
 * A value is an object whose one member is named for its type. Bytes are in hexadecimal.
 */
#include "../../../plugins/cel/language/function.h"

#include <json.h>
#include <stdio.h>
#include <stdlib.h>
#include <vocable/vocable.h>

static json_object *answer;

static json_object *tagged(const char *tag, json_object *content)
{
    json_object *object = json_object_new_object();
    json_object_object_add(object, tag, content);
    return object;
}

static json_object *describe(struct cel_machine *machine, const struct cel_value *value);

static json_object *describe_children(struct cel_machine *machine, const struct cel_value *value)
{
    json_object *children = json_object_new_array();
    for (size_t i = 0; i < value->size; i++) {
        bool is_map = value->kind == CEL_MAP;
        const struct cel_value first = (is_map ? cel_key_at : cel_item_at)(machine, value, i);
        json_object_array_add(children, describe(machine, &first));
        if (is_map) {
            const struct cel_value second = cel_value_at(machine, value, i);
            json_object_array_add(children, describe(machine, &second));
        }
    }
    return children;
}

static json_object *describe_content(struct cel_machine *machine, const struct cel_value *value)
{
    struct cel_writer writer = {.machine = machine};
    switch (value->kind) {
    case CEL_NULL:
        return NULL;
    case CEL_BOOL:
        return json_object_new_boolean(value->as.truth);
    case CEL_LIST:
    case CEL_MAP:
        return describe_children(machine, value);
    case CEL_OPTIONAL:
        return value->as.inner ? describe(machine, value->as.inner) : NULL;
    case CEL_TYPE:
        return json_object_new_string(cel_kind_name((enum cel_kind)value->as.integer));
    case CEL_DOUBLE:
        cel_write_short(&writer, "%a", value->as.real);
        break;
    case CEL_BYTES:
        for (size_t i = 0; i < value->size; i++) {
            cel_write_short(&writer, "%02x", (unsigned char)value->as.text[i]);
        }
        break;
    default:
        cel_write_as_string(&writer, value);
    }
    return json_object_new_string_len(writer.text ? writer.text : "", (int)writer.size);
}

static json_object *describe(struct cel_machine *machine, const struct cel_value *value)
{
    return tagged(cel_kind_name(value->kind), describe_content(machine, value));
}

struct task {
    const struct cel_program *program;
    const voc_value *self;
};

static const void *parse(voc_parser *parser, const voc_value *value)
{
    const struct cel_environment environment = {cel_libraries, (const char *const[]){"self", NULL},
                                                .constants = voc_get(value, "bind")};
    struct task *task = voc_parse_alloc(parser, 1, sizeof *task);
    if (task) {
        task->self = voc_get(value, "self") ? voc_get(value, "self") : value;
        task->program = cel_compile(parser, voc_get(value, "expr"), &environment, IS_ANY);
    }
    return task && task->program ? task : NULL;
}

static bool evaluate(voc_context *context, const voc_value *instance, const void *data)
{
    (void)instance;
    static struct cel_value room[1 << 18];
    const struct task *task = data;
    struct cel_run run;
    const struct cel_value value = cel_evaluate(&run, context, task->program, &task->self, NULL);
    run.heap = (struct cel_heap){.next = (char *)room, .end = (char *)room + sizeof room};
    json_object_put(answer);
    answer = run.machine.has_stopped ? NULL
             : value.kind == CEL_ERROR
                 ? tagged("error", json_object_new_string(value.as.fault->reason))
                 : tagged("value", describe(&run.machine, &value));
    return !run.machine.has_stopped ||
           voc_give_up(context, VOC_ERROR_LIMIT_EXCEEDED, "the value is too large to be shown");
}

static void answer_line(voc_registry *registry, const char *line)
{
    voc_error error = {0};
    char *text = NULL;
    if (asprintf(&text, "{\"evaluate\": %s}", line) < 0) {
        abort();
    }
    voc_schema *schema = voc_compile_text(registry, text, strlen(text), &error);
    voc_validator *validator = schema ? voc_validator_new(schema, &error) : NULL;
    if (!validator || voc_validate_text(validator, "0", 1, &error) != VOC_VALID) {
        json_object_put(answer);
        answer = tagged(schema ? "unjudged" : "refused", json_object_new_string(error.message));
    }
    puts(json_object_to_json_string_ext(answer, JSON_C_TO_STRING_PLAIN));
    voc_validator_free(validator);
    voc_schema_free(schema);
    free(text);
}

int main(void)
{
    static const voc_keyword keyword =
        VOC_KEYWORD("evaluate", .parse = parse, .validate = evaluate);
    const voc_vocabulary vocabulary = {sizeof vocabulary, "urn:test:evaluate",
                                       .keywords = VOC_LIST(voc_keyword, &keyword)};
    voc_error error = {0};
    voc_registry *registry = voc_registry_new(&error);
    bool is_ready = registry && voc_registry_add_vocabulary(registry, &vocabulary, &error) &&
                    voc_registry_join(registry, vocabulary.uri, &error);
    char *line = NULL;
    for (size_t size = 0; is_ready && getline(&line, &size, stdin) > 0;) {
        answer_line(registry, line);
    }
    if (!is_ready) {
        (void)fprintf(stderr, "%s\n", error.message);
    }
    free(line);
    json_object_put(answer);
    voc_registry_free(registry);
    return !is_ready;
}

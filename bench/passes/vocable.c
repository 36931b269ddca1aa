/*
 * Usage: vocable SCHEMA INSTANCES.jsonl PASS...
 * Times whole passes over the documents, with the first release's interface alone, so that one
 * source measures every release. The passes are compile, parsed, text, json and explain. Prints
 * nanoseconds for a compilation or a document, and how many documents were invalid.
 */
#include <json.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>
#include <vocable/vocable.h>

enum { BUDGET_NS = 40000000, FEWEST_RUNS = 3 };

struct line {
    const char *text;
    size_t size;
    const voc_value *value;
    json_object *json;
};

struct work {
    const char *schema;
    size_t schema_size;
    voc_registry *registry; /* for compiling again */
    voc_validator *validator;
    struct line *lines;
    size_t count;
};

static voc_error error;

static void *need(const void *pointer)
{
    if (!pointer) {
        (void)fprintf(stderr, "failed: %s\n", error.message);
        exit(2);
    }
    return (void *)pointer;
}

static char *read_file(const char *path, size_t *size)
{
    FILE *file = need(fopen(path, "rb"));
    char *text = NULL;
    size_t capacity = 0;
    ssize_t length = getdelim(&text, &capacity, '\0', file);
    *size = length > 0 ? (size_t)length : 0;
    (void)fclose(file);
    return need(text);
}

static json_object *parse_with_json_c(const char *text, size_t size)
{
    char *copy = need(strndup(text, size));
    json_object *json = json_tokener_parse(copy);
    free(copy);
    return json;
}

static void read_lines(struct work *work, const char *path, bool with_json_c)
{
    size_t size = 0;
    const char *text = read_file(path, &size);
    size_t most = 1;
    for (const char *at = text; (at = strchr(at, '\n')); at++) {
        most++;
    }
    work->lines = need(calloc(most, sizeof *work->lines));
    for (const char *end = text + size; text < end; work->count++) {
        struct line *line = &work->lines[work->count];
        *line = (struct line){text, strcspn(text, "\n"), NULL, NULL};
        voc_document *document = need(voc_document_new(&error));
        line->value = need(voc_document_read(document, text, line->size, 0, &error));
        line->json = with_json_c ? parse_with_json_c(text, line->size) : NULL;
        text += line->size + 1;
    }
}

/* Each pass returns how many documents were not valid. */

static size_t pass_parsed(const struct work *work)
{
    size_t invalid = 0;
    for (size_t i = 0; i < work->count; i++) {
        invalid += voc_validate(work->validator, work->lines[i].value, NULL) != VOC_VALID;
    }
    return invalid;
}

static size_t pass_text(const struct work *work)
{
    size_t invalid = 0;
    for (size_t i = 0; i < work->count; i++) {
        const struct line *line = &work->lines[i];
        invalid += voc_validate_text(work->validator, line->text, line->size, NULL) != VOC_VALID;
    }
    return invalid;
}

static size_t pass_json(const struct work *work)
{
    size_t invalid = 0;
    for (size_t i = 0; i < work->count; i++) {
        invalid += voc_validate_json(work->validator, work->lines[i].json, NULL) != VOC_VALID;
    }
    return invalid;
}

static size_t pass_explain(const struct work *work)
{
    size_t invalid = 0;
    for (size_t i = 0; i < work->count; i++) {
        const voc_result *result = voc_explain(work->validator, work->lines[i].value, 0, &error);
        invalid += !voc_result_is_valid(need(result));
    }
    return invalid;
}

static voc_schema *compile(const struct work *work)
{
    voc_registry *registry = need(voc_registry_new(&error));
    voc_schema *schema = need(voc_compile_text(registry, work->schema, work->schema_size, &error));
    voc_registry_free(registry);
    return schema;
}

static size_t pass_compile(const struct work *work)
{
    voc_schema_free(compile(work));
    return 0;
}

static size_t pass_recompile(const struct work *work)
{
    voc_schema_free(
        need(voc_compile_text(work->registry, work->schema, work->schema_size, &error)));
    return 0;
}

static double now(void)
{
    struct timespec time;
    clock_gettime(CLOCK_MONOTONIC, &time);
    return (double)time.tv_sec * 1e9 + (double)time.tv_nsec;
}

/* The nanoseconds of the best run. Each run must find that many invalid documents. */
static double best(size_t (*pass)(const struct work *), const struct work *work, size_t invalid)
{
    double begun = now();
    double least = 1e18;
    for (int run = 0; run < FEWEST_RUNS || now() - begun < BUDGET_NS; run++) {
        double start = now();
        if (pass(work) != invalid) {
            (void)fputs("failed: the passes disagree\n", stderr);
            exit(2);
        }
        double taken = now() - start;
        least = taken < least ? taken : least;
    }
    return least;
}

static const struct {
    const char *name;
    size_t (*run)(const struct work *);
} passes[] = {
    {"parsed", pass_parsed},
    {"text", pass_text},
    {"json", pass_json},
    {"explain", pass_explain},
};

static bool is_named(char **names, const char *name)
{
    while (*names && strcmp(*names, name) != 0) {
        names++;
    }
    return *names != NULL;
}

int main(int count, char **arguments)
{
    if (count < 4) {
        (void)fputs("usage: vocable SCHEMA INSTANCES.jsonl PASS...\n", stderr);
        return 2;
    }
    char **names = arguments + 3;
    static struct work work;
    work.schema = read_file(arguments[1], &work.schema_size);
    printf("{");
    /* First, while no other schema keeps the plugins loaded. */
    if (is_named(names, "compile")) {
        printf("\"compile\": %f, ", best(pass_compile, &work, 0));
        work.registry = need(voc_registry_new(&error));
        printf("\"again\": %f, ", best(pass_recompile, &work, 0));
    }

    read_lines(&work, arguments[2], is_named(names, "json"));
    work.validator = need(voc_validator_new(compile(&work), &error));
    size_t invalid = pass_parsed(&work);
    for (size_t i = 0; i < sizeof passes / sizeof *passes; i++) {
        if (is_named(names, passes[i].name)) {
            double taken = best(passes[i].run, &work, invalid);
            printf("\"%s\": %f, ", passes[i].name, taken / (double)work.count);
        }
    }
    printf("\"invalid\": %zu}\n", invalid);
    return 0;
}

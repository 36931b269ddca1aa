/*
 * Usage: vocable SCHEMA INSTANCES.jsonl [parsed | text | compile]
 * Times whole passes over the documents, with the first release's interface alone, so that one
 * source measures every release. Prints nanoseconds for a document, or for a compilation.
 */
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
};

struct work {
    const char *schema;
    size_t schema_size;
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

static void read_lines(struct work *work, const char *path)
{
    size_t size = 0;
    const char *text = read_file(path, &size);
    work->lines = need(calloc(size + 1, sizeof *work->lines));
    for (const char *end = text + size; text < end; work->count++) {
        struct line *line = &work->lines[work->count];
        *line = (struct line){text, strcspn(text, "\n"), NULL};
        voc_document *document = need(voc_document_new(&error));
        line->value = need(voc_document_read(document, text, line->size, 0, &error));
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

static double now(void)
{
    struct timespec time;
    clock_gettime(CLOCK_MONOTONIC, &time);
    return (double)time.tv_sec * 1e9 + (double)time.tv_nsec;
}

static double best(size_t (*pass)(const struct work *), const struct work *work, size_t *invalid)
{
    double begun = now();
    double least = 1e18;
    for (int run = 0; run < FEWEST_RUNS || now() - begun < BUDGET_NS; run++) {
        double start = now();
        *invalid |= pass(work);
        double taken = now() - start;
        least = taken < least ? taken : least;
    }
    return least;
}

int main(int count, char **arguments)
{
    if (count < 3) {
        (void)fputs("usage: vocable SCHEMA INSTANCES.jsonl [parsed | text | compile]\n", stderr);
        return 2;
    }
    const char *only = count > 3 ? arguments[3] : "parsed text compile";
    static struct work work;
    size_t invalid = 0;
    work.schema = read_file(arguments[1], &work.schema_size);
    /* First, while no other schema keeps the plugins loaded. */
    double compiling = strstr(only, "compile") ? best(pass_compile, &work, &invalid) : 0;

    read_lines(&work, arguments[2]);
    work.validator = need(voc_validator_new(compile(&work), &error));
    double parsed = strstr(only, "parsed") ? best(pass_parsed, &work, &invalid) : 0;
    double text = strstr(only, "text") ? best(pass_text, &work, &invalid) : 0;
    printf("{\"parsed\": %f, \"text\": %f, \"compile\": %f, \"invalid\": %zu}\n",
           parsed / (double)work.count, text / (double)work.count, compiling, invalid);
    return 0;
}

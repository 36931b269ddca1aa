/* One compilation from start to end, and the life of its result. */
#include "compile/compiler.h"

#include "graph/needs.h"
#include "support/error.h"

/* The effort that optimising may take, in facts and names handled. */
enum { BASE_EFFORT = 1000000, EFFORT_PER_SUBSCHEMA = 32 };

/*
 * The scratch memory is one block that is larger than all else that compiling takes. Its unused
 * pages cost nothing. Once glibc has seen such a block freed, it keeps twice as much in its heap,
 * and the next compilation is spared the page faults that would be a third of its time.
 */
enum { LEAST_SCRATCH = 512 << 10, SCRATCH_PER_VALUE = 512 };

/* What a value of a schema comes to when it is compiled, on the low side. */
enum { BYTES_PER_VALUE = 96 };

/* A pattern that needs more steps on a member name in the schema is left for validation. */
enum { COMPILE_TIME_REGEX_WORK = 10000 };

void compiled_init(struct compiled *schema, struct catalog *catalog, struct store *store,
                   const struct options *options)
{
    *schema = (struct compiled){.options = *options};
    schema->index = (struct index){
        .catalog = catalog,
        .store = store,
        .options = &schema->options,
        .arena = &schema->arena,
    };
}

static struct site *find_entry(struct index *index, struct document *document,
                               const char *reference, voc_error *error)
{
    struct resource *from = NULL;
    if (document) {
        const struct indexed *home = index_add(index, document, error);
        if (!home || !index_preload(index, error)) {
            return NULL;
        }
        from = home->resources.items[0];
    }
    struct target target;
    if (index_lookup(index, from, reference, strlen(reference), &target, error)) {
        return target.site;
    }
    if (error->code == VOC_ERROR_UNRESOLVED_REFERENCE) {
        error->code = VOC_ERROR_SCHEMA_NOT_FOUND;
        error_prefix(error, "schema not found: ");
    } else if (error->code == VOC_ERROR_INVALID_REFERENCE && document && !error->source[0]) {
        error->code = VOC_ERROR_INVALID_SCHEMA;
        error_place(error, document->source.name, "");
    }
    return NULL;
}

static bool start_graph(struct compiler *compiler, struct site *entry)
{
    struct compiled *schema = compiler->schema;
    struct buffer uri = {0};
    resource_location(entry->resource, entry->value, &uri);
    schema->uri = buffer_finish(&uri, compiler->arena);
    schema->root = compiler_subschema_at(compiler, entry);
    compiler->always = compiler_new_subschema(compiler, NULL);
    compiler->never = compiler_new_subschema(compiler, NULL);
    if (!schema->uri || !schema->root || !compiler->always || !compiler->never) {
        return compiler_out_of_memory(compiler);
    }
    compiler->never->is_false = true;
    return true;
}

static bool run_passes(struct compiler *compiler)
{
    bool lints = compiler->schema->options.on[VOC_OPTION_LINT];
    if (!parse_pending(compiler) || !doubt_whole_documents(compiler) ||
        !(lints ? lint_schema(compiler) : lint_imports(compiler)) ||
        !compiler_adopt_doubts(compiler) || !omit_on_returns(compiler) ||
        !answer_questions(compiler) || !bind_dynamic_references(compiler) ||
        !order_subschemas(compiler)) {
        return false;
    }
    compiler->effort = BASE_EFFORT + EFFORT_PER_SUBSCHEMA * (int64_t)compiler->subschemas.count;
    summarise_subschemas(compiler);
    estimate_costs(compiler);
    return keep_formats(compiler) && find_leads(compiler) && find_tags(compiler) &&
           plan_subschemas(compiler) &&
           (find_root_readers(compiler->schema) || compiler_out_of_memory(compiler));
}

bool compile(struct compiled *schema, struct document *document, const char *reference,
             const struct runners *runners, voc_error *error)
{
    struct compiler compiler = {
        .schema = schema,
        .arena = &schema->arena,
        .runners = runners,
        .error = error,
        .matcher.limit = COMPILE_TIME_REGEX_WORK,
    };
    size_t values = document ? document->source.tree.count : 0;
    arena_expect(&schema->arena, values * BYTES_PER_VALUE);
    arena_expect(&compiler.scratch, LEAST_SCRATCH + values * SCRATCH_PER_VALUE);
    struct site *entry = find_entry(&schema->index, document, reference, error);
    bool done = entry && start_graph(&compiler, entry) && run_passes(&compiler);

    compiler_free(&compiler);
    return done;
}

void compiled_free(struct compiled *schema)
{
    for (size_t i = schema->destroyed.count; i-- > 0;) {
        const voc_typed *typed = schema->destroyed.items[i];
        if (typed->data) {
            typed->type->destroy((void *)typed->data);
        }
    }
    for (size_t i = 0; i < schema->regexes.count; i++) {
        regex_free(schema->regexes.items[i]);
    }
    index_free(&schema->index);
    arena_free(&schema->arena);
}

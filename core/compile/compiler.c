/* What every pass needs: errors that stick, warnings, memory, and new subschemas. */
#include "compile/compiler.h"

#include "support/error.h"
#include "support/password.h"

bool compiler_fail(struct compiler *compiler)
{
    compiler->has_failed = true;
    return false;
}

bool compiler_out_of_memory(struct compiler *compiler)
{
    if (!compiler->has_failed) {
        error_out_of_memory(compiler->error);
    }
    return compiler_fail(compiler);
}

bool compiler_refuse(struct compiler *compiler, const struct site *site, const voc_value *value,
                     voc_code code, const char *format, ...)
{
    if (!compiler->has_failed) {
        va_list arguments;
        va_start(arguments, format);
        error_vset(compiler->error, code, format, arguments);
        va_end(arguments);
        if (!compiler->is_late) {
            source_blame(site_source(site), value, compiler->error);
        }
    }
    return compiler_fail(compiler);
}

/* A parser may meet one mistake several times in its value. */
static bool repeats_recent(const struct list *warnings, const voc_warning *warning)
{
    enum { MOST_COMPARED = 32 };
    for (size_t back = 1; back <= warnings->count && back <= MOST_COMPARED; back++) {
        const voc_warning *other = warnings->items[warnings->count - back];
        if (other->source == warning->source && strcmp(other->pointer, warning->pointer) == 0 &&
            strcmp(other->message, warning->message) == 0) {
            return other->bears_on_verdicts == warning->bears_on_verdicts;
        }
    }
    return false;
}

/* `message` is in the schema's arena, or NULL for lack of memory. `value` may be NULL. */
static void add_warning(struct compiler *compiler, const struct source *source,
                        const voc_value *value, const char *message, bool bears_on_verdicts)
{
    voc_warning *warning = compiler->is_late ? NULL : compiler_alloc(compiler, 1, sizeof *warning);
    if (!warning) {
        return;
    }
    message = message ? shown_copy(compiler->arena, message) : NULL;
    const char *keyword = value && message ? source_trace(&source, &value) : NULL;
    if (keyword) {
        message = arena_printf(compiler->arena, "in the expansion of \"%s\": %s", keyword, message);
    }
    *warning = (voc_warning){message, source->name, "", .bears_on_verdicts = bears_on_verdicts};
    if (value) {
        struct buffer pointer = {0};
        source_pointer(source, source_root(source), value, &pointer);
        warning->pointer = buffer_finish(&pointer, compiler->arena);
        voc_place place = locator_find(&compiler->locator, source, value);
        warning->line = place.line;
        warning->column = place.column;
    }
    bool is_whole = warning->message && warning->pointer;
    if (!is_whole || !repeats_recent(&compiler->schema->warnings, warning)) {
        compiler_push(compiler, &compiler->schema->warnings, is_whole ? warning : NULL);
    }
}

void compiler_warn(struct compiler *compiler, const struct site *site, const voc_value *value,
                   const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    const char *message = arena_vprintf(compiler->arena, format, arguments);
    va_end(arguments);
    add_warning(compiler, site_source(site), value, message, false);
}

void compiler_doubt(struct compiler *compiler, const struct site *site, const voc_value *value,
                    const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    const char *message = arena_vprintf(compiler->arena, format, arguments);
    va_end(arguments);
    add_warning(compiler, site_source(site), value, message, true);
}

bool compiler_adopt_doubts(struct compiler *compiler)
{
    struct index *index = &compiler->schema->index;
    if (!index_doubt_used_documents(index, compiler->error)) {
        return compiler_fail(compiler);
    }
    for (size_t i = 0; i < index->doubts.count; i++) {
        const struct doubt *doubt = index->doubts.items[i];
        add_warning(compiler, doubt->source, doubt->value, doubt->message, true);
    }
    return !compiler->has_failed;
}

voc_subschema *compiler_new_subschema(struct compiler *compiler, const struct site *site)
{
    voc_subschema *subschema = compiler_alloc(compiler, 1, sizeof *subschema);
    if (!subschema || !compiler_push_scratch(compiler, &compiler->subschemas, subschema)) {
        return NULL;
    }
    subschema->site = site;
    return subschema;
}

voc_subschema *compiler_subschema_at(struct compiler *compiler, struct site *site)
{
    if (!site->compiled) {
        site->compiled = compiler_new_subschema(compiler, site);
        if (!site->compiled || !dynamic_enter(compiler, site->resource)) {
            return NULL;
        }
    }
    return site->compiled;
}

void compiler_free(struct compiler *compiler)
{
    regex_matcher_free(&compiler->matcher);
    locator_free(&compiler->locator);
    table_free(&compiler->regex_by_text);
    table_free(&compiler->re2_by_text);
    table_free(&compiler->dynamic_names);
    table_free(&compiler->unknown_names);
    arena_free(&compiler->scratch);
}

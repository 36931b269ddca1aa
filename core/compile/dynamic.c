/*
 * Dynamic references. Every anchor that one might reach is compiled. Most turn out to have one
 * possible target, and cost no more than a plain reference; the rest share a table of bindings that
 * resources fill as evaluation enters them.
 */
#include "compile/compiler.h"

static struct dynamic_name *name_of(struct compiler *compiler, const struct anchor *anchor)
{
    struct dynamic_name *name = table_find(&compiler->dynamic_names, anchor->name, anchor->size);
    if (name) {
        return name;
    }
    name = compiler_alloc(compiler, 1, sizeof *name);
    if (!name || !table_insert(&compiler->dynamic_names, anchor->name, anchor->size, name)) {
        compiler_out_of_memory(compiler);
        return NULL;
    }
    return name;
}

bool dynamic_enter(struct compiler *compiler, struct resource *resource)
{
    if (resource->is_entered) {
        return true;
    }
    resource->is_entered = true;
    for (size_t i = 0; i < resource->dynamic_anchors.count; i++) {
        const struct anchor *anchor = resource->dynamic_anchors.items[i];
        struct dynamic_name *name = name_of(compiler, anchor);
        if (!name || !compiler_push(compiler, &name->anchors, anchor) ||
            (name->is_used && !compiler_subschema_at(compiler, anchor->site))) {
            return false;
        }
    }
    return compiler_push_scratch(compiler, &compiler->entered, resource);
}

voc_subschema *dynamic_new_reference(struct compiler *compiler, const struct site *from,
                                     const struct anchor *anchor)
{
    const voc_subschema *fallback = compiler_subschema_at(compiler, anchor->site);
    struct dynamic_name *name = name_of(compiler, anchor);
    voc_subschema *stand_in = compiler_new_subschema(compiler, from);
    struct dynamic_reference *reference = compiler_alloc(compiler, 1, sizeof *reference);
    if (!name || !stand_in || !reference ||
        !compiler_push_scratch(compiler, &compiler->dynamic_references, stand_in)) {
        return NULL;
    }
    for (size_t i = 0; !name->is_used && i < name->anchors.count; i++) {
        const struct anchor *candidate = name->anchors.items[i];
        compiler_subschema_at(compiler, candidate->site);
    }
    name->is_used = true;
    *reference = (struct dynamic_reference){.name = name, .fallback = fallback};
    stand_in->dynamic = reference;
    return stand_in;
}

/* The root's resource is entered first and is always outermost, so its anchor always wins. */
static const voc_subschema *only_target(const struct compiler *compiler,
                                        const struct dynamic_reference *reference)
{
    const struct list *anchors = &reference->name->anchors;
    const struct anchor *first = list_at(anchors, 0);
    if (first && first->site->resource == compiler->schema->root->site->resource) {
        return first->site->compiled;
    }
    bool is_alone = !first || (anchors->count == 1 && first->site->compiled == reference->fallback);
    return is_alone ? reference->fallback : NULL;
}

static bool make_scope(struct compiler *compiler, struct resource *resource)
{
    const struct list *anchors = &resource->dynamic_anchors;
    struct scope *scope =
        compiler_alloc(compiler, 1, sizeof *scope + anchors->count * sizeof *scope->bindings);
    for (size_t i = 0; scope && i < anchors->count; i++) {
        const struct anchor *anchor = anchors->items[i];
        const struct dynamic_name *name =
            table_find(&compiler->dynamic_names, anchor->name, anchor->size);
        if (name && name->is_looked_up && anchor->site->compiled) {
            scope->bindings[scope->count++] = (struct binding){name->index, anchor->site->compiled};
        }
    }
    resource->compiled = scope && scope->count > 0 ? scope : NULL;
    return scope != NULL;
}

bool bind_dynamic_references(struct compiler *compiler)
{
    struct compiled *schema = compiler->schema;
    for (size_t i = 0; i < compiler->dynamic_references.count; i++) {
        voc_subschema *stand_in = compiler->dynamic_references.items[i];
        struct dynamic_reference *reference = stand_in->dynamic;
        if (schema->options.passes & VOC_PASS_DYNAMIC) {
            reference->only_target = only_target(compiler, reference);
        }
        if (reference->only_target) {
            compiler_push(compiler, &stand_in->in_place, reference->only_target);
            continue;
        }
        /* Where it leads is known only while validating, so a cycle is too. */
        stand_in->guard = ++schema->guard_count;
        if (!reference->name->is_looked_up) {
            reference->name->is_looked_up = true;
            reference->name->index = schema->dynamic_name_count++;
        }
    }
    for (size_t i = 0; schema->dynamic_name_count > 0 && i < compiler->entered.count; i++) {
        make_scope(compiler, compiler->entered.items[i]);
    }
    for (size_t i = 0; schema->dynamic_name_count > 0 && i < compiler->subschemas.count; i++) {
        voc_subschema *subschema = compiler->subschemas.items[i];
        if (subschema->site && !subschema->dynamic) {
            subschema->scope = subschema->site->resource->compiled;
        }
    }
    return !compiler->has_failed;
}

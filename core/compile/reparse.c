/*
 * Parsing a keyword a second time, once more is known than the first time. Subschemas are shared by
 * all that refer to them, so where only some of those are to see the change, they get a copy.
 */
#include "compile/compiler.h"

voc_subschema *copy_subschema(struct compiler *compiler, voc_subschema *copy,
                              const voc_subschema *original)
{
    struct use *uses = compiler_alloc(compiler, original->use_count, sizeof *uses);
    if (!uses || !copy) {
        return NULL;
    }
    *copy = *original;
    copy->uses = memcpy(uses, original->uses, original->use_count * sizeof *uses);
    return copy;
}

/* The parser asks for its subschemas in the same order as before, which is how they are known. */
const voc_subschema *reparsed_subschema(struct compiler *compiler)
{
    return compiler->reparsed ? list_at(compiler->reparsed, compiler->reparsed_count++) : NULL;
}

void replace_subschema(struct compiler *compiler, const struct use *use, struct list *subschemas,
                       const voc_subschema *old, const voc_subschema *new)
{
    for (size_t i = 0; i < use->subschemas.count && !compiler->has_failed; i++) {
        if (i == subschemas->count) {
            compiler_push_scratch(compiler, subschemas, use->subschemas.items[i]);
        }
        if (list_at(subschemas, i) == old) {
            subschemas->items[i] = (void *)new;
        }
    }
}

void reparse_use(struct compiler *compiler, voc_subschema *subschema, struct use *use,
                 const struct list *subschemas)
{
    const struct use old = *use;
    size_t warning_count = compiler->schema->warnings.count;
    *use = (struct use){.keyword = old.keyword,
                        .name = old.name,
                        .value = old.value,
                        .steps_aside = old.steps_aside};
    compiler->reparsed = subschemas->count > 0 ? subschemas : &old.subschemas;
    compiler->reparsed_count = 0;
    parse_use(compiler, subschema, use);
    compiler->reparsed = NULL;
    compiler->schema->warnings.count = warning_count; /* the first parse gave them already */
    list_in_place(compiler, subschema);
}

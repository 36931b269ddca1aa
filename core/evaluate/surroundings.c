/* What a validator can reach beyond its instance: the rest of the document, and the host's data. */
#include "evaluate/context.h"

#include "support/error.h"
#include "value/child.h"

#include <stdlib.h>

struct host_data {
    struct host_data *next;
    void *data;
    char name[];
};

const voc_value *context_parent(voc_context *context, const voc_value *value)
{
    context->is_fresh = false;
    if (!context->ancestry.is_built && !ancestry_build(&context->ancestry, context->root)) {
        context_out_of_memory(context);
        return NULL;
    }
    return ancestry_parent(&context->ancestry, value);
}

/*
 * A keyword with the flag always has the whole instance. One without it is let through only if
 * another keyword of the schema has it, and the whole happens to be there.
 */
static bool may_look_around(voc_context *context)
{
    bool is_whole = context->root != &no_root && !context->sees_parts && !is_thinned(context->root);
    return (is_whole && context->schema->keyword_flags & VOC_KEYWORD_READS_ANCESTORS) ||
           voc_give_up(context, VOC_ERROR_INVALID_DEFINITION,
                       "a keyword looks outside its instance, and lacks the flag "
                       "VOC_KEYWORD_READS_ANCESTORS");
}

/* It is not NULL even after an error, so that a keyword need not check. */
const voc_value *voc_root(voc_context *context)
{
    may_look_around(context);
    return context->root;
}

const voc_value *voc_parent(voc_context *context, const voc_value *value)
{
    if (!may_look_around(context) || !value || value == context->root) {
        return NULL;
    }
    if (child_index(context->root, value) != VOC_NOT_FOUND) {
        return context->root;
    }
    const voc_value *parent = context_parent(context, value);
    if (context->ancestry.is_ambiguous) {
        voc_give_up(context, VOC_ERROR_INVALID_ARGUMENT,
                    "two arrays or objects of the instance share their children, so a keyword "
                    "cannot tell which is a value's parent");
    }
    return context->has_failed ? NULL : parent;
}

voc_value voc_key(voc_context *context, const voc_value *value)
{
    const voc_value *parent = voc_parent(context, value);
    if (!parent) {
        return voc_make_null();
    }
    const voc_value *name = child_name(parent, value);
    return name ? *name : voc_make_integer((int64_t)child_index(parent, value));
}

/* False if the value is no part of the instance. */
static bool write_location(voc_context *context, const voc_value *value, struct buffer *pointer)
{
    const voc_value *parent = value == context->root ? NULL : context_parent(context, value);
    if (!parent || !context_enter(context, 1) || !write_location(context, parent, pointer)) {
        return value == context->root;
    }
    child_step(parent, value, pointer);
    return true;
}

/* A verdict does not know which names are secret, so where any may be, the place is left out. */
bool voc_give_up_at(voc_context *context, const voc_value *value, voc_code code, const char *format,
                    ...)
{
    struct buffer pointer = {0};
    if (!context->has_failed && !context->schema->is_sensitive) {
        write_location(context, value, &pointer);
    }
    if (pointer.failed) {
        context_out_of_memory(context);
    }
    if (!context->has_failed) {
        va_list arguments;
        va_start(arguments, format);
        error_vset(&context->error, code == VOC_OK ? VOC_ERROR_KEYWORD_FAILED : code, format,
                   arguments);
        va_end(arguments);
        error_place(&context->error, "", buffer_text(&pointer));
    }
    buffer_free(&pointer);
    return context_fail(context);
}

static struct host_data *find_data(const voc_context *context, const char *name)
{
    struct host_data *each = context->host_data;
    while (each && strcmp(each->name, name) != 0) {
        each = each->next;
    }
    return each;
}

void *voc_host_data(const voc_context *context, const char *name)
{
    const struct host_data *found = find_data(context, name);
    return found ? found->data : NULL;
}

bool context_set_data(voc_context *context, const char *name, void *data)
{
    struct host_data *found = find_data(context, name);
    if (!found) {
        size_t size = strlen(name) + 1;
        found = malloc(sizeof *found + size);
        if (!found) {
            return false;
        }
        memcpy(found->name, name, size);
        found->next = context->host_data;
        context->host_data = found;
    }
    found->data = data;
    return true;
}

void context_free_data(voc_context *context)
{
    while (context->host_data) {
        struct host_data *next = context->host_data->next;
        free(context->host_data);
        context->host_data = next;
    }
}

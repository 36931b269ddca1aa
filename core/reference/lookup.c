/* From a reference to the subschema that it names, and from a value back to its URI. */
#include "reference/index.h"

#include "reference/uri.h"
#include "support/error.h"
#include "value/pointer.h"
#include "value/set.h"

/* From this many members on, an object that pointers pass through gets a set of its names. */
enum { WIDE_OBJECT = 64 };

struct wide_object {
    const voc_value *object; /* also its key */
    const voc_set *names;
};

static const voc_set *names_of(struct index *index, const voc_value *object)
{
    struct wide_object *wide =
        table_find(&index->wide_objects, (const char *)&object, sizeof object);
    if (wide) {
        return wide->names;
    }
    wide = arena_alloc(index->arena, sizeof *wide);
    if (!wide) {
        return NULL;
    }
    wide->object = object;
    wide->names = set_new(index->arena, &voc_member_at(object, 0)->name, voc_size(object), 2);
    return wide->names && table_insert(&index->wide_objects, (const char *)&wide->object,
                                       sizeof object, wide)
               ? wide->names
               : NULL;
}

/* Moves `*value` along one step of a pointer, '/' included, or sets it to NULL. */
static bool take_step(struct index *index, const voc_value **value, const char *step, size_t size)
{
    const voc_value *from = *value;
    if (!voc_is(from, VOC_TYPE_OBJECT) || voc_size(from) < WIDE_OBJECT) {
        *value = voc_at_pointer(from, step, size);
        return true;
    }
    struct buffer text = {0};
    for (size_t i = 1; i < size;) {
        buffer_putc(&text, pointer_take_byte(step, size, &i));
    }
    const voc_set *names = text.failed ? NULL : names_of(index, from);
    if (names) {
        voc_value name = voc_make_string(buffer_text(&text), text.size);
        size_t found = voc_set_find(names, &name);
        *value = found == VOC_NOT_FOUND ? NULL : &voc_member_at(from, found)->value;
    }
    buffer_free(&text);
    return names != NULL;
}

static struct site *follow_pointer(struct index *index, struct resource *resource,
                                   const char *pointer, size_t size, voc_error *error)
{
    const voc_value *value = resource->root;
    for (size_t at = 0; value && at < size;) {
        const char *next = memchr(pointer + at + 1, '/', size - at - 1);
        size_t end = next ? (size_t)(next - pointer) : size;
        if (!take_step(index, &value, pointer + at, end - at)) {
            error_out_of_memory(error);
            return NULL;
        }
        at = end;
    }
    const char *name = resource->parent ? resource->uri : resource->home->document->source.name;
    if (!value) {
        voc_error_set(error, VOC_ERROR_UNRESOLVED_REFERENCE, "%s has nothing at %s", name, pointer);
        return NULL;
    }
    if (!voc_is(value, VOC_TYPE_OBJECT | VOC_TYPE_BOOLEAN)) {
        voc_error_set(error, VOC_ERROR_INVALID_REFERENCE,
                      "%s#%s is no schema: expected an object or a boolean, found %s", name,
                      pointer, voc_type_name(value));
        return NULL;
    }
    return index_site(index, resource->home, value, error);
}

static bool follow_fragment(struct index *index, struct resource *resource, const char *fragment,
                            size_t size, struct target *target, voc_error *error)
{
    struct anchor *anchor = NULL;
    if (fragment[0] != '/' && !index_find_anchor(index, resource, fragment, size, &anchor, error)) {
        return false;
    }
    *target = (struct target){.dynamic_anchor = anchor && anchor->is_dynamic ? anchor : NULL};
    if (anchor) {
        target->site = anchor->site;
        return index_doubt_rival(index, &anchor->rival, anchor->site, "anchor", anchor->name,
                                 error);
    }
    if (size == 0 || fragment[0] == '/') {
        target->site = follow_pointer(index, resource, fragment, size, error);
    } else {
        voc_error_set(error, VOC_ERROR_UNRESOLVED_REFERENCE, "%s has no anchor \"%s\"",
                      resource->uri, fragment);
    }
    return target->site != NULL;
}

bool index_lookup(struct index *index, struct resource *from, const char *reference, size_t size,
                  struct target *target, voc_error *error)
{
    const char *base = from ? from->uri : URI_GENERATED_BASE;
    const char *uri = uri_resolve(index->arena, base, reference, size, error);
    if (!uri) {
        return false;
    }
    struct resource *resource = from && strcmp(uri, base) == 0
                                    ? from
                                    : index_find_resource(index, from, uri, reference, size, error);
    if (!resource) {
        return false;
    }
    /* A fragment alone stays in its own resource, whatever else has that URI. */
    const struct indexed *home = resource->home;
    const struct site *root = home->sites[source_index(&home->document->source, resource->root)];
    if (size > 0 && reference[0] != '#' && strcmp(uri, resource->uri) == 0 &&
        !index_doubt_rival(index, &resource->rival, root, "URI", uri, error)) {
        return false;
    }
    struct buffer fragment = {0};
    uri_fragment(reference, size, &fragment);
    bool done = fragment.failed ? error_out_of_memory(error)
                                : follow_fragment(index, resource, buffer_text(&fragment),
                                                  fragment.size, target, error);
    buffer_free(&fragment);
    return done;
}

struct resource *resource_of_reference(struct resource *resource, const voc_value *reference)
{
    while ((reference = source_original(&resource->home->document->source, reference))) {
        resource = resource->home->expanded_in;
    }
    return resource;
}

void resource_location(const struct resource *resource, const voc_value *value,
                       struct buffer *location)
{
    const struct source *source = &resource->home->document->source;
    source_trace(&source, &value);
    resource = resource_as_written(resource);
    char room[256];
    struct buffer pointer = buffer_on(room, sizeof room);
    source_pointer(source, resource->root, value, &pointer);
    size_t start = location->size;
    buffer_puts(location, resource->uri);
    if (!location->failed && strchr(resource->uri, '@')) {
        voc_hide_passwords(location->text + start);
        buffer_truncate(location, start + strlen(location->text + start));
    }
    buffer_putc(location, '#');
    uri_encode(buffer_text(&pointer), pointer.size, location);
    location->failed |= pointer.failed;
    buffer_free(&pointer);
}

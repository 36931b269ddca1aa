#include "identifiers.h"

#include "names.h"

#include <stdlib.h>
#include <sys/stat.h>

struct identifier {
    char *uri;
    const struct input *input;
    bool is_spent; /* its file has been added, so adding it again would not help */
};

/* NULL if the file could be no schema. A pipe is left alone, since it can be read only once. */
static const voc_value *read_root(voc_reader *reader, const struct input *input)
{
    struct stat status;
    if (input->is_standard || stat(input->name, &status) != 0 || !S_ISREG(status.st_mode)) {
        return NULL;
    }
    reader_open_input(reader, input);
    const voc_entry *entry = voc_reader_next(reader, NULL);
    bool is_object = entry && entry->value && voc_is(entry->value, VOC_TYPE_OBJECT);
    return is_object && entry->is_alone ? entry->value : NULL;
}

static voc_reader *schema_reader_new(const voc_registry *registry)
{
    voc_reader *reader = or_exit(voc_reader_new(registry, NULL));
    voc_document_set_limit(voc_reader_document(reader), VOC_LIMIT_DOCUMENT_SIZE,
                           voc_registry_limit(registry, VOC_LIMIT_SCHEMA_SIZE));
    return reader;
}

static char *copy_of(const voc_value *string)
{
    return or_exit(strndup(voc_text(string), voc_size(string)));
}

/* The value of the member that gives identifiers in the document's dialect, or NULL. */
static const voc_value *identifier_of(voc_registry *registry, const voc_value *root)
{
    const voc_value *named = voc_get(root, "$schema");
    char *uri = named && voc_is(named, VOC_TYPE_STRING) ? copy_of(named) : NULL;
    const char *dialect = uri && voc_registry_find_dialect(registry, uri, NULL) ? uri : NULL;
    const voc_value *found = NULL;
    for (size_t i = 0; !found && i < voc_size(root); i++) {
        const voc_member *member = voc_member_at(root, i);
        if (voc_is(&member->value, VOC_TYPE_STRING)) {
            char *name = copy_of(&member->name);
            const voc_keyword *keyword = voc_registry_find_keyword(registry, dialect, name, NULL);
            found = keyword && keyword->flags & VOC_KEYWORD_IDENTIFIER ? &member->value : NULL;
            free(name);
        }
    }
    free(uri);
    return found;
}

static void survey(struct identifiers *identifiers, voc_registry *registry)
{
    voc_reader *reader = schema_reader_new(registry);
    for (size_t i = 0; i < inputs_count(identifiers->inputs); i++) {
        const struct input *input = inputs_at(identifiers->inputs, i);
        const voc_value *root = read_root(reader, input);
        const voc_value *value = root ? identifier_of(registry, root) : NULL;
        if (value) {
            const struct identifier identifier = {copy_of(value), input, false};
            identifier.uri[strcspn(identifier.uri, "#")] = '\0';
            buffer_append(&identifiers->all, &identifier, sizeof identifier);
        }
    }
    voc_reader_free(reader);
    identifiers->is_surveyed = true;
}

static bool are_equal(const voc_registry *registry, const struct input *a, const struct input *b)
{
    voc_reader *readers[] = {schema_reader_new(registry), schema_reader_new(registry)};
    const voc_value *roots[] = {read_root(readers[0], a), read_root(readers[1], b)};
    bool is_equal = roots[0] && roots[1] && voc_equal(roots[0], roots[1]);
    voc_reader_free(readers[0]);
    voc_reader_free(readers[1]);
    return is_equal;
}

bool supply_missing(struct identifiers *identifiers, voc_registry *registry, voc_error *error)
{
    const char *missing = error->message + error->missing_start;
    size_t size = error->missing_size;
    if (size == 0 || is_file_uri(missing)) {
        return false;
    }
    if (!identifiers->is_surveyed) {
        survey(identifiers, registry);
    }
    struct identifier *first = NULL;
    for (size_t i = 0; i < identifiers->all.size / sizeof *first; i++) {
        struct identifier *each = (struct identifier *)identifiers->all.text + i;
        if (strncmp(each->uri, missing, size) != 0 || each->uri[size] != '\0') {
            continue;
        }
        if (first && !are_equal(registry, first->input, each->input)) {
            return voc_error_set(error, VOC_ERROR_DUPLICATE_DOCUMENT,
                                 "%s and %s both call themselves %s, and differ; choose one with "
                                 "--resolve or --exclude",
                                 first->input->name, each->input->name, each->uri);
        }
        first = first ? first : each;
    }
    if (!first || first->is_spent) {
        return false;
    }
    first->is_spent = voc_registry_add_path(registry, first->input->name, error);
    return first->is_spent;
}

void identifiers_free(struct identifiers *identifiers)
{
    for (size_t i = 0; i < identifiers->all.size / sizeof(struct identifier); i++) {
        free(((struct identifier *)identifiers->all.text)[i].uri);
    }
    buffer_free(&identifiers->all);
}

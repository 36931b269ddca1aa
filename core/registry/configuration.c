#include "registry/configuration.h"

#include "registry/definition.h"
#include "registry/template.h"
#include "support/error.h"
#include "support/spelling.h"
#include "value/print.h"

#include <string.h>

struct reader {
    struct configuration *result;
    struct arena *arena;
    voc_error *error;
};

static bool VOC_PRINTF(3, 4)
    refuse(const struct reader *reader, const voc_value *value, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    error_vset(reader->error, VOC_ERROR_CONFIGURATION, format, arguments);
    va_end(arguments);
    return source_blame(&reader->result->source, value, reader->error);
}

static bool expect(const struct reader *reader, const voc_value *value, unsigned type,
                   const char *what)
{
    return voc_is(value, type) ||
           refuse(reader, value, "expected %s, found %s", what, voc_type_name(value));
}

static bool push(const struct reader *reader, struct list *list, const void *item)
{
    return list_push(list, reader->arena, item) || error_out_of_memory(reader->error);
}

static bool refuse_member(const struct reader *reader, const voc_value *name,
                          const char *const *known)
{
    struct spelling spelling = {.word = voc_text(name), .size = voc_size(name)};
    for (; *known; known++) {
        spelling_offer(&spelling, *known, strlen(*known), *known);
    }
    const char *meant = spelling.nearest;
    return refuse(reader, name, "unknown member \"%.*s\"%s%s%s", (int)voc_size(name),
                  voc_text(name), meant ? "; did you mean \"" : "", meant ? meant : "",
                  meant ? "\"?" : "");
}

static bool expect_members(const struct reader *reader, const voc_value *object,
                           const char *const *known)
{
    if (!expect(reader, object, VOC_TYPE_OBJECT, "an object")) {
        return false;
    }
    for (size_t i = 0; i < voc_size(object); i++) {
        const voc_value *name = &voc_member_at(object, i)->name;
        const char *const *candidate = known;
        while (*candidate && !voc_is_text(name, *candidate)) {
            candidate++;
        }
        if (!*candidate) {
            return refuse_member(reader, name, known);
        }
    }
    return true;
}

/* A missing value leaves `*text` as it is. */
static bool read_text(const struct reader *reader, const voc_value *value, const char **text)
{
    if (!value) {
        return true;
    }
    if (!expect(reader, value, VOC_TYPE_STRING, "a string")) {
        return false;
    }
    if (voc_size(value) == 0 || memchr(voc_text(value), '\0', voc_size(value))) {
        return refuse(reader, value, "expected a string that is not empty and holds no NUL");
    }
    *text = arena_copy(reader->arena, voc_text(value), voc_size(value));
    return *text || error_out_of_memory(reader->error);
}

/* Paths are relative to the file, and keep a '/' so that a plugin's is not taken for a name. */
static bool anchor_path(const struct reader *reader, const char **path)
{
    if (**path != '/') {
        const char *file = reader->result->source.name;
        const char *slash = strrchr(file, '/');
        *path = slash ? arena_printf(reader->arena, "%.*s/%s", (int)(slash - file), file, *path)
                      : arena_printf(reader->arena, "./%s", *path);
    }
    return *path || error_out_of_memory(reader->error);
}

static struct setting *add_setting(const struct reader *reader, struct list *list,
                                   const voc_value *value)
{
    struct setting *setting = arena_array(reader->arena, 1, sizeof *setting);
    if (!push(reader, list, setting)) {
        return NULL;
    }
    setting->value = value;
    return setting;
}

static struct setting *add_text(const struct reader *reader, struct list *list,
                                const voc_value *value)
{
    struct setting *setting = add_setting(reader, list, value);
    return setting && read_text(reader, value, &setting->text) ? setting : NULL;
}

static bool read_plugin(const struct reader *reader, const voc_value *value)
{
    struct setting *plugin = add_text(reader, &reader->result->plugins, value);
    return plugin && (!strchr(plugin->text, '/') || anchor_path(reader, &plugin->text));
}

static bool read_with(const struct reader *reader, const voc_value *value)
{
    struct setting *with = add_text(reader, &reader->result->with, value);
    return with && (is_absolute_uri(with->text) || !strchr(with->text, '/') ||
                    anchor_path(reader, &with->text));
}

static bool read_catalog(const struct reader *reader, const voc_value *value)
{
    struct setting *catalog = add_text(reader, &reader->result->catalogs, value);
    return catalog && (is_absolute_uri(catalog->text) || anchor_path(reader, &catalog->text));
}

static bool read_resolve(const struct reader *reader, const voc_value *value)
{
    struct setting *path = add_text(reader, &reader->result->resolve, value);
    return path && anchor_path(reader, &path->text);
}

/* Checks an optional object or array, and stores how many children it has. */
static bool count_children(const struct reader *reader, const voc_value *value, unsigned type,
                           size_t *count)
{
    *count = 0;
    if (value && !expect(reader, value, type, type == VOC_TYPE_ARRAY ? "an array" : "an object")) {
        return false;
    }
    *count = value ? voc_size(value) : 0;
    return true;
}

static bool read_map(const struct reader *reader, const voc_value *map)
{
    size_t count = 0;
    bool done = count_children(reader, map, VOC_TYPE_OBJECT, &count);
    for (size_t i = 0; done && i < count; i++) {
        const voc_member *member = voc_member_at(map, i);
        struct setting *folder = add_text(reader, &reader->result->map, &member->value);
        done = folder && read_text(reader, &member->name, &folder->name) &&
               anchor_path(reader, &folder->text);
    }
    return done;
}

/* A setting is text, so a number or a boolean stands for the way that it is written. */
static bool read_setting(const struct reader *reader, const voc_value *value, const char **text)
{
    if (!expect(reader, value, VOC_TYPE_STRING | VOC_TYPE_NUMBER | VOC_TYPE_BOOLEAN,
                "a string, a number or a boolean")) {
        return false;
    }
    if (voc_is(value, VOC_TYPE_STRING)) {
        *text = "";
        return voc_size(value) == 0 || read_text(reader, value, text);
    }
    struct buffer printed = {0};
    print_append(&printed, value);
    *text = buffer_finish(&printed, reader->arena);
    return *text || error_out_of_memory(reader->error);
}

static bool read_settings(const struct reader *reader, const voc_value *object)
{
    size_t count = 0;
    bool done = count_children(reader, object, VOC_TYPE_OBJECT, &count);
    for (size_t i = 0; done && i < count; i++) {
        const voc_member *member = voc_member_at(object, i);
        struct setting *setting = add_setting(reader, &reader->result->settings, &member->value);
        done = setting && read_text(reader, &member->name, &setting->name) &&
               read_setting(reader, &member->value, &setting->text);
        if (done) {
            setting->path = setting->text;
            done = anchor_path(reader, &setting->path);
        }
    }
    return done;
}

static bool finish_list(const struct reader *reader, const struct list *list,
                        const char *const **strings)
{
    *strings = definition_list_from(list, reader->arena);
    return *strings || error_out_of_memory(reader->error);
}

static bool read_vocabularies(const struct reader *reader, const voc_value *object,
                              voc_dialect *dialect)
{
    struct list required = {0};
    struct list optional = {0};
    size_t count = 0;
    bool done = count_children(reader, object, VOC_TYPE_OBJECT, &count);
    for (size_t i = 0; done && i < count; i++) {
        const voc_member *member = voc_member_at(object, i);
        const char *uri = NULL;
        done = read_text(reader, &member->name, &uri) &&
               expect(reader, &member->value, VOC_TYPE_BOOLEAN,
                      "true (required) or false (optional)") &&
               push(reader, voc_is_true(&member->value) ? &required : &optional, uri);
    }
    return done && finish_list(reader, &required, &dialect->required) &&
           finish_list(reader, &optional, &dialect->optional);
}

static bool read_preferences(const struct reader *reader, const voc_value *object,
                             voc_dialect *dialect)
{
    struct list pairs = {0};
    size_t count = 0;
    bool done = count_children(reader, object, VOC_TYPE_OBJECT, &count);
    for (size_t i = 0; done && i < count; i++) {
        const voc_member *member = voc_member_at(object, i);
        const char *keyword = NULL;
        const char *uri = NULL;
        done = read_text(reader, &member->name, &keyword) &&
               read_text(reader, &member->value, &uri) && push(reader, &pairs, keyword) &&
               push(reader, &pairs, uri);
    }
    return done && finish_list(reader, &pairs, &dialect->prefer);
}

static bool read_strings(const struct reader *reader, const voc_value *array,
                         const char *const **strings)
{
    struct list list = {0};
    size_t count = 0;
    bool done = count_children(reader, array, VOC_TYPE_ARRAY, &count);
    for (size_t i = 0; done && i < count; i++) {
        const char *text = NULL;
        done = read_text(reader, voc_item_at(array, i), &text) && push(reader, &list, text);
    }
    return done && finish_list(reader, &list, strings);
}

/* A file is added as those of "resolve" are, so that it is found with no resolver for files. */
static bool read_house_rules(const struct reader *reader, const voc_value *value, const char **uri)
{
    if (!read_text(reader, value, uri)) {
        return false;
    }
    return !value || is_absolute_uri(*uri) ||
           (anchor_path(reader, uri) && read_resolve(reader, value));
}

static bool read_dialect(const struct reader *reader, const voc_value *object)
{
    static const char *const members[] = {"name",   "uri",     "extends",    "vocabularies",
                                          "prefer", "without", "metaSchema", NULL};
    if (!reader->result->is_built_in && !expect_members(reader, object, members)) {
        return false;
    }
    if (!voc_get(object, "uri")) {
        return refuse(reader, object, "a dialect needs a \"uri\"");
    }
    struct setting *setting = add_setting(reader, &reader->result->dialects, object);
    voc_dialect *dialect = arena_array(reader->arena, 1, sizeof *dialect);
    if (!setting || !dialect) {
        return error_out_of_memory(reader->error);
    }
    setting->dialect = dialect;
    dialect->size = sizeof *dialect;
    dialect->flags = voc_get(object, "givesWay") ? VOC_DIALECT_GIVES_WAY : 0;
    return read_text(reader, voc_get(object, "name"), &dialect->name) &&
           read_text(reader, voc_get(object, "uri"), &dialect->uri) &&
           read_text(reader, voc_get(object, "extends"), &dialect->extends) &&
           read_vocabularies(reader, voc_get(object, "vocabularies"), dialect) &&
           read_strings(reader, voc_get(object, "aliases"), &dialect->aliases) &&
           read_strings(reader, voc_get(object, "without"), &dialect->without) &&
           read_house_rules(reader, voc_get(object, "metaSchema"), &dialect->house_rules) &&
           read_preferences(reader, voc_get(object, "prefer"), dialect);
}

static bool expect_schema(const struct reader *reader, const voc_value *value)
{
    return !value || expect(reader, value, VOC_TYPE_OBJECT | VOC_TYPE_BOOLEAN, "a schema");
}

static bool read_keyword(const struct reader *reader, const voc_member *member, struct list *list)
{
    static const char *const members[] = {"expand", "value", "message", NULL};
    struct configured_keyword *keyword = arena_array(reader->arena, 1, sizeof *keyword);
    if (!push(reader, list, keyword) || !expect_members(reader, &member->value, members)) {
        return false;
    }
    keyword->expand = voc_get(&member->value, "expand");
    keyword->value = voc_get(&member->value, "value");
    if (!keyword->expand) {
        return refuse(reader, &member->value, "a keyword needs an \"expand\"");
    }
    const char *reason = NULL;
    const voc_value *fault = template_fault(keyword->expand, &reason);
    return (!fault || refuse(reader, fault, "%s", reason)) &&
           expect_schema(reader, keyword->expand) && expect_schema(reader, keyword->value) &&
           read_text(reader, &member->name, &keyword->name) &&
           read_text(reader, voc_get(&member->value, "message"), &keyword->message);
}

static bool read_vocabulary(const struct reader *reader, const voc_value *object)
{
    static const char *const members[] = {"uri", "dialect", "keywords", NULL};
    if (!expect_members(reader, object, members)) {
        return false;
    }
    if (!voc_get(object, "uri")) {
        return refuse(reader, object, "a vocabulary needs a \"uri\"");
    }
    struct setting *setting = add_setting(reader, &reader->result->vocabularies, object);
    struct configured_vocabulary *vocabulary = arena_array(reader->arena, 1, sizeof *vocabulary);
    if (!setting || !vocabulary) {
        return error_out_of_memory(reader->error);
    }
    setting->vocabulary = vocabulary;
    vocabulary->file = reader->result->source.name;
    const voc_value *keywords = voc_get(object, "keywords");
    size_t count = 0;
    bool done = read_text(reader, voc_get(object, "uri"), &vocabulary->uri) &&
                read_text(reader, voc_get(object, "dialect"), &vocabulary->dialect) &&
                count_children(reader, keywords, VOC_TYPE_OBJECT, &count);
    for (size_t i = 0; done && i < count; i++) {
        done = read_keyword(reader, voc_member_at(keywords, i), &vocabulary->keywords);
    }
    return done;
}

static bool read_format(const struct reader *reader, const voc_member *member)
{
    static const char *const members[] = {"schema", "example", NULL};
    if (!expect_members(reader, &member->value, members)) {
        return false;
    }
    const voc_value *schema = voc_get(&member->value, "schema");
    if (!schema) {
        return refuse(reader, &member->value, "a format needs a \"schema\"");
    }
    struct setting *format = add_setting(reader, &reader->result->formats, schema);
    return format && expect_schema(reader, schema) &&
           read_text(reader, &member->name, &format->name) &&
           read_text(reader, voc_get(&member->value, "example"), &format->text);
}

static bool read_formats(const struct reader *reader, const voc_value *object)
{
    size_t count = 0;
    bool done = count_children(reader, object, VOC_TYPE_OBJECT, &count);
    for (size_t i = 0; done && i < count; i++) {
        done = read_format(reader, voc_member_at(object, i));
    }
    return done;
}

static bool read_each(const struct reader *reader, const voc_value *array,
                      bool (*read_item)(const struct reader *, const voc_value *))
{
    size_t count = 0;
    bool done = count_children(reader, array, VOC_TYPE_ARRAY, &count);
    for (size_t i = 0; done && i < count; i++) {
        done = read_item(reader, voc_item_at(array, i));
    }
    return done;
}

bool configuration_read(struct configuration *configuration, const char *path, const char *text,
                        size_t size, voc_error *error)
{
    static const char *const members[] = {
        "plugins", "with", "settings", "catalogs", "vocabularies", "dialects", "defaultDialect",
        "resolve", "map",  "formats",  NULL};
    struct source *source = &configuration->source;
    struct limits limits = limits_default();
    if (!source_read(source, path, text, size, VOC_READ_UNIQUE_NAMES, &limits, error)) {
        return false;
    }
    const struct reader reader = {configuration, &source->arena, error};
    const voc_value *root = source_root(source);
    const voc_value *fallback = voc_get(root, "defaultDialect");
    return expect_members(&reader, root, members) &&
           read_each(&reader, voc_get(root, "plugins"), read_plugin) &&
           read_each(&reader, voc_get(root, "with"), read_with) &&
           read_settings(&reader, voc_get(root, "settings")) &&
           read_each(&reader, voc_get(root, "catalogs"), read_catalog) &&
           read_each(&reader, voc_get(root, "vocabularies"), read_vocabulary) &&
           read_formats(&reader, voc_get(root, "formats")) &&
           read_each(&reader, voc_get(root, "dialects"), read_dialect) &&
           (!fallback || add_text(&reader, &configuration->default_dialect, fallback)) &&
           read_each(&reader, voc_get(root, "resolve"), read_resolve) &&
           read_map(&reader, voc_get(root, "map"));
}

void configuration_free(struct configuration *configuration)
{
    source_free(&configuration->source);
}

/*
 * data and optionalData: {"maximum": "/limit"} is "maximum" with the value that the instance has at
 * /limit. The keywords of one such object, with those values, make the "formed schema".
 */
#include "data.h"

#include "../common/pointer.h"

#include <string.h>

/* No dialect has this many keywords without subschemas, and it keeps a formed schema on the stack.
 */
enum { MOST_KEYWORDS = 48 };

struct reference {
    const voc_keyword *keyword;
    const voc_value *name;
    struct pointer pointer;
};

struct references {
    size_t count;
    struct reference *each;
};

static const voc_type references_type = {.size = sizeof references_type, .name = "references"};

/* --- Parsing --- */

/* Why the keyword's value must stand in the schema, or NULL. */
static const char *objection_to(const voc_keyword *keyword)
{
    const unsigned core = VOC_KEYWORD_IDENTIFIER | VOC_KEYWORD_ANCHOR | VOC_KEYWORD_DYNAMIC_ANCHOR |
                          VOC_KEYWORD_REFERENCE;
    const unsigned applies = VOC_KEYWORD_IN_PLACE | VOC_KEYWORD_MARKS | VOC_KEYWORD_READS_MARKS;
    if (keyword->name[0] == '$' || keyword->flags & core) {
        return "belongs to the core vocabulary";
    }
    if (keyword->subschemas || keyword->flags & applies) {
        return "has subschemas";
    }
    if (keyword->flags & VOC_KEYWORD_SENSITIVE) {
        return "must hide its secrets whatever the instance says";
    }
    if (keyword->flags & VOC_KEYWORD_PARSES_LATE) {
        return "takes values from the instance itself";
    }
    return keyword->reword ? "words the failures of its siblings" : NULL;
}

/* Names the forms of reference that the specification has and this plugin lacks. */
static const char *form_of(const voc_value *text)
{
    if (!voc_is(text, VOC_TYPE_STRING)) {
        return "a value that is no string";
    }
    char first = voc_text(text)[0]; /* the empty string is a pointer */
    if (first == '$' || first == '#') {
        return first == '$' ? "a JSON Path, which is not supported,"
                            : "an IRI fragment, which is not supported,";
    }
    return first != '/' && memchr(voc_text(text), ':', voc_size(text))
               ? "an IRI, which is not supported,"
               : "a malformed pointer";
}

static const char *terminated(voc_parser *parser, const voc_value *string)
{
    char *copy = voc_parse_alloc(parser, voc_size(string) + 1, 1);
    return copy ? memcpy(copy, voc_text(string), voc_size(string)) : "";
}

/* A name that the dialect does not know is passed over, as it would be in any schema. */
static bool parse_reference(voc_parser *parser, const voc_member *member,
                            struct references *references)
{
    const char *name = terminated(parser, &member->name);
    const voc_value *text = &member->value;
    struct reference *reference = &references->each[references->count];
    *reference = (struct reference){voc_find_keyword(parser, NULL, name), &member->name, {0}};
    if (!reference->keyword && voc_is_text(&member->name, voc_parse_state(parser))) {
        reference->keyword = &data_keyword; /* a keyword does not find itself */
    }
    if (!voc_is(text, VOC_TYPE_STRING) ||
        !parse_pointer(parser, voc_text(text), voc_size(text), &reference->pointer)) {
        return voc_parse_error(parser,
                               "has %s for \"%s\"; give a JSON Pointer such as \"/limit\", or a "
                               "relative one such as \"1/limit\"",
                               form_of(text), name);
    }
    if (!reference->keyword || !voc_is_text(&member->name, name)) {
        voc_parse_warning(parser, "\"%s\" has no effect: the dialect has no such keyword", name);
        return true;
    }
    const char *objection = objection_to(reference->keyword);
    if (objection) {
        return voc_parse_error(parser, "cannot supply \"%s\", which %s", name, objection);
    }
    return ++references->count <= MOST_KEYWORDS ||
           voc_parse_error(parser, "can supply at most %d keywords", MOST_KEYWORDS);
}

static const void *parse(voc_parser *parser, const voc_value *value)
{
    if (!voc_is(value, VOC_TYPE_OBJECT)) {
        return voc_parse_error(parser, "must be an object, such as {\"maximum\": \"/limit\"}");
    }
    struct references *references = voc_parse_alloc(parser, 1, sizeof *references);
    struct reference *each = voc_parse_alloc(parser, voc_size(value), sizeof *each);
    if (!references || !each) {
        return NULL;
    }
    references->each = each;
    for (size_t i = 0; i < voc_size(value); i++) {
        if (!parse_reference(parser, voc_member_at(value, i), references)) {
            return NULL;
        }
    }
    return references;
}

/* --- Finding members --- */

/* Searching an object with more members than this, once for each of them, would be slow. */
enum { FEW_MEMBERS = 64 };

static const void *parse_names(voc_parser *parser, const voc_value *object)
{
    return voc_parse_names(parser, object);
}

/* It is in no vocabulary. Preparing it indexes an object, once for the whole validation. */
static const voc_keyword index_of_names = VOC_KEYWORD("names", .parse = parse_names);

static const voc_value *find_member(voc_context *context, const voc_value *object,
                                    const voc_value *name)
{
    if (voc_size(object) <= FEW_MEMBERS) {
        return search_members(context, object, name);
    }
    const voc_set *names =
        voc_inner_data(voc_prepare_inner(context, &index_of_names, object, NULL, NULL));
    size_t index = names ? voc_set_find(names, name) : VOC_NOT_FOUND;
    return index == VOC_NOT_FOUND ? NULL : &voc_member_at(object, index)->value;
}

/* --- Validating --- */

/* The formed schema, with only the references that lead somewhere. */
struct formed {
    size_t count;
    const struct reference *references[MOST_KEYWORDS];
    const voc_value *values[MOST_KEYWORDS]; /* where they stand, by which secrets are known */
    voc_member members[MOST_KEYWORDS];
};

static bool form(voc_context *context, const voc_value *instance,
                 const struct references *references, bool is_optional, struct formed *formed)
{
    formed->count = 0;
    for (size_t i = 0; i < references->count; i++) {
        const struct reference *reference = &references->each[i];
        voc_member *member = &formed->members[formed->count];
        const voc_value *value =
            pointer_follow(context, &reference->pointer, instance, find_member, &member->value);
        if (value) {
            *member = (voc_member){*reference->name, *value};
            formed->references[formed->count] = reference;
            formed->values[formed->count++] = value;
        } else if (!is_optional) {
            return voc_give_up_at(context, instance, VOC_ERROR_INVALID_REFERENCE,
                                  "\"data\" finds nothing at %s for \"%s\"; if that may be absent, "
                                  "use \"optionalData\"",
                                  reference->pointer.text, reference->keyword->name);
        }
    }
    return true;
}

/* All the values are checked before any keyword runs, so that a failure hides no halt. */
static bool validate(voc_context *context, const voc_value *instance,
                     const struct references *references, bool is_optional)
{
    struct formed formed;
    if (!form(context, instance, references, is_optional, &formed)) {
        return false;
    }
    const voc_value schema = voc_make_object(formed.members, formed.count);
    const voc_inner *inners[MOST_KEYWORDS];
    for (size_t i = 0; i < formed.count; i++) {
        const struct reference *reference = formed.references[i];
        voc_error cause;
        inners[i] =
            voc_prepare_inner(context, reference->keyword, formed.values[i], &schema, &cause);
        if (!inners[i] && !is_optional) {
            return voc_give_up_at(context, instance, VOC_ERROR_INVALID_REFERENCE,
                                  "\"data\" cannot use the value at %s: %s",
                                  reference->pointer.text, cause.message);
        }
    }
    bool valid = true;
    for (size_t i = 0; i < formed.count && voc_proceed(context, valid); i++) {
        valid &= !inners[i] || voc_run_inner(context, inners[i], instance);
    }
    return valid;
}

static bool validate_data(voc_context *context, const voc_value *instance, const void *references)
{
    return validate(context, instance, references, false);
}

static bool validate_optional(voc_context *context, const voc_value *instance,
                              const void *references)
{
    return validate(context, instance, references, true);
}

#define DATA(name, validator)                                                                      \
    VOC_KEYWORD(name, .priority = VOC_PRIORITY_APPLICATOR,                                         \
                .flags = VOC_KEYWORD_READS_ANCESTORS | VOC_KEYWORD_PARSES_LATE,                    \
                .type = &references_type, .parse = parse, .validate = (validator),                 \
                .state = (char[]){name})

const voc_keyword data_keyword = DATA("data", validate_data);
const voc_keyword optional_data_keyword = DATA("optionalData", validate_optional);

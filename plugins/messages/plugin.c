/*
 * errorMessage, as in ajv-errors. A failure goes to the first rule that matches it: that of its
 * keyword, that of the member or item that it lies in, and then the one for everything else. Each
 * rule that matches any failure gives one message.
 */
#include "rules.h"

#include <stdlib.h>
#include <string.h>

#define NAMES(...) VOC_LIST(char, __VA_ARGS__)

/* These fail for their subschemas' failures, and Ajv counts that as a failure of their own. */
static const char *const *const judges = NAMES("anyOf", "oneOf", "if", "propertyNames");

/* Vocable reports these at the member or item at fault, and Ajv at the object or array. */
static const char *const *const about_the_whole =
    NAMES("additionalProperties", "unevaluatedProperties", "additionalItems", "unevaluatedItems",
          "uniqueItems", "propertyNames");

static bool is_among(const char *const *names, const char *name)
{
    while (*names && strcmp(*names, name) != 0) {
        names++;
    }
    return *names != NULL;
}

struct match {
    const struct rule *rule; /* NULL if there is none */
    const char *keyword;     /* if the rule is that of a keyword */
    const voc_value *place;
};

static const struct rule *rule_of_keyword(const struct rules *rules, const voc_failure *failure,
                                          const char *keyword)
{
    const struct rule *rule = rule_named(&rules->all, keyword);
    if (rule && !is_message(rule) && strcmp(keyword, "properties") != 0) {
        bool is_required = strcmp(keyword, "required") == 0;
        rule = rule_for(rule,
                        voc_get(failure->parameters, is_required ? "missingProperty" : "property"));
    }
    return is_message(rule) ? rule : NULL;
}

/* In draft 3 it is "properties" that reports a member which is required. */
static const char *keyword_of(const voc_failure *failure)
{
    bool is_missing = strcmp(failure->keyword, "properties") == 0 &&
                      voc_get(failure->parameters, "missingProperty");
    return is_missing ? "required" : failure->keyword;
}

/* A keyword may report under a sibling's name, as "contains" does under "minContains". */
static struct match match_keyword(const struct rules *rules, const voc_failure *failure,
                                  const voc_value *instance)
{
    const struct rule *rule =
        failure->is_direct ? rule_of_keyword(rules, failure, keyword_of(failure)) : NULL;
    if (rule) {
        return (struct match){rule, failure->keyword, instance};
    }
    if (failure->is_direct || is_among(judges, failure->sibling)) {
        rule = rule_of_keyword(rules, failure, failure->sibling);
    }
    return (struct match){rule, failure->sibling, instance};
}

static struct match match_child(voc_context *context, const struct rules *rules,
                                const voc_failure *failure, const voc_value *instance)
{
    const voc_value *child = failure->child;
    bool is_array = voc_is(instance, VOC_TYPE_ARRAY);
    const struct rule *group = rule_named(&rules->all, is_array ? "items" : "properties");
    if (!group || !child ||
        (failure->instance == child && is_among(about_the_whole, failure->keyword))) {
        return (struct match){0};
    }
    bool is_about_name = !is_array && failure->instance == child - 1;
    const voc_value key = is_about_name ? voc_make_null() : voc_key(context, child);
    return (struct match){rule_for(group, &key), NULL, child};
}

/* As in ajv-errors, an empty message for everything else is no message. */
static struct match match_rest(const struct rules *rules, const voc_value *instance)
{
    const struct rule *rule = is_message(&rules->all) ? &rules->all : rule_named(&rules->all, "_");
    bool is_empty = rule && rule->wording.piece_count == 1 && rule->wording.pieces[0].size == 0;
    return (struct match){is_empty ? NULL : rule, NULL, instance};
}

/* A message from deeper in the schema stays, but a judge above it has failed all the same. */
static struct match match_of(voc_context *context, const struct rules *rules,
                             const voc_failure *failure, const voc_value *instance)
{
    if (failure->is_reworded && !is_among(judges, failure->sibling)) {
        return (struct match){0};
    }
    struct match match = match_keyword(rules, failure, instance);
    if (!match.rule && !failure->is_reworded) {
        match = match_child(context, rules, failure, instance);
    }
    return match.rule ? match : match_rest(rules, instance);
}

/* The message of a keyword is still that keyword's failure, with its parameters if it has one. */
static void say(voc_context *context, const struct match *match, size_t index, bool is_alone,
                const voc_value *instance)
{
    const voc_failure *failure = voc_failure_at(context, index);
    char *message = failure ? fill_template(context, &match->rule->wording, instance) : NULL;
    if (!message) {
        return;
    }
    if (match->keyword && is_alone && failure->is_direct && failure->instance == instance) {
        voc_reword(context, index, "%s", message);
    } else {
        voc_blame(context, match->keyword ? match->keyword : "errorMessage");
        voc_fail_at(context, match->place, "%s", message);
    }
    free(message);
}

static void reword(voc_context *context, const voc_value *instance, const void *data)
{
    const struct rules *rules = data;
    size_t *matched = voc_scratch(context, rules->count, sizeof *matched);
    if (!matched || !voc_spend(context, rules->count / 8)) {
        return;
    }
    memset(matched, 0, rules->count * sizeof *matched);
    const voc_failure *failure;
    for (size_t i = 0; (failure = voc_failure_at(context, i)); i++) {
        const struct match match = match_of(context, rules, failure, instance);
        if (match.rule) {
            matched[match.rule->number]++;
        }
    }
    for (size_t i = 0; (failure = voc_failure_at(context, i)); i++) {
        const struct match match = match_of(context, rules, failure, instance);
        if (match.rule && !failure->is_reworded) {
            voc_withdraw(context, i);
        }
        if (match.rule && matched[match.rule->number] > 0) {
            say(context, &match, i, matched[match.rule->number] == 1, instance);
            matched[match.rule->number] = 0;
        }
    }
}

static const voc_keyword error_message = VOC_KEYWORD(
    "errorMessage", .priority = VOC_PRIORITY_ANNOTATION, .flags = VOC_KEYWORD_READS_ANCESTORS,
    .type = &rules_type, .parse = parse_rules, .reword = reword);

static const voc_vocabulary vocabulary = {
    .size = sizeof(voc_vocabulary),
    .uri = "urn:vocable:messages",
    .keywords = VOC_LIST(voc_keyword, &error_message),
};

VOC_PLUGIN(.name = "messages", .description = "A schema's own words for its failures",
           .vocabularies = VOC_LIST(voc_vocabulary, &vocabulary));

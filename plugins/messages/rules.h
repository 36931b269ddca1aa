/* The value of errorMessage, as a list of rules and the ways to find them. */
#ifndef MESSAGES_RULES_H
#define MESSAGES_RULES_H

#include "template.h"

/* One message, which stands for all the failures that it matches. */
struct rule {
    size_t number; /* from 0, among those of one errorMessage */
    struct wording wording;
    const voc_set *names;    /* in place of the wording: the names of an object of messages... */
    const struct rule *each; /* ...and their rules, or those of an array of messages */
    size_t count;
};

struct rules {
    size_t count;
    struct rule all; /* an object of messages, or one for everything */
};

extern const voc_type rules_type;

voc_parse_fn parse_rules;

/* The rule of this name or index in an object or array of messages, or NULL. `rule` may be NULL. */
const struct rule *rule_for(const struct rule *rule, const voc_value *key);
const struct rule *rule_named(const struct rule *rule, const char *name);

static inline bool is_message(const struct rule *rule)
{
    return rule && rule->wording.pieces;
}

#endif

/*
 * Finds what each name and call means, and expands macros. It also works out which kinds of value
 * each node may give, and refuses a call that none of those could satisfy. What comes from JSON may
 * be of any kind, so most of the checking is left to the evaluator.
 */
#include "function.h"

#include <stdio.h>

enum { LONGEST_NAME = 128 };

struct checker {
    struct cel_compiler *compiler;
    size_t count; /* of the variables in scope, whose slots are their indexes here */
    struct cel_value names[CEL_MOST_VARIABLES];
    const void *places[CEL_MOST_VARIABLES];
};

/* A name with its dots, such as "optional.of". */
struct name {
    char text[LONGEST_NAME];
    size_t size;
};

static void check(struct checker *checker, struct cel_node *node);

static bool has_name(const struct cel_node *node, const char *name)
{
    return cel_same_text(&node->value, name, strlen(name));
}

static void check_children(struct checker *checker, struct cel_node *node)
{
    for (size_t i = 0; i < node->count; i++) {
        check(checker, node->children[i]);
        node->variables |= node->children[i]->variables;
    }
}

static const void *step(const struct checker *checker, const struct cel_node *container,
                        const struct cel_value *name)
{
    const struct cel_compiler *compiler = checker->compiler;
    const voc_value text = voc_make_text(name ? name->as.text : "", name ? name->size : 0);
    return container->place ? compiler->environment->step(compiler->parser, container->place,
                                                          name ? &text : NULL)
                            : NULL;
}

static void refuse_unknown(struct checker *checker, const struct cel_node *node, const char *what,
                           const struct cel_spelling *spelling)
{
    bool has_near = spelling->nearest != NULL;
    cel_refuse(checker->compiler, node->at, "unknown %s \"%.*s\"%s%.*s%s", what,
               (int)spelling->size, spelling->word, has_near ? "; did you mean \"" : "",
               (int)spelling->nearest_size, has_near ? spelling->nearest : "",
               has_near ? "\"?" : "");
}

/* --- Names --- */

/* Whether the node is only names with dots between them, and they fit. */
static bool spell_out(const struct cel_node *node, struct name *name)
{
    bool is_qualified = (node->form == FORM_SELECT && !node->is_optional) || node->is_method;
    if (is_qualified ? !spell_out(node->children[0], name) || node->children[0]->is_method
                     : node->form != FORM_NAME) {
        return false;
    }
    int size = snprintf(name->text + name->size, sizeof name->text - name->size, "%s%.*s",
                        is_qualified ? "." : "", (int)node->value.size, node->value.as.text);
    name->size += (size_t)size;
    return name->size < sizeof name->text;
}

static size_t find_variable(const struct checker *checker, const char *name, size_t size)
{
    size_t slot = checker->count;
    while (slot > 0 && !cel_same_text(&checker->names[slot - 1], name, size)) {
        slot--;
    }
    return slot - 1;
}

/* Makes the node a variable, a constant or a type, if one has this name. */
static bool resolve(struct checker *checker, struct cel_node *node, const char *name, size_t size)
{
    const voc_value *constants = checker->compiler->environment->constants;
    const voc_value key = voc_make_string(name, size);
    const voc_value *constant = constants ? voc_find(constants, &key) : NULL;
    size_t slot = find_variable(checker, name, size);
    enum cel_kind type = CEL_NULL;
    while (type < CEL_KIND_COUNT && !voc_is_text(&key, cel_kind_name(type))) {
        type++;
    }
    if (slot != VOC_NOT_FOUND) {
        node->slot = slot;
        node->variables = (uint64_t)1 << slot;
        node->place = checker->places[slot];
    } else if (constant || type < CEL_KIND_COUNT) {
        node->value = constant ? cel_from_json(&checker->compiler->machine, constant)
                               : (struct cel_value){.kind = CEL_TYPE, .as.integer = type};
        node->kinds = 1U << node->value.kind;
        if (checker->compiler->machine.has_stopped) {
            cel_refuse(checker->compiler, node->at,
                       "this number is too long to be named so often; use cel.bind()");
        }
    } else {
        return false;
    }
    node->form = slot != VOC_NOT_FOUND ? FORM_VARIABLE : FORM_CONSTANT;
    node->count = 0;
    return true;
}

static void check_name(struct checker *checker, struct cel_node *node)
{
    if (resolve(checker, node, node->value.as.text, node->value.size)) {
        return;
    }
    const voc_value *constants = checker->compiler->environment->constants;
    struct cel_spelling spelling = {.word = node->value.as.text, .size = node->value.size};
    for (size_t i = 0; i < checker->count; i++) {
        cel_offer_spelling(&spelling, checker->names[i].as.text, checker->names[i].size);
    }
    for (size_t i = 0; constants && i < voc_size(constants); i++) {
        const voc_value *name = &voc_member_at(constants, i)->name;
        cel_offer_spelling(&spelling, voc_text(name), voc_size(name));
    }
    if (spelling.nearest || find_variable(checker, "self", 4) == VOC_NOT_FOUND) {
        refuse_unknown(checker, node, "name", &spelling);
    }
    cel_refuse(checker->compiler, node->at, "unknown name \"%.*s\"; a member is written self.%.*s",
               (int)spelling.size, spelling.word, (int)spelling.size, spelling.word);
}

/* The longest name wins: "a.b" is one name if there is such a one, and otherwise a member of "a".
 */
static void check_selection(struct checker *checker, struct cel_node *node)
{
    struct name name = {.size = 0};
    if (!spell_out(node, &name) || !resolve(checker, node, name.text, name.size)) {
        check_children(checker, node);
        node->place = step(checker, node->children[0], &node->value);
    }
}

/* --- Macros --- */

static const struct macro {
    const char *name;
    size_t variable_count;
    size_t expression_count; /* two are a filter and a body */
    enum cel_macro macro;
    unsigned gives;
} macros[] = {
    {"all", 1, 1, MACRO_ALL, IS_BOOL},
    {"all", 2, 1, MACRO_ALL, IS_BOOL},
    {"exists", 1, 1, MACRO_EXISTS, IS_BOOL},
    {"exists", 2, 1, MACRO_EXISTS, IS_BOOL},
    {"exists_one", 1, 1, MACRO_EXISTS_ONE, IS_BOOL},
    {"exists_one", 2, 1, MACRO_EXISTS_ONE, IS_BOOL},
    {"existsOne", 1, 1, MACRO_EXISTS_ONE, IS_BOOL},
    {"existsOne", 2, 1, MACRO_EXISTS_ONE, IS_BOOL},
    {"filter", 1, 1, MACRO_FILTER, IS_LIST},
    {"map", 1, 1, MACRO_LIST, IS_LIST},
    {"map", 1, 2, MACRO_LIST, IS_LIST},
    {"transformList", 2, 1, MACRO_LIST, IS_LIST},
    {"transformList", 2, 2, MACRO_LIST, IS_LIST},
    {"transformMap", 2, 1, MACRO_MAP, IS_MAP},
    {"transformMap", 2, 2, MACRO_MAP, IS_MAP},
    {"transformMapEntry", 2, 1, MACRO_ENTRIES, IS_MAP},
    {"transformMapEntry", 2, 2, MACRO_ENTRIES, IS_MAP},
    {"optMap", 1, 1, MACRO_OPTIONAL_MAP, IS_OPTIONAL},
    {"optFlatMap", 1, 1, MACRO_OPTIONAL_FLAT_MAP, IS_OPTIONAL},
    {NULL, 0, 0, MACRO_BIND, 0},
};

static void declare(struct checker *checker, const struct cel_node *variable, const void *place)
{
    if (variable->form != FORM_NAME) {
        cel_refuse(checker->compiler, variable->start, "expected the name of a new variable");
    } else if (checker->count == CEL_MOST_VARIABLES) {
        cel_refuse(checker->compiler, variable->start, "more than %d variables are in scope",
                   CEL_MOST_VARIABLES);
    } else {
        checker->places[checker->count] = place;
        checker->names[checker->count++] = variable->value;
    }
}

/* The children are a value, the variables and the expressions. The variables are then left out. */
static void check_macro(struct checker *checker, struct cel_node *node, const struct macro *macro)
{
    struct cel_node **children = node->children;
    check(checker, children[0]);
    node->form = macro->macro < MACRO_BIND ? FORM_LOOP : FORM_BIND;
    node->macro = macro->macro;
    node->kinds = macro->gives;
    node->slot = checker->count;
    node->has_pair = macro->variable_count == 2;
    node->place = macro->macro == MACRO_FILTER ? children[0]->place : NULL;
    if (node->has_pair) {
        declare(checker, children[1], NULL);
    }
    const struct cel_node *last = children[macro->variable_count];
    if (node->has_pair && last->form == FORM_NAME && checker->count > node->slot &&
        cel_same_text(&last->value, children[1]->value.as.text, children[1]->value.size)) {
        cel_refuse(checker->compiler, last->start, "the two variables have the same name");
    }
    declare(checker, last,
            node->form == FORM_LOOP ? step(checker, children[0], NULL) : children[0]->place);
    node->count = 1 + macro->expression_count;
    for (size_t i = 1; i < node->count; i++) {
        children[i] = children[i + macro->variable_count];
        check(checker, children[i]);
        node->variables |= children[i]->variables;
    }
    checker->count = node->slot;
    node->variables &= node->slot < CEL_MOST_VARIABLES ? ((uint64_t)1 << node->slot) - 1 : 0;
    node->variables |= children[0]->variables;
}

static void check_has(struct checker *checker, struct cel_node *node)
{
    const struct cel_node *selection = node->count == 1 ? node->children[0] : node;
    if (selection->form != FORM_SELECT || selection->is_optional) {
        cel_refuse(checker->compiler, selection->start,
                   "has() takes a member, as in has(self.name); for any other key use \"in\"");
        return;
    }
    node->form = FORM_HAS;
    node->kinds = IS_BOOL;
    node->value = selection->value;
    node->children = selection->children;
    check_children(checker, node);
    step(checker, node->children[0], &node->value);
}

/* Whether the call is no function's, since it does not simply evaluate its arguments. */
static bool check_special(struct checker *checker, struct cel_node *node)
{
    for (const struct macro *macro = macros; node->is_method && macro->name; macro++) {
        if (has_name(node, macro->name) &&
            node->count == 1 + macro->variable_count + macro->expression_count) {
            check_macro(checker, node, macro);
            return true;
        }
    }
    if (!node->is_method && has_name(node, "cel.bind") && node->count == 3) {
        struct cel_node *variable = node->children[0];
        node->children[0] = node->children[1];
        node->children[1] = variable;
        check_macro(checker, node, &(struct macro){NULL, 1, 1, MACRO_BIND, IS_ANY});
    } else if (!node->is_method && has_name(node, "has")) {
        check_has(checker, node);
    } else if (has_name(node, "in")) {
        node->form = FORM_IN;
        node->kinds = IS_BOOL;
        check_children(checker, node);
    } else if (node->is_method && node->count == 2 &&
               (has_name(node, "or") || has_name(node, "orValue"))) {
        node->form = FORM_FALLBACK;
        node->is_optional = has_name(node, "or");
        check_children(checker, node);
        node->place = node->children[0]->place;
    }
    return node->form != FORM_CALL;
}

/* --- Calls --- */

/* Goes through the functions of all libraries. Start with both at 0. */
struct cursor {
    size_t library;
    size_t entry;
};

static const struct cel_function *next_function(const struct checker *checker,
                                                struct cursor *cursor)
{
    const struct cel_function *const *libraries = checker->compiler->environment->libraries;
    while (libraries[cursor->library] && !libraries[cursor->library][cursor->entry].name) {
        *cursor = (struct cursor){cursor->library + 1, 0};
    }
    return libraries[cursor->library] ? &libraries[cursor->library][cursor->entry++] : NULL;
}

/* Makes optional.of(x) a call of "optional.of", unless "optional" is a variable. */
static void qualify(struct checker *checker, struct cel_node *node)
{
    struct name name = {.size = 0};
    const struct cel_node *target = node->children[0];
    if (!spell_out(node, &name) ||
        (target->form == FORM_NAME &&
         find_variable(checker, target->value.as.text, target->value.size) != VOC_NOT_FOUND)) {
        return;
    }
    /* If only the prefix is known, the function is still the one to be blamed. */
    size_t prefix = name.size - node->value.size;
    bool is_known = strncmp(name.text, "cel.", prefix) == 0;
    struct cursor cursor = {0};
    for (const struct cel_function *each; !is_known && (each = next_function(checker, &cursor));) {
        is_known = strncmp(each->name, name.text, prefix) == 0;
    }
    char *text = is_known ? cel_keep(checker->compiler, name.size, 1) : NULL;
    if (text) {
        node->value = cel_string(memcpy(text, name.text, name.size), name.size);
        node->at = node->start;
        node->is_method = false;
        node->children++;
        node->count--;
    }
}

static bool may_take(const struct cel_function *function, const struct cel_node *call)
{
    bool fits = function->style & (call->is_method ? METHOD : GLOBAL) &&
                call->count <= CEL_MOST_ARGUMENTS &&
                (call->count == CEL_MOST_ARGUMENTS || !function->takes[call->count]);
    for (size_t i = 0; fits && i < call->count; i++) {
        unsigned kinds = call->children[i]->kinds;
        fits = function->takes[i] & (kinds & IS_DECIMAL ? kinds | IS_INT : kinds);
    }
    return fits;
}

/* `known` is an entry with the call's name, or NULL. */
static void refuse_call(struct checker *checker, const struct cel_node *node,
                        const struct cel_function *known)
{
    static const char *const others[] = {"has", "or", "orValue", "cel.bind"};
    struct cel_spelling spelling = {.word = node->value.as.text, .size = node->value.size};
    struct cursor cursor = {0};
    for (const struct cel_function *each; (each = next_function(checker, &cursor));) {
        cel_offer_spelling(&spelling, each->name, strlen(each->name));
    }
    for (const struct macro *macro = macros; macro->name; macro++) {
        cel_offer_spelling(&spelling, macro->name, strlen(macro->name));
    }
    for (size_t i = 0; i < sizeof others / sizeof *others; i++) {
        cel_offer_spelling(&spelling, others[i], strlen(others[i]));
    }
    if (!spelling.nearest || spelling.distance > 0) {
        refuse_unknown(checker, node, "function", &spelling);
    } else if (known && !(known->style & (node->is_method ? METHOD : GLOBAL))) {
        cel_refuse(checker->compiler, node->at, "this is written %s%s(%s)",
                   node->is_method ? "" : "x.", known->name, node->is_method ? "x" : "");
    }
    char kinds[160] = "no arguments";
    for (size_t i = 0, size = 0; i < node->count && i < CEL_MOST_ARGUMENTS; i++) {
        unsigned own = node->children[i]->kinds;
        bool is_known = own != 0 && (own & (own - 1)) == 0;
        size +=
            (size_t)snprintf(kinds + size, sizeof kinds - size, "%s%s", i > 0 ? ", " : "",
                             is_known ? cel_kind_name((enum cel_kind)__builtin_ctz(own)) : "dyn");
    }
    cel_refuse(checker->compiler, node->at, "no form of \"%.*s\" takes (%s%s)", (int)spelling.size,
               spelling.word, kinds, node->count > CEL_MOST_ARGUMENTS ? ", ..." : "");
}

static void check_function(struct checker *checker, struct cel_node *node)
{
    enum { MOST_OVERLOADS = 16 };
    const struct cel_function *found[MOST_OVERLOADS];
    const struct cel_function *known = NULL;
    size_t count = 0;
    struct cursor cursor = {0};
    for (const struct cel_function *each; (each = next_function(checker, &cursor));) {
        known = has_name(node, each->name) ? each : known;
    }
    /* The arguments of a misspelt macro name its variable, which would be blamed first. */
    if (known) {
        check_children(checker, node);
    }
    node->kinds = 0;
    cursor = (struct cursor){0};
    for (const struct cel_function *each; known && (each = next_function(checker, &cursor));) {
        if (has_name(node, each->name) && may_take(each, node) && count < MOST_OVERLOADS) {
            found[count++] = each;
            node->kinds |= each->gives;
        }
    }
    if (count == 0) {
        refuse_call(checker, node, known);
        return;
    }
    const struct cel_function **overloads = cel_keep(checker->compiler, count + 1, sizeof(void *));
    node->overloads = overloads ? memcpy(overloads, found, count * sizeof(void *)) : NULL;
}

static void check(struct checker *checker, struct cel_node *node)
{
    node->kinds = node->form == FORM_CONSTANT ? 1U << node->value.kind : IS_ANY;
    if (checker->compiler->has_failed) {
        return;
    }
    if (node->form == FORM_NAME) {
        check_name(checker, node);
    } else if (node->form == FORM_SELECT) {
        check_selection(checker, node);
    } else if (node->form == FORM_CALL) {
        if (node->is_method) {
            qualify(checker, node);
        }
        if (!check_special(checker, node)) {
            check_function(checker, node);
        }
    } else {
        check_children(checker, node);
    }
    if (node->form == FORM_LIST || node->form == FORM_MAP) {
        node->kinds = node->form == FORM_LIST ? IS_LIST : IS_MAP;
    } else if (node->form == FORM_AND || node->form == FORM_OR) {
        node->kinds = IS_BOOL;
    } else if (node->form == FORM_INDEX) {
        const struct cel_node *key = node->children[1];
        bool is_name = key->form == FORM_CONSTANT && key->value.kind == CEL_STRING;
        node->place = step(checker, node->children[0], is_name ? &key->value : NULL);
    }
}

bool cel_check(struct cel_compiler *compiler, struct cel_node *root)
{
    const struct cel_environment *environment = compiler->environment;
    struct checker checker = {.compiler = compiler};
    for (const char *const *name = environment->variables; *name; name++) {
        checker.places[checker.count] =
            environment->step ? environment->places[checker.count] : NULL;
        checker.names[checker.count++] = cel_string(*name, strlen(*name));
    }
    check(&checker, root);
    return !compiler->has_failed;
}

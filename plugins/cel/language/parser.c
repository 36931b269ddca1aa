/* Tokens to a tree, by recursive descent. A macro is still a call here. */
#include "lexer.h"

struct parser {
    struct cel_compiler *compiler;
    struct cel_token token; /* the next */
    size_t end;             /* of the last that was taken */
    size_t depth;
};

/* Each function that gives a node gives NULL after an error, and passes on a NULL that it gets. */

static void advance(struct parser *parser)
{
    parser->end = parser->token.end;
    parser->token = cel_next_token(parser->compiler, parser->token.end);
}

static bool is_sign(const struct parser *parser, const char *sign)
{
    return parser->token.kind == TOKEN_SIGN &&
           cel_same_text(&parser->token.value, sign, strlen(sign));
}

static bool take(struct parser *parser, const char *sign)
{
    bool is_there = is_sign(parser, sign);
    if (is_there) {
        advance(parser);
    }
    return is_there;
}

static void *expected(struct parser *parser, const char *what)
{
    enum { LONGEST_QUOTED = 30 };
    const struct cel_token *token = &parser->token;
    const char *text = voc_text(parser->compiler->program->source) + token->start;
    size_t size = token->end - token->start;
    if (token->kind == TOKEN_END || token->kind == TOKEN_LITERAL || size > LONGEST_QUOTED) {
        return cel_refuse(parser->compiler, token->start, "expected %s, found %s", what,
                          token->kind == TOKEN_END ? "the end" : "a value");
    }
    return cel_refuse(parser->compiler, token->start, "expected %s, found \"%.*s\"", what,
                      (int)size, text);
}

/* --- Nodes --- */

/* One that has the next token as its operator, its name or its value. */
static struct cel_node *new_node(struct parser *parser, enum cel_form form)
{
    struct cel_node *node = cel_keep(parser->compiler, 1, sizeof *node);
    if (node) {
        *node = (struct cel_node){.form = form,
                                  .value = parser->token.value,
                                  .start = parser->token.start,
                                  .at = parser->token.start,
                                  .end = parser->token.end,
                                  .depth = 1};
    }
    return node;
}

static void *refuse_depth(struct parser *parser, size_t at)
{
    return cel_refuse(parser->compiler, at, "more than %d operations stand inside one another",
                      CEL_DEEPEST);
}

/* The room for children doubles whenever their count comes to a power of two. */
static struct cel_node *add(struct parser *parser, struct cel_node *node, struct cel_node *child)
{
    if (!node || !child) {
        return NULL;
    }
    if (node->count != 1 && (node->count & (node->count - 1)) == 0) {
        struct cel_node **children =
            cel_keep(parser->compiler, node->count > 0 ? 2 * node->count : 2, sizeof(void *));
        if (!children) {
            return NULL;
        }
        node->children = node->count > 0
                             ? memcpy(children, node->children, node->count * sizeof(void *))
                             : children;
    }
    node->children[node->count++] = child;
    node->start = child->start < node->start ? child->start : node->start;
    node->end = parser->end;
    node->depth = child->depth < node->depth ? node->depth : child->depth + 1;
    return node->depth <= CEL_DEEPEST ? node : refuse_depth(parser, node->at);
}

/* Takes the sign that ends the node. `what` could have stood there. */
static struct cel_node *close_with(struct parser *parser, struct cel_node *node, const char *sign,
                                   const char *what)
{
    if (node && !take(parser, sign)) {
        return expected(parser, what);
    }
    if (node) {
        node->end = parser->end;
    }
    return node;
}

/* --- The grammar, from the inside out --- */

static struct cel_node *parse_expression(struct parser *parser);

static struct cel_node *parse_arguments(struct parser *parser, struct cel_node *call)
{
    for (bool has_more = !is_sign(parser, ")"); call && has_more; has_more = take(parser, ",")) {
        call = add(parser, call, parse_expression(parser));
    }
    return close_with(parser, call, ")", "\",\" or \")\"");
}

static struct cel_node *parse_container(struct parser *parser, enum cel_form form)
{
    const char *closer = form == FORM_LIST ? "]" : "}";
    struct cel_node *node = new_node(parser, form);
    advance(parser);
    for (bool has_more = !take(parser, ","); node && has_more && !is_sign(parser, closer);
         has_more = take(parser, ",")) {
        bool may_be_absent = take(parser, "?");
        node = add(parser, node, parse_expression(parser));
        if (form == FORM_MAP && (node = close_with(parser, node, ":", "\":\""))) {
            node = add(parser, node, parse_expression(parser));
        }
        if (node) {
            node->children[node->count - 1]->may_be_absent = may_be_absent;
        }
    }
    return close_with(parser, node, closer,
                      form == FORM_LIST ? "\",\" or \"]\"" : "\",\" or \"}\"");
}

static bool is_reserved(const struct cel_value *name)
{
    static const char *const words[] = {
        "as",  "break", "const",   "continue",  "else",   "for", "function", "if",   "import",
        "let", "loop",  "package", "namespace", "return", "var", "void",     "while"};
    for (size_t i = 0; i < sizeof words / sizeof *words; i++) {
        if (cel_same_text(name, words[i], strlen(words[i]))) {
            return true;
        }
    }
    return false;
}

static struct cel_node *parse_name(struct parser *parser)
{
    const struct cel_value *name = &parser->token.value;
    if (is_reserved(name)) {
        return cel_refuse(parser->compiler, parser->token.start, "\"%.*s\" is a reserved word",
                          (int)name->size, name->as.text);
    }
    struct cel_node *node = new_node(parser, FORM_NAME);
    advance(parser);
    if (node && take(parser, "(")) {
        node->form = FORM_CALL;
        return parse_arguments(parser, node);
    }
    return node;
}

/* The least int has no positive twin, so a minus is a part of a number. It stands at `start`. */
static struct cel_node *parse_literal(struct parser *parser, bool is_negative, size_t start)
{
    struct cel_node *node = new_node(parser, FORM_CONSTANT);
    if (!node) {
        return NULL;
    }
    struct cel_value *value = &node->value;
    if (value->kind == CEL_INT && value->as.natural > (uint64_t)INT64_MAX + is_negative) {
        return cel_refuse(parser->compiler, start,
                          "this is too large for an int; decimal(\"...\") takes any number");
    }
    if (is_negative && value->kind == CEL_INT) {
        value->as.natural = 0 - value->as.natural;
    } else if (is_negative) {
        value->as.real = -value->as.real;
    }
    node->start = start;
    advance(parser);
    return node;
}

static struct cel_node *parse_primary(struct parser *parser)
{
    size_t start = parser->token.start;
    if (parser->token.kind == TOKEN_LITERAL) {
        return parse_literal(parser, false, start);
    }
    if (is_sign(parser, "[") || is_sign(parser, "{")) {
        return parse_container(parser, is_sign(parser, "[") ? FORM_LIST : FORM_MAP);
    }
    if (take(parser, "(")) {
        struct cel_node *node = close_with(parser, parse_expression(parser), ")", "\")\"");
        if (node) {
            node->start = start;
        }
        return node;
    }
    bool has_dot = take(parser, ".");
    return parser->token.kind == TOKEN_NAME ? parse_name(parser)
                                            : expected(parser, has_dot ? "a name" : "a value");
}

/* After a dot. */
static struct cel_node *parse_selection(struct parser *parser, struct cel_node *operand)
{
    bool is_optional = take(parser, "?");
    bool may_be_called = parser->token.kind == TOKEN_NAME && !is_optional;
    if (parser->token.kind != TOKEN_NAME && parser->token.kind != TOKEN_QUOTED_NAME) {
        return expected(parser, "a name");
    }
    struct cel_node *node = new_node(parser, FORM_SELECT);
    advance(parser);
    if (!add(parser, node, operand)) {
        return NULL;
    }
    node->is_optional = is_optional;
    node->is_method = may_be_called && take(parser, "(");
    node->form = node->is_method ? FORM_CALL : FORM_SELECT;
    return node->is_method ? parse_arguments(parser, node) : node;
}

static struct cel_node *parse_suffixes(struct parser *parser, struct cel_node *node)
{
    while (node && (is_sign(parser, ".") || is_sign(parser, "["))) {
        if (take(parser, ".")) {
            node = parse_selection(parser, node);
            continue;
        }
        node = add(parser, new_node(parser, FORM_INDEX), node);
        advance(parser);
        if (node) {
            node->is_optional = take(parser, "?");
            node = close_with(parser, add(parser, node, parse_expression(parser)), "]", "\"]\"");
        }
    }
    if (node && (node->form == FORM_NAME || node->form == FORM_SELECT) && is_sign(parser, "{")) {
        return cel_refuse(parser->compiler, parser->token.start,
                          "there are no protobuf messages here; a map has no name before it");
    }
    return node;
}

static struct cel_node *parse_unary(struct parser *parser)
{
    bool is_minus = is_sign(parser, "-");
    if (!is_minus && !is_sign(parser, "!")) {
        return parse_suffixes(parser, parse_primary(parser));
    }
    struct cel_node *node = new_node(parser, FORM_CALL);
    advance(parser);
    if (!node || ++parser->depth > CEL_DEEPEST) {
        return refuse_depth(parser, parser->token.start);
    }
    bool is_number =
        parser->token.kind == TOKEN_LITERAL && cel_is(&parser->token.value, IS_INT | IS_DOUBLE);
    node = is_minus && is_number ? parse_suffixes(parser, parse_literal(parser, true, node->start))
                                 : add(parser, node, parse_unary(parser));
    parser->depth--;
    return node;
}

/* How tightly the next token binds as a binary operator, from 1; or 0 if it is none. */
static int precedence(const struct parser *parser)
{
    static const struct {
        const char *sign;
        int precedence;
    } operators[] = {{"||", 1}, {"&&", 2}, {"==", 3}, {"!=", 3}, {"<", 3}, {"<=", 3}, {">", 3},
                     {">=", 3}, {"in", 3}, {"+", 4},  {"-", 4},  {"*", 5}, {"/", 5},  {"%", 5}};
    for (size_t i = 0; i < sizeof operators / sizeof *operators; i++) {
        if (is_sign(parser, operators[i].sign)) {
            return operators[i].precedence;
        }
    }
    return 0;
}

/* A chain of && or of || is one node, so that it may be of any length. */
static struct cel_node *parse_binary(struct parser *parser, int least)
{
    struct cel_node *left = parse_unary(parser);
    for (int level; left && (level = precedence(parser)) >= least;) {
        enum cel_form form = level == 1 ? FORM_OR : level == 2 ? FORM_AND : FORM_CALL;
        if (form == FORM_CALL || left->form != form) {
            left = add(parser, new_node(parser, form), left);
        }
        advance(parser);
        left = add(parser, left, parse_binary(parser, level + 1));
    }
    return left;
}

static struct cel_node *parse_expression(struct parser *parser)
{
    if (++parser->depth > CEL_DEEPEST) {
        return refuse_depth(parser, parser->token.start);
    }
    struct cel_node *node = parse_binary(parser, 1);
    if (node && is_sign(parser, "?")) {
        node = add(parser, new_node(parser, FORM_CHOICE), node);
        advance(parser);
        node = close_with(parser, add(parser, node, parse_binary(parser, 1)), ":", "\":\"");
        node = node ? add(parser, node, parse_expression(parser)) : NULL;
    }
    parser->depth--;
    return node;
}

struct cel_node *cel_parse(struct cel_compiler *compiler)
{
    struct parser parser = {.compiler = compiler};
    advance(&parser);
    struct cel_node *root = parse_expression(&parser);
    if (root && parser.token.kind != TOKEN_END) {
        expected(&parser, "an operator or the end");
    }
    return compiler->has_failed ? NULL : root;
}

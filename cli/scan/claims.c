#include "claims.h"

#include "../run/memory.h"
#include "children.h"

#include <pthread.h>
#include <regex.h>
#include <stdlib.h>

/* What is left of a text or of one line. */
struct cursor {
    const char *at;
    const char *end;
};

static bool is_at(const struct cursor *cursor, const char *bytes)
{
    return cursor->at < cursor->end && *cursor->at != '\0' && strchr(bytes, *cursor->at);
}

static void skip(struct cursor *cursor, const char *bytes)
{
    while (is_at(cursor, bytes)) {
        cursor->at++;
    }
}

static struct cursor take_until(struct cursor *cursor, const char *bytes)
{
    const char *start = cursor->at;
    while (cursor->at < cursor->end && !is_at(cursor, bytes)) {
        cursor->at++;
    }
    return (struct cursor){start, cursor->at};
}

static struct cursor take_line(struct cursor *text)
{
    struct cursor line = take_until(text, "\r\n");
    skip(text, "\r\n");
    return line;
}

/* Moves past the word and the spaces after it, if the word comes next. */
static bool accept(struct cursor *cursor, const char *word)
{
    size_t size = strlen(word);
    if ((size_t)(cursor->end - cursor->at) < size || memcmp(cursor->at, word, size) != 0) {
        return false;
    }
    cursor->at += size;
    skip(cursor, " \t");
    return true;
}

/* A reference in quotation marks, or else one that ends at a space. */
static struct cursor take_reference(struct cursor *line)
{
    const char *ends = accept(line, "\"") ? "\"" : accept(line, "'") ? "'" : " \t";
    return take_until(line, ends);
}

/* --- Header comments --- */

/* These are given what follows the '#', and move to the reference if there is one. */
static bool names_in_yaml(struct cursor *comment)
{
    skip(comment, " \t");
    if (!accept(comment, "yaml-language-server")) {
        return accept(comment, "$schema") && accept(comment, ":");
    }
    const char *setting = memmem(comment->at, (size_t)(comment->end - comment->at), "$schema", 7);
    comment->at = setting ? setting : comment->end;
    return accept(comment, "$schema") && (accept(comment, "=") || accept(comment, ":"));
}

static bool names_in_toml(struct cursor *comment)
{
    return accept(comment, ":schema ") || accept(comment, ":schema\t");
}

/*
 * Takes the next line of the header, which is all that comes before the content, on either side of
 * YAML's "---". Stores what follows its '#'. False at the end of the text, or at the content.
 */
static bool take_header_line(struct cursor *text, bool is_yaml, struct cursor *comment)
{
    struct cursor rest = *text;
    *comment = take_line(&rest);
    accept(comment, "\xEF\xBB\xBF");
    if (is_yaml && accept(comment, "%")) {
        comment->at = comment->end;
    } else if (is_yaml && !accept(comment, "---")) {
        accept(comment, "...");
    }
    skip(comment, " \t");
    if (text->at == text->end || (comment->at < comment->end && *comment->at++ != '#')) {
        return false;
    }
    *text = rest;
    return true;
}

static struct cursor find_in_header(struct cursor text, bool is_yaml)
{
    for (struct cursor comment; take_header_line(&text, is_yaml, &comment);) {
        if (is_yaml ? names_in_yaml(&comment) : names_in_toml(&comment)) {
            return take_reference(&comment);
        }
    }
    return (struct cursor){0};
}

/*
 * --- The member, in text that is malformed ---
 *
 * A file that names a schema must not pass for one that has none because a comma is missing.
 */

/* In YAML and TOML, a member of the root starts its line. */
static struct cursor find_in_lines(struct cursor text)
{
    while (text.at < text.end) {
        struct cursor line = take_line(&text);
        if ((accept(&line, "$schema") || accept(&line, "\"$schema\"") ||
             accept(&line, "'$schema'")) &&
            (accept(&line, ":") || accept(&line, "="))) {
            return take_reference(&line);
        }
    }
    return (struct cursor){0};
}

/* Moves past a comment of JSONC, if a whole one comes next. */
static bool pass_comment(struct cursor *text)
{
    if (accept(text, "//")) {
        take_line(text);
        return true;
    }
    struct cursor inside = *text;
    const char *close =
        accept(&inside, "/*") ? memmem(inside.at, (size_t)(inside.end - inside.at), "*/", 2) : NULL;
    text->at = close ? close + 2 : text->at;
    return close != NULL;
}

/* Moves past a string, a comment or one byte, and returns how that changes the depth. */
static int pass_token(struct cursor *text)
{
    if (pass_comment(text)) {
        return 0;
    }
    if (accept(text, "/*")) {
        text->at = text->end;
    } else if (accept(text, "\"")) {
        while (text->at < text->end && !is_at(text, "\"\n")) {
            text->at += *text->at == '\\' && text->at + 1 < text->end ? 2 : 1;
        }
        accept(text, "\"");
    } else {
        int change = is_at(text, "{[") - is_at(text, "}]");
        text->at++;
        return change;
    }
    return 0;
}

static struct cursor find_in_json(struct cursor text)
{
    for (ptrdiff_t depth = 0; text.at < text.end;) {
        if (depth == 1 && accept(&text, "\"$schema\"")) {
            skip(&text, ": \t\r\n");
            return accept(&text, "\"") ? take_until(&text, "\"\r\n") : (struct cursor){0};
        }
        depth += pass_token(&text);
    }
    return (struct cursor){0};
}

static struct claim claim_of(struct cursor reference, const char *source)
{
    return (struct claim){reference.at, (size_t)(reference.end - reference.at), source};
}

static struct cursor text_of(const voc_document *document)
{
    size_t size = 0;
    const char *start = voc_document_text(document, &size);
    return (struct cursor){start, start ? start + size : NULL};
}

static bool is_called(const voc_syntax *syntax, const char *name)
{
    return strcmp(syntax->name, name) == 0;
}

struct claim claim_in(const voc_document *document, const voc_syntax *syntax, const voc_value *root)
{
    static const char member[] = "its \"$schema\" member";
    const struct cursor text = text_of(document);
    bool is_yaml = is_called(syntax, "yaml");
    bool has_header = is_yaml || is_called(syntax, "toml");
    struct cursor reference = has_header ? find_in_header(text, is_yaml) : (struct cursor){0};
    if (reference.at != reference.end) {
        return claim_of(reference, "its header comment");
    }
    if (!root) {
        return claim_of(has_header ? find_in_lines(text) : find_in_json(text), member);
    }
    const voc_value *named = voc_get(root, "$schema");
    return named && voc_is(named, VOC_TYPE_STRING)
               ? (struct claim){voc_text(named), voc_size(named), member}
               : (struct claim){0};
}

bool lacks_content(const voc_document *document, const voc_syntax *syntax, const voc_value *root)
{
    struct cursor text = text_of(document);
    bool is_yaml = is_called(syntax, "yaml");
    if (is_yaml || is_called(syntax, "toml")) {
        struct cursor comment;
        while (take_header_line(&text, is_yaml, &comment)) {
        }
        return root && text.at == text.end;
    }
    /* An empty file of strict JSON is what a failed write leaves, and its tool will refuse it. */
    skip(&text, " \t\r\n");
    if (!is_called(syntax, "jsonc") && !(is_called(syntax, "json") && is_at(&text, "/"))) {
        return false;
    }
    while (pass_comment(&text)) {
        skip(&text, " \t\r\n");
    }
    return text.at == text.end;
}

/* --- Comments that were meant as headers --- */

static regex_t near_header;

/* Each form needs more than the word "schema", since `# schema: public` is an option turned off. */
static void compile_near_header(void)
{
    static const char forms[] =
        "^[# \t]*("
        /* "$schema=X", "yaml-lang-server: $schema=X" */
        "([-_a-z]+[ \t]*:?[ \t]*)?\\$schema[ \t]*[=:][ \t]*[^ \t]|"
        /* "yaml-language-server: schema=X", "yaml language server: $shema=X" */
        "ya?ml[-_ ]l[a-z]*[-_ ]s[a-z]*[ \t]*(:.*(sch|\\.json)|:?[ \t]*\\$s)|"
        /* ": schema X", ":schema=X" */
        ":[ \t]*\\$?schema[ \t=:]|"
        /* "$schema X.json", "schema X.json" */
        "\\$?schema[ \t]+[^ \t]+\\.json[ \t]*$)";
    exit_unless(regcomp(&near_header, forms, REG_EXTENDED | REG_ICASE | REG_NOSUB) == 0);
}

static bool is_near_header(struct cursor comment)
{
    static pthread_once_t once = PTHREAD_ONCE_INIT;
    char *text = or_exit(strndup(comment.at, (size_t)(comment.end - comment.at)));
    /* Threads take turns at a regular expression, so most comments are kept from it. */
    bool is_near = (strcasestr(text, "schema") || strcasestr(text, "serv")) &&
                   pthread_once(&once, compile_near_header) == 0 &&
                   regexec(&near_header, text, 0, NULL, 0) == 0;
    free(text);
    return is_near;
}

/* What looks like a comment may be a line of a string, as where a ConfigMap holds a whole file. */
static bool any_string_has(const voc_value *value, struct cursor part)
{
    if (voc_is(value, VOC_TYPE_STRING)) {
        return memmem(voc_text(value), voc_size(value), part.at, (size_t)(part.end - part.at));
    }
    const voc_value *child;
    for (size_t i = 0; (child = child_at(value, i)); i++) {
        if (any_string_has(child, part)) {
            return true;
        }
    }
    return false;
}

struct stray stray_header_in(const voc_document *document, const voc_syntax *syntax,
                             const voc_value *root)
{
    bool is_yaml = is_called(syntax, "yaml");
    struct cursor text =
        is_yaml || is_called(syntax, "toml") ? text_of(document) : (struct cursor){0};
    for (size_t lines_before = 0; text.at < text.end; lines_before++) {
        const struct cursor line = take_until(&text, "\r\n");
        text.at +=
            text.end - text.at > 1 && memcmp(text.at, "\r\n", 2) == 0 ? 2 : text.at < text.end;
        struct cursor comment = line;
        accept(&comment, "---");
        skip(&comment, " \t");
        if (is_at(&comment, "#") && is_near_header(comment) &&
            !(root && any_string_has(root, comment))) {
            size_t column = (size_t)(++comment.at - line.at);
            bool is_sound = (is_yaml ? names_in_yaml(&comment) : names_in_toml(&comment)) &&
                            comment.at < comment.end;
            return (struct stray){lines_before, column, !is_sound};
        }
    }
    return (struct stray){0};
}

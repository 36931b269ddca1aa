#include "claims.h"

#include <string.h>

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

/* The header is all that comes before the content, on either side of YAML's "---". */
static struct cursor find_in_header(struct cursor text, bool is_yaml)
{
    while (text.at < text.end) {
        struct cursor line = take_line(&text);
        accept(&line, "\xEF\xBB\xBF");
        if (is_yaml && accept(&line, "%")) {
            continue;
        }
        accept(&line, is_yaml ? "---" : "");
        skip(&line, " \t");
        if (line.at < line.end && *line.at++ != '#') {
            break;
        }
        if (is_yaml ? names_in_yaml(&line) : names_in_toml(&line)) {
            return take_reference(&line);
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

/* Moves past a string, a comment or one byte, and returns how that changes the depth. */
static int pass_token(struct cursor *text)
{
    if (accept(text, "//")) {
        take_line(text);
    } else if (accept(text, "/*")) {
        const char *close = memmem(text->at, (size_t)(text->end - text->at), "*/", 2);
        text->at = close ? close + 2 : text->end;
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

struct claim claim_in(const voc_document *document, const voc_syntax *syntax, const voc_value *root)
{
    static const char member[] = "its \"$schema\" member";
    size_t size = 0;
    const char *start = voc_document_text(document, &size);
    const struct cursor text = {start, start ? start + size : NULL};
    bool is_yaml = strcmp(syntax->name, "yaml") == 0;
    bool has_header = is_yaml || strcmp(syntax->name, "toml") == 0;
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

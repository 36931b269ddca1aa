/* URIs (RFC 3986), IRIs (RFC 3987) and URI templates (RFC 6570). */
#include "formats.h"

/* Which characters beyond ASCII a part may have, or NULL for none. */
typedef bool wide_fn(uint32_t point);

static bool is_ucschar(uint32_t point)
{
    if (point <= 0xFFFF) {
        return (point >= 0xA0 && point <= 0xD7FF) || (point >= 0xF900 && point <= 0xFDCF) ||
               (point >= 0xFDF0 && point <= 0xFFEF);
    }
    return (point & 0xFFFF) <= 0xFFFD && (point < 0xE0000 || (point >= 0xE1000 && point < 0xF0000));
}

static bool is_ucschar_or_private(uint32_t point)
{
    return is_ucschar(point) || (point >= 0xE000 && point <= 0xF8FF) ||
           (point >= 0xF0000 && (point & 0xFFFF) <= 0xFFFD);
}

/* Unreserved, or a sub-delimiter. */
static bool is_plain(int byte)
{
    return is_alphanumeric(byte) || is_one_of(byte, "-._~!$&'()*+,;=");
}

static bool is_plain_or_colon(int byte)
{
    return is_plain(byte) || byte == ':';
}

static bool is_scheme_byte(int byte)
{
    return is_alphanumeric(byte) || is_one_of(byte, "+-.");
}

/* Takes as much as there is of what every part allows, and of `extra`. */
static void take_part(struct text *text, const char *extra, wide_fn *wide)
{
    do {
        take_while(text, is_plain);
    } while (take_one_of(text, extra) || take_percent_encoded(text) ||
             (wide && take_wide(text, wide)));
}

static bool take_scheme(struct text *text)
{
    struct text rest = *text;
    if (!is_letter(peek(&rest))) {
        return false;
    }
    take_while(&rest, is_scheme_byte);
    if (!take(&rest, ":")) {
        return false;
    }
    *text = rest;
    return true;
}

/* After "[". */
static bool take_ip_literal(struct text *text)
{
    struct text inside = {text->at, memchr(text->at, ']', size_of(*text))};
    if (!inside.end) {
        return false;
    }
    text->at = inside.end + 1;
    if (!take(&inside, "v")) {
        return is_ipv6(inside);
    }
    return take_while(&inside, is_hex_digit) > 0 && take(&inside, ".") &&
           take_while(&inside, is_plain_or_colon) > 0 && is_empty(inside);
}

static bool take_authority(struct text *text, wide_fn *wide)
{
    struct text after_user = *text;
    take_part(&after_user, ":", wide);
    if (take(&after_user, "@")) {
        *text = after_user;
    }
    if (!take(text, "[")) {
        take_part(text, "", wide);
    } else if (!take_ip_literal(text)) {
        return false;
    }
    if (take(text, ":")) {
        take_while(text, is_digit);
    }
    return is_empty(*text) || is_one_of(peek(text), "/?#");
}

static bool is_reference(struct text text, bool needs_scheme, wide_fn *wide)
{
    bool has_scheme = take_scheme(&text);
    if (needs_scheme && !has_scheme) {
        return false;
    }
    if (take(&text, "//")) {
        if (!take_authority(&text, wide)) {
            return false;
        }
    } else if (!has_scheme) {
        /* A colon in the first segment would look like the end of a scheme. */
        take_part(&text, "@", wide);
        if (peek(&text) == ':') {
            return false;
        }
    }
    take_part(&text, "/:@", wide);
    if (take(&text, "?")) {
        take_part(&text, "/:@?", wide ? is_ucschar_or_private : NULL);
    }
    if (take(&text, "#")) {
        take_part(&text, "/:@?", wide);
    }
    return is_empty(text);
}

bool is_uri(struct text text)
{
    return is_reference(text, true, NULL);
}

bool is_uri_reference(struct text text)
{
    return is_reference(text, false, NULL);
}

bool is_iri(struct text text)
{
    return is_reference(text, true, is_ucschar);
}

bool is_iri_reference(struct text text)
{
    return is_reference(text, false, is_ucschar);
}

/* --- Templates --- */

static bool take_variable_name(struct text *text)
{
    do {
        const unsigned char *start = text->at;
        do {
            take_while(text, is_alphanumeric);
        } while (take(text, "_") || take_percent_encoded(text));
        if (text->at == start) {
            return false;
        }
    } while (take(text, "."));
    return true;
}

static bool take_modifier(struct text *text)
{
    if (!take(text, ":")) {
        take(text, "*");
        return true;
    }
    return take_one_of(text, "123456789") && take_while(text, is_digit) <= 3;
}

/* After "{". The operators from "=" on are reserved, but the grammar has them. */
static bool take_expression(struct text *text)
{
    take_one_of(text, "+#./;?&=,!@|");
    do {
        if (!take_variable_name(text) || !take_modifier(text)) {
            return false;
        }
    } while (take(text, ","));
    return take(text, "}");
}

bool is_uri_template(struct text text)
{
    for (;;) {
        take_part(&text, ":/?#[]@", is_ucschar_or_private);
        if (!take(&text, "{")) {
            return is_empty(text);
        }
        if (!take_expression(&text)) {
            return false;
        }
    }
}

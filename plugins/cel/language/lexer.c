#include "lexer.h"

#include "decimal.h"
#include "utf8.h"

#include <math.h>

struct lexer {
    struct cel_compiler *compiler;
    const char *text;
    size_t size;
    size_t at;
};

/* NUL past the end. */
static char peek(const struct lexer *lexer, size_t ahead)
{
    return (char)(lexer->at + ahead < lexer->size ? lexer->text[lexer->at + ahead] : '\0');
}

static bool is_one_of(char byte, const char *bytes)
{
    return byte != '\0' && strchr(bytes, byte);
}

static bool take(struct lexer *lexer, const char *text, size_t size)
{
    bool is_there =
        size <= lexer->size - lexer->at && memcmp(lexer->text + lexer->at, text, size) == 0;
    lexer->at += is_there ? size : 0;
    return is_there;
}

/* From 0 to 35 for a digit or a letter, and otherwise more. */
static unsigned digit_value(char byte)
{
    unsigned letter = (unsigned)(byte | 0x20) - 'a';
    return byte >= '0' && byte <= '9' ? (unsigned)(byte - '0') : letter < 26 ? 10 + letter : 36;
}

static bool is_in_name(char byte)
{
    return digit_value(byte) < 36 || byte == '_';
}

static void skip_blanks(struct lexer *lexer)
{
    for (bool is_comment = false; lexer->at < lexer->size; lexer->at++) {
        char byte = peek(lexer, 0);
        is_comment = is_comment ? byte != '\n' : byte == '/' && peek(lexer, 1) == '/';
        if (!is_comment && !is_one_of(byte, " \t\n\r\f")) {
            break;
        }
    }
}

/* --- Numbers --- */

static void skip_digits(struct lexer *lexer)
{
    while (digit_value(peek(lexer, 0)) < 10) {
        lexer->at++;
    }
}

/* Moves past a number with a point or an exponent. False, with no move, for any other. */
static bool take_double(struct lexer *lexer)
{
    size_t start = lexer->at;
    skip_digits(lexer);
    size_t whole_end = lexer->at;
    if (peek(lexer, 0) == '.' && digit_value(peek(lexer, 1)) < 10) {
        lexer->at++;
        skip_digits(lexer);
    }
    size_t sign = is_one_of(peek(lexer, 1), "+-");
    if (is_one_of(peek(lexer, 0), "eE") && digit_value(peek(lexer, 1 + sign)) < 10) {
        lexer->at += 1 + sign;
        skip_digits(lexer);
    }
    bool is_double = lexer->at > whole_end;
    lexer->at = is_double ? lexer->at : start;
    return is_double;
}

static struct cel_value read_number(struct lexer *lexer)
{
    size_t start = lexer->at;
    if (take_double(lexer)) {
        const struct cel_value exact =
            cel_decimal_read(&lexer->compiler->machine, lexer->text + start, lexer->at - start);
        double real = exact.kind == CEL_DECIMAL ? cel_number_to_double(&exact) : INFINITY;
        if (isinf(real)) {
            cel_refuse(lexer->compiler, start, "this is too large for a double");
        }
        return cel_double(real);
    }
    unsigned base = digit_value(peek(lexer, 2)) < 16 && take(lexer, "0x", 2) ? 16 : 10;
    uint64_t natural = 0;
    for (unsigned digit; (digit = digit_value(peek(lexer, 0))) < base; lexer->at++) {
        if (__builtin_mul_overflow(natural, base, &natural) ||
            __builtin_add_overflow(natural, digit, &natural)) {
            cel_refuse(lexer->compiler, start,
                       "this is too large for an integer; decimal(\"...\") takes any number");
        }
    }
    struct cel_value number = cel_uint(natural);
    number.kind = take(lexer, "u", 1) || take(lexer, "U", 1) ? CEL_UINT : CEL_INT;
    return number;
}

/* --- Strings and bytes --- */

struct quotation {
    const char *quotes; /* one, or three alike */
    size_t quote_size;
    bool is_raw;
    bool is_bytes;
};

/* `at` is past the backslash. Returns the bytes that it wrote, which are no more than it read. */
static size_t read_escape(struct lexer *lexer, const struct quotation *quotation, char *out)
{
    static const char letters[] = "abfnrtv\\?\"'`";
    static const char meanings[] = "\a\b\f\n\r\t\v\\?\"'`";
    size_t start = lexer->at - 1;
    char letter = peek(lexer, 0);
    if (is_one_of(letter, letters)) {
        lexer->at++;
        *out = meanings[strchr(letters, letter) - letters];
        return 1;
    }
    bool is_octal = is_one_of(letter, "0123");
    bool is_unicode = is_one_of(letter, "uU");
    unsigned base = is_octal ? 8 : 16;
    size_t count = is_octal ? 3 : !is_unicode ? 2 : letter == 'u' ? 4 : 8;
    bool is_good = is_octal || is_one_of(letter, quotation->is_bytes ? "xX" : "xXuU");
    uint32_t point = 0;
    for (lexer->at += is_good && !is_octal; is_good && count > 0; count--) {
        is_good = digit_value(peek(lexer, 0)) < base;
        point = point * base + digit_value(peek(lexer, 0));
        lexer->at += is_good;
    }
    if (!is_good || point > 0x10FFFF || (point >= 0xD800 && point <= 0xDFFF)) {
        cel_refuse(lexer->compiler, start,
                   "this is no escape; double the backslash, or use a raw string as in r'\\d'");
        return 0;
    }
    *out = (char)point;
    return quotation->is_bytes ? 1 : cel_put_character(out, point);
}

/* The size of what stands before the closing quotes, or SIZE_MAX if there are none. */
static size_t measure_quotation(struct lexer lexer, const struct quotation *quotation)
{
    for (size_t start = lexer.at; lexer.at < lexer.size;) {
        char byte = peek(&lexer, 0);
        if (take(&lexer, quotation->quotes, quotation->quote_size)) {
            return lexer.at - quotation->quote_size - start;
        }
        if (quotation->quote_size == 1 && is_one_of(byte, "\r\n")) {
            break;
        }
        lexer.at += byte == '\\' && !quotation->is_raw ? 2 : 1;
    }
    return SIZE_MAX;
}

static struct cel_value read_quotation(struct lexer *lexer, bool is_bytes, bool is_raw)
{
    size_t start = lexer->at;
    bool is_triple = peek(lexer, 1) == peek(lexer, 0) && peek(lexer, 2) == peek(lexer, 0);
    const struct quotation quotation = {lexer->text + start, is_triple ? 3 : 1, is_raw, is_bytes};
    lexer->at += quotation.quote_size;
    size_t written_size = measure_quotation(*lexer, &quotation);
    char *text = written_size == SIZE_MAX
                     ? cel_refuse(lexer->compiler, start, "this quote is never closed")
                     : cel_keep(lexer->compiler, written_size + 1, 1);
    size_t size = 0;
    for (size_t end = lexer->at + written_size; text && lexer->at < end;) {
        char byte = lexer->text[lexer->at++];
        if (byte == '\\' && !is_raw) {
            size += read_escape(lexer, &quotation, text + size);
        } else if (byte != '\r' || peek(lexer, 0) != '\n') {
            text[size++] = (char)(byte == '\r' ? '\n' : byte);
        }
    }
    lexer->at += quotation.quote_size;
    return cel_text(is_bytes ? CEL_BYTES : CEL_STRING, text, size);
}

/* --- Names and signs --- */

static void read_word(struct lexer *lexer, struct cel_token *token)
{
    while (is_in_name(peek(lexer, 0))) {
        lexer->at++;
    }
    const struct cel_value word = cel_string(lexer->text + token->start, lexer->at - token->start);
    token->kind = TOKEN_LITERAL;
    if (cel_same_text(&word, "true", 4) || cel_same_text(&word, "false", 5)) {
        token->value = cel_bool(word.size == 4);
    } else if (cel_same_text(&word, "null", 4)) {
        token->value = (struct cel_value){.kind = CEL_NULL};
    } else {
        token->kind = cel_same_text(&word, "in", 2) ? TOKEN_SIGN : TOKEN_NAME;
        token->value = word;
    }
}

static struct cel_value read_quoted_name(struct lexer *lexer)
{
    size_t start = ++lexer->at;
    while (is_in_name(peek(lexer, 0)) || is_one_of(peek(lexer, 0), ".-/ ")) {
        lexer->at++;
    }
    if (lexer->at == start || !take(lexer, "`", 1)) {
        cel_refuse(lexer->compiler, lexer->at,
                   "a name in back quotes may have letters, digits, spaces and _ . - / only");
        return cel_string("", 0);
    }
    return cel_string(lexer->text + start, lexer->at - 1 - start);
}

static struct cel_value read_sign(struct lexer *lexer)
{
    size_t start = lexer->at;
    char first = peek(lexer, 0);
    bool is_pair = is_one_of(first, "=!<>") ? peek(lexer, 1) == '='
                                            : is_one_of(first, "&|") && peek(lexer, 1) == first;
    if (!is_pair && is_one_of(first, "=&|")) {
        cel_refuse(lexer->compiler, start, "\"%c\" is no operator; did you mean \"%c%c\"?", first,
                   first, first);
    } else if (!is_pair && !is_one_of(first, "!<>+-*/%?:.,()[]{}")) {
        cel_refuse(lexer->compiler, start, "this character cannot stand outside a string");
    }
    lexer->at += 1U + is_pair;
    return cel_string(lexer->text + start, lexer->at - start);
}

struct cel_token cel_next_token(struct cel_compiler *compiler, size_t from)
{
    const voc_value *source = compiler->program->source;
    struct lexer lexer = {compiler, voc_text(source), voc_size(source), from};
    skip_blanks(&lexer);
    struct cel_token token = {TOKEN_LITERAL, .start = lexer.at};
    char first = peek(&lexer, 0);
    size_t bytes_mark = is_one_of(first, "bB");
    size_t raw_mark = is_one_of(peek(&lexer, bytes_mark), "rR");
    if (lexer.at >= lexer.size) {
        token.kind = TOKEN_END;
    } else if (is_one_of(peek(&lexer, bytes_mark + raw_mark), "\"'")) {
        lexer.at += bytes_mark + raw_mark;
        token.value = read_quotation(&lexer, bytes_mark, raw_mark);
    } else if (digit_value(peek(&lexer, first == '.')) < 10) {
        token.value = read_number(&lexer);
    } else if (is_in_name(first)) {
        read_word(&lexer, &token);
    } else {
        token.kind = first == '`' ? TOKEN_QUOTED_NAME : TOKEN_SIGN;
        token.value = first == '`' ? read_quoted_name(&lexer) : read_sign(&lexer);
    }
    token.kind = compiler->has_failed ? TOKEN_END : token.kind;
    token.end = lexer.at < lexer.size ? lexer.at : lexer.size;
    return token;
}

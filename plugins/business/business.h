/* The keywords of the business vocabulary, and what they share. */
#ifndef BUSINESS_BUSINESS_H
#define BUSINESS_BUSINESS_H

#include <vocable/plugin.h>

extern const voc_keyword credit_card_keyword;
extern const voc_keyword currency_keyword;
extern const voc_keyword iban_keyword;
extern const voc_keyword money_keyword;
extern const voc_keyword tax_id_keyword;

/* --- choices.c: keyword values that choose among providers, countries or currencies --- */

/* The names that a schema allows. */
struct choices {
    const voc_set *names; /* NULL allows all */
};

/* What may be chosen, and how messages speak of it. */
struct catalogue {
    const char *entry; /* "an ISO 4217 currency code" */
    bool (*has)(const voc_value *name);
};

/* Parses one name, or an array of them. */
const struct choices *parse_choices(voc_parser *parser, const voc_value *value,
                                    const struct catalogue *catalogue);

/* Parses `true`, which allows all, or an array of names. */
const struct choices *parse_all_or_choices(voc_parser *parser, const voc_value *value,
                                           const struct catalogue *catalogue);

bool choices_allow(const struct choices *choices, const char *name);

/* --- parameters.c: these give the next failure a parameter --- */

void give_text(voc_context *context, const char *name, const char *text);
void give_limit(voc_context *context, int limit);

/* As an array, unless `names` is NULL. */
void give_names(voc_context *context, const char *name, const voc_set *names);

/* --- code.c: identifiers as people write them, and the sums that guard them --- */

/* The longest IBAN that ISO 13616 allows. Every other identifier is shorter. */
enum { CODE_CAPACITY = 34 };

struct code {
    size_t size;
    char text[CODE_CAPACITY + 1]; /* digits and capital letters, then NUL */
};

/* Drops the separators. False if anything but letters and digits remains, or too many of them. */
bool code_read(struct code *code, const voc_value *string, const char *separators);

static inline bool is_digit(char character)
{
    return character >= '0' && character <= '9';
}

static inline unsigned digit_value(char digit)
{
    return (unsigned)(digit - '0');
}

/* Whether the text is `shape`, in which '9' stands for any digit and '?' for any character. */
bool has_shape(const char *text, const char *shape);

/* The number that `count` digits spell. */
uint64_t number_of(const char *digits, size_t count);

/* The sum of `count` digits, each times its weight. */
unsigned weighted_sum(const char *digits, const unsigned char *weights, size_t count);

/* Luhn's sum modulo 10, which is 0 when the last digit is the right check digit. */
unsigned luhn_sum(const char *digits, size_t count);

/* Carries a remainder modulo 97 over more text, with A to Z as 10 to 35 (ISO 7064). */
unsigned extend_mod_97(unsigned remainder, const char *text, size_t count);

#endif

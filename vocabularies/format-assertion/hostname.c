/* Host names: RFC 1123, section 2.1, and the international ones of RFC 5890. */
#include "formats.h"

/* Which labels are allowed besides those of letters, digits and hyphens. */
enum labels { A_LABELS, U_LABELS, UNNORMALISED_U_LABELS };

static bool is_ldh_byte(int byte)
{
    return is_alphanumeric(byte) || byte == '-';
}

static bool is_ascii_byte(int byte)
{
    return byte >= 0 && byte < 0x80;
}

static bool take_ldh_label(struct text *text)
{
    const unsigned char *label = text->at;
    size_t size = take_while(text, is_ldh_byte);
    return size > 0 && size <= MAX_LABEL_SIZE && label[0] != '-' && label[size - 1] != '-';
}

bool is_ldh_name(struct text text)
{
    if (size_of(text) > MAX_NAME_SIZE) {
        return false;
    }
    do {
        if (!take_ldh_label(&text)) {
            return false;
        }
    } while (take(&text, "."));
    return is_empty(text);
}

/* The three other full stops are those of RFC 3490, section 3.1. */
static bool is_wide_dot(uint32_t point)
{
    return point == 0x3002 || point == 0xFF0E || point == 0xFF61;
}

/* Takes a label and the dot after it, and says whether there was one. */
static bool take_label(struct text *text, enum labels allowed, struct text *label)
{
    *label = (struct text){text->at, text->at};
    while (!is_empty(*text)) {
        if (take(text, ".") || (allowed == U_LABELS && take_wide(text, is_wide_dot))) {
            return true;
        }
        label->end = ++text->at;
    }
    return false;
}

static bool add_label(voc_context *context, struct domain *domain, struct text label,
                      enum labels allowed)
{
    struct text rest = label;
    if (take_while(&rest, is_ascii_byte) < size_of(label)) {
        return allowed != A_LABELS &&
               add_international_label(context, domain, label, allowed == UNNORMALISED_U_LABELS);
    }
    if (!is_ldh_name(label)) {
        return false;
    }
    rest = label;
    if (take(&rest, "xn--")) {
        return add_international_label(context, domain, label, false);
    }
    domain->size += size_of(label) + 1;
    domain->breaks_bidi_rule |= is_digit(peek(&label));
    return true;
}

static bool is_domain(voc_context *context, struct text text, enum labels allowed)
{
    struct domain domain = {0};
    bool has_more;
    do {
        struct text label;
        has_more = take_label(&text, allowed, &label);
        if (!add_label(context, &domain, label, allowed) || domain.size - 1 > MAX_NAME_SIZE) {
            return false;
        }
    } while (has_more);
    return !domain.has_right_to_left || !domain.breaks_bidi_rule;
}

bool is_hostname(voc_context *context, struct text text)
{
    return is_domain(context, text, A_LABELS);
}

bool is_idn_hostname(voc_context *context, struct text text)
{
    return is_domain(context, text, U_LABELS);
}

bool is_idn_mail_domain(voc_context *context, struct text text)
{
    return is_domain(context, text, UNNORMALISED_U_LABELS);
}

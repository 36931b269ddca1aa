/* IP addresses: RFC 2673 and RFC 4291, by the grammar of RFC 3986, section 3.2.2. */
#include "formats.h"

static bool take_octet(struct text *text, bool allow_leading_zeros)
{
    const unsigned char *digits = text->at;
    size_t count = take_while(text, is_digit);
    if (count == 0 || count > 3 || (count > 1 && digits[0] == '0' && !allow_leading_zeros)) {
        return false;
    }
    return count < 3 || memcmp(digits, "255", 3) <= 0;
}

static bool is_dotted_quad(struct text text, bool allow_leading_zeros)
{
    for (int i = 0; i < 4; i++) {
        if ((i > 0 && !take(&text, ".")) || !take_octet(&text, allow_leading_zeros)) {
            return false;
        }
    }
    return is_empty(text);
}

bool is_ipv4(struct text text)
{
    return is_dotted_quad(text, false);
}

bool is_ipv6(struct text text)
{
    size_t groups = 0;
    bool has_gap = take(&text, "::");
    while (!is_empty(text)) {
        if (is_ipv4(text)) {
            groups += 2;
            break;
        }
        size_t digits = take_while(&text, is_hex_digit);
        if (digits == 0 || digits > 4) {
            return false;
        }
        groups++;
        if (!has_gap && take(&text, "::")) {
            has_gap = true;
        } else if (!is_empty(text) && (!take(&text, ":") || is_empty(text))) {
            return false;
        }
    }
    return has_gap ? groups < 8 : groups == 8;
}

/* RFC 5321, 4.1.3. Any other tag would have to be registered, and none is. */
bool is_address_literal(struct text text)
{
    return take(&text, "ipv6:") ? is_ipv6(text) : is_dotted_quad(text, true);
}

/* UUIDs (RFC 4122), JSON Pointers (RFC 6901) and Relative JSON Pointers. */
#include "formats.h"

bool is_uuid(struct text text)
{
    static const size_t digits[] = {8, 4, 4, 4, 12};
    for (size_t i = 0; i < sizeof digits / sizeof *digits; i++) {
        if ((i > 0 && !take(&text, "-")) || take_while(&text, is_hex_digit) != digits[i]) {
            return false;
        }
    }
    return is_empty(text);
}

bool is_json_pointer(struct text text)
{
    if (!is_empty(text) && peek(&text) != '/') {
        return false;
    }
    while (!is_empty(text)) {
        if (*text.at++ == '~' && !take_one_of(&text, "01")) {
            return false;
        }
    }
    return true;
}

static bool take_natural(struct text *text)
{
    return take(text, "0") || take_while(text, is_digit) > 0;
}

/* As in draft-bhutton-relative-json-pointer-00, which adds the step sideways: "0+1/name". */
bool is_relative_json_pointer(struct text text)
{
    if (!take_natural(&text) || (take_one_of(&text, "+-") && !take_natural(&text))) {
        return false;
    }
    return take(&text, "#") ? is_empty(text) : is_json_pointer(text);
}

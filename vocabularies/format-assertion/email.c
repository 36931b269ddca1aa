/* Mailboxes: RFC 5321, section 4.1.2, and RFC 6531, which lets in every character beyond ASCII. */
#include "formats.h"

static bool is_atom_byte(int byte)
{
    return is_alphanumeric(byte) || is_one_of(byte, "!#$%&'*+-/=?^_`{|}~");
}

static bool take_dot_string(struct text *text, bool international)
{
    do {
        const unsigned char *start = text->at;
        do {
            take_while(text, is_atom_byte);
        } while (international && take_wide(text, NULL));
        if (text->at == start) {
            return false;
        }
    } while (take(text, "."));
    return true;
}

/* After the opening quote. */
static bool take_quoted_string(struct text *text, bool international)
{
    while (!take(text, "\"")) {
        if (international && take_wide(text, NULL)) {
            continue;
        }
        take(text, "\\");
        if (peek(text) < ' ' || peek(text) > '~') {
            return false;
        }
        text->at++;
    }
    return true;
}

/* Takes the local part and the "@". */
static bool take_local_part(struct text *text, bool international)
{
    bool found = take(text, "\"") ? take_quoted_string(text, international)
                                  : take_dot_string(text, international);
    return found && take(text, "@");
}

static bool is_ascii_domain(struct text text)
{
    if (size_of(text) >= 2 && text.at[0] == '[' && text.end[-1] == ']') {
        return is_address_literal((struct text){text.at + 1, text.end - 1});
    }
    return is_ldh_name(text);
}

bool is_email(struct text text)
{
    return take_local_part(&text, false) && is_ascii_domain(text);
}

bool is_idn_email(voc_context *context, struct text text)
{
    return take_local_part(&text, true) &&
           (is_ascii_domain(text) || is_idn_mail_domain(context, text));
}

/* Draft 3's colours: CSS 2.1, sections 4.3.6 and 18.2. */
#include "formats.h"

static const char *const names[] = {
    "aqua", "black", "blue", "fuchsia", "gray", "green", "lime", "maroon", "navy", "olive",
    "orange", "purple", "red", "silver", "teal", "white", "yellow",
    /* The colours of the user's system. */
    "activeborder", "activecaption", "appworkspace", "background", "buttonface", "buttonhighlight",
    "buttonshadow", "buttontext", "captiontext", "graytext", "highlight", "highlighttext",
    "inactiveborder", "inactivecaption", "inactivecaptiontext", "infobackground", "infotext",
    "menu", "menutext", "scrollbar", "threeddarkshadow", "threedface", "threedhighlight",
    "threedlightshadow", "threedshadow", "window", "windowframe", "windowtext"};

static bool is_space(int byte)
{
    return is_one_of(byte, " \t\r\n\f");
}

/* An integer or a percentage. One that is out of range is valid, and would be clipped. */
static bool take_channel(struct text *text, bool is_percentage)
{
    take_while(text, is_space);
    take_one_of(text, "+-");
    size_t digits = take_while(text, is_digit);
    if (is_percentage && take(text, ".")) {
        digits = take_while(text, is_digit);
    }
    bool found = digits > 0 && (!is_percentage || take(text, "%"));
    take_while(text, is_space);
    return found;
}

/* What follows "rgb(". */
static bool are_channels(struct text text, bool are_percentages)
{
    return take_channel(&text, are_percentages) && take(&text, ",") &&
           take_channel(&text, are_percentages) && take(&text, ",") &&
           take_channel(&text, are_percentages) && take(&text, ")") && is_empty(text);
}

bool is_color(struct text text)
{
    if (take(&text, "#")) {
        size_t digits = take_while(&text, is_hex_digit);
        return (digits == 3 || digits == 6) && is_empty(text);
    }
    if (take(&text, "rgb(")) {
        return are_channels(text, false) || are_channels(text, true);
    }
    for (size_t i = 0; i < sizeof names / sizeof *names; i++) {
        struct text rest = text;
        if (take(&rest, names[i]) && is_empty(rest)) {
            return true;
        }
    }
    return false;
}

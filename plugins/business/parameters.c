/* The parameters of failures. None may hold a card number, an IBAN or a tax number. */
#include "business.h"

#include <string.h>

void give_text(voc_context *context, const char *name, const char *text)
{
    const voc_value string = voc_make_string(text, strlen(text));
    voc_parameter(context, name, &string);
}

void give_limit(voc_context *context, int limit)
{
    const voc_value number = voc_make_integer(limit);
    voc_parameter(context, "limit", &number);
}

void give_names(voc_context *context, const char *name, const voc_set *names)
{
    if (names) {
        const voc_value array = voc_make_array(voc_set_at(names, 0), voc_set_size(names));
        voc_parameter(context, name, &array);
    }
}

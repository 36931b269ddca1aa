/* Parameters of failures that are not values of the schema. Their names are those that Ajv uses. */
#ifndef VOCABULARIES_PARAMETERS_H
#define VOCABULARIES_PARAMETERS_H

#include <string.h>
#include <vocable/plugin.h>

static inline void give_count(voc_context *context, const char *name, size_t count)
{
    voc_value number = voc_make_integer(count < INT64_MAX ? (int64_t)count : INT64_MAX);
    voc_parameter(context, name, &number);
}

static inline void give_text(voc_context *context, const char *name, const char *text)
{
    voc_value string = voc_make_string(text, strlen(text));
    voc_parameter(context, name, &string);
}

#endif

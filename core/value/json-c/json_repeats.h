/* The bound on what a json_object repeats, by holding one container in several places. */
#ifndef VALUE_JSON_C_JSON_REPEATS_H
#define VALUE_JSON_C_JSON_REPEATS_H

#include <vocable/value.h>

/*
 * Fails, with the document's error, if `root` grows further than YAML's aliases may make a text
 * grow. The time that this takes goes by the object's own size, and not by what it expands to.
 */
bool check_json_repeats(voc_document *document, struct json_object *root);

#endif

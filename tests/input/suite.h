/* The tests of the builder, the reader and the syntaxes, which make one program. */
#ifndef INPUT_SUITE_H
#define INPUT_SUITE_H

#include "registry/fixture.h"

#include <string.h>

/* The syntax of this name. Unless it is built in, its plugin is loaded into `registry`. */
const voc_syntax *syntax_named(const char *name);

/*
 * All that a reader yields, with a space after each: "LINE=JSON" for a document, "LINE=" for an
 * empty one, and "!LINE:COLUMN" for an error. JSON has ' for ". It is valid until the next call.
 */
const char *read_out(voc_reader *reader);

/* Likewise for a text, which must read the same whole, one byte at a time, and in parts. */
const char *reading_of(const char *syntax, const char *text, size_t size);

/* The place of a value in the last document of a text, as "LINE:COLUMN TEXT". */
const char *place_in(const char *syntax, const char *text, const char *pointer);

void add_builder_tests(TCase *tests);
void add_choosing_tests(TCase *tests);
void add_codec_tests(TCase *tests);
void add_judging_tests(TCase *tests);
void add_lines_tests(TCase *tests);
void add_reader_tests(TCase *tests);
void add_toml_tests(TCase *tests);
void add_yaml_tests(TCase *tests);

#endif

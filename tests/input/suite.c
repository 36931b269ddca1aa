#include "input/suite.h"

#include <stdio.h>
#include <stdlib.h>

enum { LONGEST = 4096 };

const voc_syntax *syntax_named(const char *name)
{
    if (strncmp(name, "json", 4) != 0) {
        succeeds(voc_registry_load_plugin(registry, name, &error));
    }
    const voc_syntax *syntax = voc_registry_find_syntax(registry, name, &error);
    succeeds(syntax);
    return syntax;
}

const char *read_out(voc_reader *reader)
{
    static char text[LONGEST];
    int size = 0;
    text[0] = '\0';
    for (const voc_entry *entry; (entry = voc_reader_next(reader, &error));) {
        char value[LONGEST / 2] = "";
        if (entry->value && !entry->is_empty) {
            voc_print(entry->value, value, sizeof value);
        }
        size_t room = LONGEST - (size_t)size;
        size += entry->value ? snprintf(text + size, room, "%zu=%s ", entry->line, value)
                             : snprintf(text + size, room, "!%zu:%zu ", error.line, error.column);
        ck_assert_int_lt(size, LONGEST);
    }
    for (char *quote = strchr(text, '"'); quote; quote = strchr(quote, '"')) {
        *quote = '\'';
    }
    return text;
}

struct rest {
    const char *text;
    size_t size;
};

static bool read_one_byte(void *state, char *bytes, size_t room, size_t *count, voc_error *failure)
{
    struct rest *rest = state;
    if (room == 0 || !failure) {
        ck_abort_msg("a read needs room and an error");
    }
    *count = rest->size > 0;
    memcpy(bytes, rest->text, *count);
    *rest = (struct rest){rest->text + *count, rest->size - *count};
    return true;
}

static void read_in_parts(voc_reader *whole, char reading[LONGEST])
{
    voc_reader *part = voc_reader_new(registry, &error);
    size_t size = 0;
    reading[0] = '\0';
    while (voc_reader_open_part(part, whole)) {
        size += (size_t)snprintf(reading + size, LONGEST - size, "%s", read_out(part));
        ck_assert_uint_lt(size, LONGEST);
    }
    ck_assert_ptr_null(voc_reader_next(part, &error));
    voc_reader_free(part);
}

const char *reading_of(const char *syntax, const char *text, size_t size)
{
    voc_reader *reader = voc_reader_new(registry, &error);
    struct rest rest = {text, size};
    voc_reader_open_stream(reader, syntax_named(syntax), read_one_byte, &rest);
    char *streamed = strdup(read_out(reader));
    char in_parts[LONGEST];
    rest = (struct rest){text, size};
    voc_reader_open_stream(reader, syntax_named(syntax), read_one_byte, &rest);
    read_in_parts(reader, in_parts);
    ck_assert_str_eq(in_parts, streamed);
    voc_reader_open_text(reader, syntax_named(syntax), text, size);
    const char *whole = read_out(reader);
    ck_assert_str_eq(streamed, whole);
    free(streamed);
    voc_reader_free(reader);
    return whole;
}

const char *place_in(const char *syntax, const char *text, const char *pointer)
{
    static char shown[LONGEST];
    voc_reader *reader = voc_reader_new(registry, &error);
    voc_document *document = voc_reader_document(reader);
    voc_reader_open_text(reader, syntax_named(syntax), text, strlen(text));
    for (const voc_entry *entry; (entry = voc_reader_next(reader, &error));) {
        succeeds(entry->value);
        const voc_value *value = voc_at_pointer(entry->value, pointer, strlen(pointer));
        voc_place place = {0};
        voc_document_locate(document, value, &place);
        (void)snprintf(shown, sizeof shown, "%zu:%zu %.*s", place.line, place.column,
                       (int)place.size, voc_document_text(document, NULL) + place.offset);
    }
    voc_reader_free(reader);
    return shown;
}

Suite *test_suite(void)
{
    Suite *suite = suite_create("syntaxes");
    add_builder_tests(registry_case(suite, "builder"));
    add_reader_tests(registry_case(suite, "reader"));
    add_lines_tests(registry_case(suite, "lines"));
    add_codec_tests(registry_case(suite, "codecs"));
    add_judging_tests(registry_case(suite, "judging"));
    add_choosing_tests(registry_case(suite, "choosing"));
#ifdef HAVE_YAML
    add_yaml_tests(registry_case(suite, "yaml"));
#endif
#ifdef HAVE_TOML
    add_toml_tests(registry_case(suite, "toml"));
#endif
    return suite;
}

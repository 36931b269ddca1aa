/* Readers, builders and resolvers, with the syntax of this release's plugin. */
#include "expect.h"

static voc_registry *registry;

static void a_reader_yields_each_document(void)
{
    const char *rest = "1 2\n3 ?\n4.5\n";
    const voc_syntax *rows = voc_registry_syntax_of(registry, "table.rows", &error);
    EXPECT(rows && rows == voc_registry_find_syntax(registry, "rows", &error));
    voc_reader *reader = voc_reader_new(registry, &error);
    voc_reader_open_stream(reader, rows, read_string, &rest);

    const voc_entry *entry = voc_reader_next(reader, &error);
    EXPECT(entry && entry->line == 1 && !entry->is_alone && !entry->is_empty);
    EXPECT_TEXT(printed(entry->value), "[1,2]");

    voc_place place;
    entry = voc_reader_next(reader, &error);
    EXPECT(entry && !entry->value && error.line == 2 && error.column == 3);
    EXPECT_TEXT(error.message, "a gap in line 2");
    EXPECT(voc_document_locate_error(voc_reader_document(reader), &place) && place.offset == 2);

    entry = voc_reader_next(reader, &error);
    EXPECT(entry && entry->line == 3);
    EXPECT_TEXT(printed(entry->value), "[4.5]");
    EXPECT(!voc_reader_next(reader, &error));
    voc_reader_free(reader);
}

static void a_reader_takes_text_and_files(void)
{
    voc_reader *reader = voc_reader_new(NULL, &error);
    voc_reader_open_text(reader, voc_registry_find_syntax(registry, "jsonl", &error), "\n7\n", 3);
    const voc_entry *entry = voc_reader_next(reader, &error);
    EXPECT(entry && entry->line == 2 && entry->is_alone);
    EXPECT_TEXT(printed(entry->value), "7");

    voc_reader_open_file(reader, NULL, PLUGIN_PATH ".missing");
    entry = voc_reader_next(reader, &error);
    EXPECT(entry && !entry->value && error.code == VOC_ERROR_IO);
    voc_reader_free(reader);
}

static void a_builder_makes_a_value(void)
{
    voc_document *document = voc_document_new(&error);
    voc_builder *builder = voc_document_build(document, NULL, 0, 0, &error);
    voc_build_object(builder, VOC_NAMES_DISTINCT);
    voc_build_name(builder, "list", 4, VOC_TEXT_CHECKED);
    voc_build_array(builder);
    voc_build_null(builder);
    voc_build_boolean(builder, true);
    voc_build_integer(builder, -3);
    voc_build_double(builder, 0.25);
    voc_build_end(builder);
    voc_build_name(builder, "text", 4, 0);
    voc_build_string(builder, "abc", 3, VOC_TEXT_BORROW);
    EXPECT(voc_build_repeat(builder, 10) && voc_build_end(builder));
    const voc_value *object = voc_build_finish(builder);
    EXPECT_TEXT(printed(object), "{\"list\":[null,true,-3,0.25],\"text\":\"abc\"}");
    EXPECT_TEXT(printed(voc_document_omit(document, object, "list", &error)), "{\"text\":\"abc\"}");
    voc_document_free(document);
}

static void resolve(void *state, voc_request *request)
{
    (void)state;
    if (strcmp(voc_request_uri(request), "urn:table") == 0) {
        voc_answer_bytes(request, "8 9\n", 4, "text/x-rows; charset=utf-8");
    } else {
        voc_request_warn(request, "an old copy");
        voc_answer_bytes(request, "{\"pair\": true}", 14, NULL);
    }
}

static void a_resolver_answers_in_any_syntax(void)
{
    static const voc_resolver resolver = {.size = sizeof resolver, "own", .resolve = resolve};
    EXPECT(voc_registry_add_resolver(registry, &resolver, NULL, &error));
    EXPECT(voc_registry_confine(registry, (const char *const[]){NULL}, &error));
    EXPECT_TEXT(printed(voc_registry_fetch(registry, "urn:table", &error)), "[8,9]");

    voc_schema *schema = compile(registry, "{\"$ref\": \"urn:old\"}");
    const voc_warning *warning = voc_schema_warning_at(schema, 0);
    EXPECT(warning && warning->bears_on_verdicts && strstr(warning->message, "an old copy"));
    const char *uri = NULL;
    const char *base = NULL;
    EXPECT_TEXT(printed(voc_schema_document_at(schema, 1, &uri, &base)), "{\"pair\":true}");
    EXPECT_TEXT(uri, "urn:old");
    voc_schema_free(schema);
}

int main(void)
{
    registry = new_registry();
    a_reader_yields_each_document();
    a_reader_takes_text_and_files();
    a_builder_makes_a_value();
    a_resolver_answers_in_any_syntax();
    voc_registry_free(registry);
    return 0;
}

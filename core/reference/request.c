#include "reference/request.h"

#include "input/input.h"
#include "reference/uri.h"
#include "support/error.h"

#include <string.h>

voc_request request_new(const char *uri, struct catalog *catalog, const struct options *options,
                        struct arena *arena)
{
    return (voc_request){
        .uri = uri, .name = uri, .catalog = catalog, .options = options, .arena = arena};
}

const char *voc_request_uri(const voc_request *request)
{
    return request->uri;
}

/* The first answer stands. */
static bool begin_answer(voc_request *request)
{
    bool is_first = !request->is_answered;
    request->is_answered = true;
    return is_first;
}

static void keep_error(voc_request *request, const voc_error *error)
{
    request->error = arena_copy(request->arena, error, sizeof *error);
    if (!request->error) {
        request->is_out_of_memory = true;
    } else if (error->source[0] == '\0') {
        error_place(request->error, request->name, error->pointer);
    }
}

void voc_answer_text(voc_request *request, const char *text, size_t size, unsigned flags)
{
    voc_error error;
    flags |= options_read_flags(request->options);
    if (begin_answer(request) && !source_read(&request->answer, request->name, text, size, flags,
                                              &request->options->limits, &error)) {
        keep_error(request, &error);
    }
}

static bool read_in(voc_request *request, const voc_syntax *syntax, const char *bytes, size_t size,
                    voc_error *error)
{
    /* Otherwise a schema's reference could make the process load a decompressing library. */
    bool is_sure = false;
    const struct codec *codec = size > 0 ? codec_by_magic(bytes, size, &is_sure) : NULL;
    if (codec && is_sure) {
        return voc_error_set(error, VOC_ERROR_SYNTAX,
                             "it is compressed with %s, which only an instance may be",
                             codec->name);
    }
    const struct options *options = request->options;
    voc_document *document = source_document(size, &options->limits, error);
    const voc_value *root = document
                                ? syntax_read_one(syntax, document, bytes, size,
                                                  options_read_flags(options), "a schema", error)
                                : NULL;
    /* Aliases can make a schema larger than its text. */
    uint64_t most = options->limits.of[VOC_LIMIT_SCHEMA_SIZE];
    if (root && syntax->parse && voc_print(root, NULL, 0) > most) {
        error_limit(error, VOC_LIMIT_SCHEMA_SIZE, most);
        root = NULL;
    }
    bool done = source_keep(&request->answer, request->name, document, root, error);
    voc_document_free(document);
    return done;
}

void request_answer_in(voc_request *request, const voc_syntax *syntax, const char *bytes,
                       size_t size)
{
    voc_error error;
    syntax = syntax ? catalog_load_syntax(request->catalog, syntax, &error) : &syntax_json;
    if (syntax && syntax->read && !syntax->parse) {
        syntax->read(((const struct syntax *)syntax)->state, request, bytes, size);
        voc_error_set(&error, VOC_ERROR_SYNTAX, "the reader of its syntax gave no answer");
        voc_answer_error(request, &error);
    } else if (begin_answer(request) &&
               !(syntax && read_in(request, syntax, bytes, size, &error))) {
        keep_error(request, &error);
    }
}

const voc_value *voc_answer_bytes(voc_request *request, const char *bytes, size_t size,
                                  const char *media_type)
{
    const struct syntax *syntaxes = request->catalog->syntaxes;
    const char *uri = request->moved_to ? request->moved_to : request->uri;
    const voc_syntax *by_name = syntax_by_extension(syntaxes, uri, strcspn(uri, "?#"));
    const voc_syntax *by_type = media_type ? syntax_by_media_type(syntaxes, media_type) : NULL;
    /* Servers call JSON with comments application/json. */
    bool is_name_better = !by_type || (by_type == &syntax_json && by_name == &syntax_jsonc);
    if (request->is_answered) {
        return NULL;
    }
    request_answer_in(request, is_name_better ? by_name : by_type, bytes, size);
    return request->error || request->is_out_of_memory ? NULL : source_root(&request->answer);
}

void voc_answer_value(voc_request *request, const voc_value *value)
{
    voc_error error;
    if (begin_answer(request) &&
        !source_copy(&request->answer, request->name, value, &request->options->limits, &error)) {
        keep_error(request, &error);
    }
}

void voc_answer_json(voc_request *request, struct json_object *json)
{
    voc_error error;
    if (begin_answer(request) && !source_read_json(&request->answer, request->name, json,
                                                   &request->options->limits, &error)) {
        keep_error(request, &error);
    }
}

void voc_answer_error(voc_request *request, const voc_error *error)
{
    if (begin_answer(request)) {
        keep_error(request, error);
    }
}

void voc_request_moved(voc_request *request, const char *uri)
{
    request->moved_to = arena_string(request->arena, uri);
    request->is_out_of_memory |= !request->moved_to;
}

void voc_request_tried(voc_request *request, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    const char *place = arena_vprintf(request->arena, format, arguments);
    va_end(arguments);
    if (place) {
        buffer_printf(&request->tried, ", %s", place);
    }
    request->is_out_of_memory |= !place || request->tried.failed;
}

void voc_request_warn(voc_request *request, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    const char *warning = arena_vprintf(request->arena, format, arguments);
    va_end(arguments);
    request->is_out_of_memory |= !list_push(&request->warnings, request->arena, warning);
}

/* The document outlives the request, and may outlive the registry, so it gets copies. */
static bool describe_origin(struct document *document, const voc_request *request, voc_error *error)
{
    struct arena *arena = &document->source.arena;
    for (size_t i = 0; i < request->warnings.count; i++) {
        if (!list_push(&document->warnings, arena,
                       arena_string(arena, request->warnings.items[i]))) {
            return error_out_of_memory(error);
        }
    }
    document->fence = request->fence ? arena_string(arena, request->fence) : NULL;
    if (request->fence && !document->fence) {
        return error_out_of_memory(error);
    }
    document->file_uri = request->path ? uri_from_path(arena, request->path, error) : NULL;
    return !request->path || document->file_uri;
}

struct document *request_finish(voc_request *request, bool is_remote, voc_error *error)
{
    if (request->is_out_of_memory) {
        error_out_of_memory(error);
        return NULL;
    }
    if (request->error) {
        error_copy(error, request->error);
        return NULL;
    }
    const char *uri = request->uri;
    if (request->moved_to) {
        uri = uri_resolve(request->arena, uri, request->moved_to, strlen(request->moved_to), error);
    }
    if (uri && is_remote && uri_is_file(uri)) {
        voc_error_set(error, VOC_ERROR_INVALID_REFERENCE, "a remote document may not be %s", uri);
        return NULL;
    }
    struct document *document = uri ? document_new(&request->answer, uri, error) : NULL;
    if (!document) {
        return NULL;
    }
    document->is_remote = is_remote;
    if (!describe_origin(document, request, error)) {
        document_release(document);
        return NULL;
    }
    return document;
}

void request_free(voc_request *request)
{
    buffer_free(&request->tried);
    source_free(&request->answer);
}

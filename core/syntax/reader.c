/* Cutting an input into documents, and reading them one at a time. */
#include "syntax/syntax.h"

#include "support/error.h"
#include "support/file.h"
#include "syntax/window.h"
#include "value/document.h"

#include <errno.h>
#include <fcntl.h>
#include <stdlib.h>
#include <sys/stat.h>
#include <unistd.h>

enum stage { STAGE_CLOSED, STAGE_OPENED, STAGE_READING };

struct voc_reader {
    voc_document *document;
    unsigned flags;
    const voc_syntax *syntax;
    enum stage stage;
    struct window window;
    voc_entry entry;
    bool has_failed; /* the input has, perhaps while the reader looked ahead */
    voc_error failure;

    const char *text; /* of an input in memory, or NULL */
    size_t size;
    const char *path; /* of a file, or NULL */
    int file;         /* -1 unless the reader has it open */

    size_t lines_before;   /* the window */
    uint64_t bytes_before; /* likewise */
    uint64_t bytes_paid;   /* of the input, for which `repeats_left` has been raised */
    uint64_t repeats_left;
};

voc_reader *reader_new(unsigned flags, voc_error *error)
{
    voc_reader *reader = malloc(sizeof *reader);
    voc_document *document = reader ? voc_document_new(NULL) : NULL;
    if (!document) {
        free(reader);
        error_out_of_memory(error);
        return NULL;
    }
    *reader = (voc_reader){.document = document, .flags = flags, .file = -1};
    return reader;
}

static void close_input(voc_reader *reader)
{
    if (reader->file >= 0) {
        close(reader->file);
    }
    reader->file = -1;
    reader->stage = STAGE_CLOSED;
}

void voc_reader_free(voc_reader *reader)
{
    if (reader) {
        close_input(reader);
        window_free(&reader->window);
        voc_document_free(reader->document);
        free(reader);
    }
}

voc_document *voc_reader_document(voc_reader *reader)
{
    return reader->document;
}

/* --- Inputs --- */

void voc_reader_open_stream(voc_reader *reader, const voc_syntax *syntax, voc_read_fn *read,
                            void *state)
{
    close_input(reader);
    document_restart(reader->document, NULL);
    reader->syntax = syntax ? syntax : &syntax_json;
    window_open_stream(&reader->window, reader->syntax, read, state);
    reader->stage = STAGE_OPENED;
    reader->text = reader->path = NULL;
    reader->has_failed = false;
    reader->lines_before = 0;
    reader->bytes_before = reader->bytes_paid = 0;
    reader->repeats_left = FREE_REPEATS;
}

void voc_reader_open_text(voc_reader *reader, const voc_syntax *syntax, const char *text,
                          size_t size)
{
    voc_reader_open_stream(reader, syntax, NULL, NULL);
    reader->text = size > 0 ? text : "";
    reader->size = size;
}

static bool read_file(void *state, char *bytes, size_t room, size_t *count, voc_error *error)
{
    const voc_reader *reader = state;
    ssize_t got = 0;
    do {
        got = read(reader->file, bytes, room);
    } while (got < 0 && errno == EINTR);
    *count = got > 0 ? (size_t)got : 0;
    return got >= 0 || error_io(error, reader->path, errno);
}

void voc_reader_open_file(voc_reader *reader, const voc_syntax *syntax, const char *path)
{
    voc_reader_open_stream(reader, syntax, read_file, reader);
    reader->path = path;
}

/* Notes that the input has at least so many bytes, each of which lets it repeat some more. */
static void allow_repeats(voc_reader *reader, uint64_t size)
{
    if (size > reader->bytes_paid) {
        reader->repeats_left += REPEATS_PER_BYTE * (size - reader->bytes_paid);
        reader->bytes_paid = size;
    }
}

static bool open_input(voc_reader *reader, voc_error *error)
{
    voc_document *document = reader->document;
    if (reader->path && !reader->syntax->split) {
        /* All of it is needed, and a file that is read in one go needs no copying. */
        if (!file_read(reader->path, VOC_LIMIT_DOCUMENT_SIZE, document->most_bytes, &document->file,
                       error)) {
            return false;
        }
        reader->text = buffer_text(&document->file);
        reader->size = document->file.size;
    } else if (reader->path) {
        struct stat status;
        reader->file = open(reader->path, O_RDONLY | O_CLOEXEC);
        if (reader->file < 0 || fstat(reader->file, &status) != 0) {
            return error_io(error, reader->path, errno);
        }
        allow_repeats(reader, S_ISREG(status.st_mode) ? (uint64_t)status.st_size : 0);
    }
    return !reader->text || window_open_text(&reader->window, reader->text, reader->size) ||
           error_out_of_memory(error);
}

/* --- Cutting --- */

/* Widens the window, unless the document that starts at `start` in it is too large already. */
static bool widen(voc_reader *reader, size_t start, voc_error *error)
{
    uint64_t most = reader->document->most_bytes;
    if (!reader->has_failed) {
        reader->has_failed = !(reader->window.size - start <= most
                                   ? window_widen(&reader->window, &reader->failure)
                                   : error_limit(&reader->failure, VOC_LIMIT_DOCUMENT_SIZE, most));
    }
    return !reader->has_failed || error_copy(error, &reader->failure);
}

static void pass_over(voc_reader *reader, size_t size)
{
    struct window *window = &reader->window;
    reader->lines_before += syntax_count_lines(reader->syntax, window->text, size);
    reader->bytes_before += size;
    window_advance(window, size);
}

/* Reads until the window starts with a whole document, or has the rest of the input. */
static bool find_document(voc_reader *reader, voc_split *split, voc_error *error)
{
    const struct window *window = &reader->window;
    const voc_syntax *syntax = reader->syntax;
    for (;;) {
        bool is_found =
            syntax->split && syntax->split(split, window->text, window->size, window->is_whole);
        pass_over(reader, split->start);
        split->end -= split->start;
        split->start = 0;
        if (is_found || window->is_whole) {
            split->has_begun = is_found;
            split->end = is_found ? split->end : window->size;
            return true;
        }
        if (!widen(reader, 0, error)) {
            return false;
        }
    }
}

/* Whether nothing follows the first `size` bytes. What goes wrong here is told in its turn. */
static bool is_last(voc_reader *reader, size_t size)
{
    const struct window *window = &reader->window;
    voc_split split = {0};
    while (reader->syntax->split) {
        reader->syntax->split(&split, window->text + size, window->size - size, window->is_whole);
        if (split.has_begun || window->is_whole) {
            break;
        }
        if (!widen(reader, size, NULL)) {
            return false;
        }
    }
    return !split.has_begun;
}

static const voc_entry *read_next(voc_reader *reader, voc_error *error)
{
    struct window *window = &reader->window;
    voc_entry *entry = &reader->entry;
    bool is_first = reader->stage == STAGE_OPENED;
    reader->stage = STAGE_READING;
    document_restart(reader->document, error);

    voc_split split = {0};
    bool is_read = (!is_first || open_input(reader, error)) && find_document(reader, &split, error);
    *entry = (voc_entry){.line = reader->lines_before + 1, .is_alone = is_first};
    if (!is_read || !split.has_begun) {
        close_input(reader);
    }
    if (!is_read) {
        return entry;
    }
    if (!split.has_begun && (!is_first || reader->syntax == &syntax_jsonl)) {
        return NULL;
    }
    entry->is_alone = is_first && is_last(reader, split.end);
    allow_repeats(reader, reader->bytes_before + window->size);
    const struct piece piece = {window->text, split.end, reader->lines_before,
                                &reader->repeats_left};
    entry->value =
        syntax_read_piece(reader->syntax, reader->document, &piece, reader->flags, error);
    entry->is_empty = entry->value && reader->syntax->parse && reader->document->builder.is_empty;
    if (entry->is_alone) {
        close_input(reader);
    } else {
        pass_over(reader, split.end);
    }
    return entry;
}

const voc_entry *voc_reader_next(voc_reader *reader, voc_error *error)
{
    const voc_entry *entry = reader->stage == STAGE_CLOSED ? NULL : read_next(reader, error);
    if (entry && !entry->value && reader->path) {
        error_place(error, reader->path, "");
    }
    return entry;
}

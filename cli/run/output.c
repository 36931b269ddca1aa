#include "output.h"

#include "status.h"

#include <errno.h>
#include <fcntl.h>
#include <poll.h>
#include <stdlib.h>
#include <unistd.h>
#include <vocable/report.h>

#define ERASE_LINE "\r\033[K"

static int file_of(enum stream stream)
{
    return stream == STREAM_RESULTS ? STDOUT_FILENO : STDERR_FILENO;
}

/* Other threads may be waiting for input, so this does not return. A closed pipe needs no words. */
static _Noreturn void exit_for_lost_output(int number)
{
    if (number != EPIPE) {
        fprintf(stderr, "vocable: error: cannot write the results: %s\n", strerror(number));
    }
    _Exit(STATUS_UNJUDGED);
}

/* Errors that cannot be shown still count in the exit status, so losing them ends nothing. */
static void write_all(int file, const char *bytes, size_t size)
{
    while (size > 0) {
        ssize_t written = write(file, bytes, size);
        if (written >= 0) {
            bytes += written;
            size -= (size_t)written;
        } else if (errno == EAGAIN) {
            poll(&(struct pollfd){.fd = file, .events = POLLOUT}, 1, -1);
        } else if (errno != EINTR && file == STDERR_FILENO) {
            return;
        } else if (errno != EINTR) {
            exit_for_lost_output(errno);
        }
    }
}

void output_write(enum stream stream, const char *bytes, size_t size)
{
    write_all(file_of(stream), bytes, size);
}

void output_results(const struct output *output, const char *bytes, size_t size)
{
    write_all(output->spool ? fileno(output->spool) : STDOUT_FILENO, bytes, size);
}

/* If standard output is closed, the file would take its place. */
bool output_spool(struct output *output)
{
    output->spool = fcntl(STDOUT_FILENO, F_GETFD) >= 0 ? tmpfile() : NULL;
    return output->spool != NULL;
}

void output_unspool(FILE *spool)
{
    char bytes[1 << 16];
    size_t size;
    rewind(spool);
    while ((size = fread(bytes, 1, sizeof bytes, spool)) > 0) {
        write_all(STDOUT_FILENO, bytes, size);
    }
    if (ferror(spool)) {
        exit_for_lost_output(errno);
    }
    fclose(spool);
}

void output_progress(struct output *output, const char *line)
{
    if (output->shows_progress || *line) {
        write_all(STDERR_FILENO, ERASE_LINE, strlen(ERASE_LINE));
    }
    write_all(STDERR_FILENO, line, strlen(line));
    output->shows_progress = *line != '\0';
}

void output_finish(enum stream stream, struct buffer *text)
{
    write_all(file_of(stream), text->text, text->size);
    buffer_free(text);
}

static bool append(void *buffer, const char *bytes, size_t size)
{
    buffer_append(buffer, bytes, size);
    return true;
}

void put_escaped(struct buffer *out, const char *text)
{
    exit_unless(voc_write_escaped(text, strlen(text), VOC_WRITE_GITHUB_LOG, append, out, NULL));
}

/* "##[" can stand only in a string, where an escape means the same. */
static void defuse(struct buffer *out, size_t start)
{
    char *text = or_exit(strdup(out->text + start));
    const char *rest = text;
    buffer_truncate(out, start);
    for (const char *found; (found = strstr(rest, "##[")); rest = found + strlen("##[")) {
        buffer_append(out, rest, (size_t)(found - rest));
        buffer_puts(out, "##\\u005b");
    }
    buffer_puts(out, rest);
    free(text);
}

void put_json(struct buffer *out, const voc_value *value)
{
    enum { USUAL_SIZE = 4096 };
    size_t start = out->size;
    size_t size = voc_print(value, buffer_extend(out, USUAL_SIZE), USUAL_SIZE + 1);
    buffer_truncate(out, size > USUAL_SIZE ? start : start + size);
    if (size > USUAL_SIZE) {
        voc_print(value, buffer_extend(out, size), size + 1);
    }
    if (strstr(out->text + start, "##[") && is_read_by_github()) {
        defuse(out, start);
    }
}

/* Such characters stand only in strings, and the library's escapes for them are JSON's too. */
void put_json_for_terminal(struct buffer *out, const voc_value *value)
{
    struct buffer json = {0};
    put_json(&json, value);
    put_escaped(out, json.text);
    buffer_free(&json);
}

bool is_terminal(enum stream stream)
{
    const char *terminal = getenv("TERM");
    return isatty(file_of(stream)) && !(terminal && strcmp(terminal, "dumb") == 0);
}

bool takes_colour(enum stream stream)
{
    const char *refusal = getenv("NO_COLOR");
    return !(refusal && *refusal) && is_terminal(stream);
}

static bool is_github_assumed;

bool is_read_by_github(void)
{
    const char *setting = getenv("GITHUB_ACTIONS");
    return is_github_assumed || (setting && *setting);
}

void assume_github(void)
{
    is_github_assumed = true;
}

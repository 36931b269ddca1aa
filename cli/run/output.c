/* Writing to standard output and standard error. */
#include "output.h"

#include "status.h"

#include <errno.h>
#include <fcntl.h>
#include <poll.h>
#include <stdlib.h>
#include <unistd.h>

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

static void write_part(struct output *output, enum stream stream, const char *bytes, size_t size)
{
    if (stream == STREAM_ERRORS) {
        write_all(STDERR_FILENO, bytes, size);
        return;
    }
    size_t dropped = size < output->unwanted ? size : output->unwanted;
    output->unwanted -= dropped;
    write_all(output->spool ? fileno(output->spool) : STDOUT_FILENO, bytes + dropped,
              size - dropped);
}

void output_write(struct output *output, struct transcript *transcript)
{
    if (transcript->text.size == 0) {
        return;
    }
    if (output->shows_progress) {
        output_progress(output, "");
    }
    const size_t *switches = (const size_t *)transcript->switches.bytes;
    size_t count = transcript->switches.size / sizeof *switches;
    size_t start = 0;
    for (size_t i = 0; i <= count; i++) {
        size_t end = i < count ? switches[i] : transcript->text.size;
        write_part(output, i % 2 == 0 ? STREAM_RESULTS : STREAM_ERRORS,
                   transcript->text.bytes + start, end - start);
        start = end;
    }
    transcript->text.size = 0;
    transcript->switches.size = 0;
    transcript->stream = STREAM_RESULTS;
}

/* If standard output is closed, the file would take its place. */
void output_spool(struct output *output)
{
    output->spool = fcntl(STDOUT_FILENO, F_GETFD) >= 0 ? tmpfile() : NULL;
}

void output_unspool(struct output *output)
{
    char bytes[1 << 16];
    size_t size;
    rewind(output->spool);
    while ((size = fread(bytes, 1, sizeof bytes, output->spool)) > 0) {
        write_all(STDOUT_FILENO, bytes, size);
    }
    if (ferror(output->spool)) {
        exit_for_lost_output(errno);
    }
    fclose(output->spool);
    output->spool = NULL;
}

void output_progress(struct output *output, const char *line)
{
    write_all(STDERR_FILENO, ERASE_LINE, strlen(ERASE_LINE));
    write_all(STDERR_FILENO, line, strlen(line));
    output->shows_progress = *line != '\0';
}

void output_finish(enum stream stream, struct buffer *text)
{
    write_all(file_of(stream), text->bytes, text->size);
    buffer_free(text);
}

void transcript_free(struct transcript *transcript)
{
    buffer_free(&transcript->text);
    buffer_free(&transcript->switches);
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

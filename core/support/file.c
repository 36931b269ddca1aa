#include "support/file.h"

#include "../../util/pages.h"
#include "support/error.h"

#include <errno.h>
#include <fcntl.h>
#include <sys/stat.h>
#include <unistd.h>

enum { CHUNK = 64 * 1024 };

/* Reads to the end, or until there are more than `most` bytes. Returns 0 or an errno value. */
static int read_all(int file, size_t expected, uint64_t most, struct buffer *bytes)
{
    /* One byte more than expected finds the end without growing the buffer again. */
    size_t room = expected + 1;
    while (bytes->size <= most) {
        size_t before = bytes->size;
        char *added = buffer_extend(bytes, room);
        if (!added) {
            return ENOMEM;
        }
        prefer_huge_pages(added, room);
        ssize_t count = read(file, added, room);
        size_t got = count > 0 ? (size_t)count : 0;
        buffer_truncate(bytes, before + got);
        if (count == 0 || (count < 0 && errno != EINTR)) {
            return count == 0 ? 0 : errno;
        }
        room = got < room ? room - got : CHUNK;
    }
    return 0;
}

bool file_read(const char *path, voc_limit limit, uint64_t most, struct buffer *bytes,
               voc_error *error)
{
    int file = open(path, O_RDONLY | O_CLOEXEC);
    if (file < 0) {
        return error_io(error, path, errno);
    }
    buffer_truncate(bytes, 0);
    bytes->failed = false;

    struct stat status;
    bool is_sized = fstat(file, &status) == 0 && S_ISREG(status.st_mode);
    uint64_t expected = is_sized ? (uint64_t)status.st_size : 0;
    int number = expected <= most ? read_all(file, (size_t)expected, most, bytes) : 0;
    close(file);

    if (number != 0) {
        return error_io(error, path, number);
    }
    if (expected > most || bytes->size > most) {
        error_limit(error, limit, most);
        return error_place(error, path, "");
    }
    return true;
}

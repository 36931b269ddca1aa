/*
 * Usage: kept FILE COUNT
 * Reads the file's text into that many documents and keeps them all. Prints the bytes that one
 * takes, without its text: those that malloc gave out, and those that are resident.
 */
#include <malloc.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>
#include <vocable/vocable.h>

static void *need(const void *pointer, const char *what)
{
    if (!pointer) {
        (void)fprintf(stderr, "failed: %s\n", what);
        exit(2);
    }
    return (void *)pointer;
}

static char *read_file(const char *path)
{
    FILE *file = need(fopen(path, "rb"), path);
    char *text = NULL;
    size_t capacity = 0;
    ssize_t length = getdelim(&text, &capacity, '\0', file);
    (void)fclose(file);
    return need(length > 0 ? text : NULL, path);
}

static double allocated_bytes(void)
{
    struct mallinfo2 heap = mallinfo2();
    return (double)(heap.uordblks + heap.hblkhd);
}

/* The second number of statm counts the resident pages. */
static double resident_bytes(void)
{
    char *text = read_file("/proc/self/statm");
    double pages = strtod(need(strchr(text, ' '), "statm"), NULL);
    free(text);
    return pages * (double)sysconf(_SC_PAGESIZE);
}

int main(int count, char **arguments)
{
    if (count != 3) {
        (void)fputs("usage: kept FILE COUNT\n", stderr);
        return 2;
    }
    char *text = read_file(arguments[1]);
    long documents = strtol(arguments[2], NULL, 10);
    double resident = resident_bytes();
    double allocated = allocated_bytes();
    for (long i = 0; i < documents; i++) {
        voc_error error;
        voc_document *document = need(voc_document_new(&error), error.message);
        need(voc_document_read(document, text, strlen(text), 0, &error), error.message);
    }
    allocated = allocated_bytes() - allocated;
    resident = resident_bytes() - resident;
    printf("{\"allocated\": %f, \"resident\": %f}\n", allocated / (double)documents,
           resident / (double)documents);
    free(text);
    return 0;
}

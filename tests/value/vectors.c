/* The vector reader and the portable one agree, and neither reads outside the text. */
#include "value/suite.h"
#include "value/twins.h"

#include <sys/mman.h>

enum { ROOM = 1 << 16, TEXTS = 6000 };

struct writer {
    uint64_t seed;
    char text[ROOM];
    size_t size;
};

static void put(struct writer *writer, const char *text)
{
    if (writer->size + strlen(text) <= ROOM) {
        memcpy(writer->text + writer->size, text, strlen(text));
        writer->size += strlen(text);
    }
}

static void put_run(struct writer *writer, const char *text, size_t bound)
{
    for (size_t left = random_below(&writer->seed, bound); left > 0; left--) {
        put(writer, text);
    }
}

#define PUT_ONE_OF(writer, ...)                                                                    \
    put(writer, ((const char *[]){__VA_ARGS__})[random_below(                                      \
                    &(writer)->seed, sizeof((const char *[]){__VA_ARGS__}) / sizeof(char *))])

/* Most are short, and some pass a whole window of the map. */
static void put_string(struct writer *writer)
{
    static const size_t bounds[] = {3, 3, 10, 10, 20, 20, 80, 2500};
    put(writer, "\"");
    put_run(writer, "x", bounds[random_below(&writer->seed, 1 + random_below(&writer->seed, 8))]);
    PUT_ONE_OF(writer, "", "", "", "y", "\\\"", "\\\\", "\\u00e9", "é", "😀", "\x7F");
    put_run(writer, "z", 4);
    put(writer, "\"");
}

static void put_blank(struct writer *writer)
{
    PUT_ONE_OF(writer, "", "", " ", "\n", "\r\n\t");
    put_run(writer, " ", writer->size > 0 && writer->text[writer->size - 1] == '\n' ? 30 : 1);
}

static void put_value(struct writer *writer, size_t depth)
{
    size_t kind = random_below(&writer->seed, depth < 4 ? 6 : 3);
    put_blank(writer);
    if (kind == 0) {
        put_string(writer);
    } else if (kind == 1) {
        PUT_ONE_OF(writer, "true", "false", "null", "0", "-7", "1e3");
    } else if (kind == 2) {
        PUT_ONE_OF(writer, "0.5", "-12.0", "987654321.9");
        put_run(writer, "09", 9);
        put_run(writer, "0", 3);
    } else {
        put(writer, kind == 3 ? "[" : "{");
        for (size_t left = random_below(&writer->seed, 6); left > 0; left--) {
            if (kind != 3) {
                put_string(writer);
                put(writer, ":");
            }
            put_value(writer, depth + 1);
            put(writer, left > 1 ? "," : "");
        }
        put(writer, kind == 3 ? "]" : "}");
    }
    put_blank(writer);
}

static void damage(struct writer *writer)
{
    static const char bytes[] = "\"\\\0\n\x1F\x80\xC3\xFF,:/ e.-}]";
    size_t at = random_below(&writer->seed, writer->size);
    if (random_below(&writer->seed, 2) == 0) {
        writer->size = at;
    } else {
        writer->text[at] = bytes[random_below(&writer->seed, sizeof bytes - 1)];
    }
}

START_TEST(both_readers_agree_between_guard_pages)
{
    static struct writer writer = {.seed = 1};
    char *pages = mmap(NULL, 3 * (size_t)ROOM, PROT_NONE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
    char *room = pages + ROOM;
    ck_assert(pages != MAP_FAILED && mprotect(room, ROOM, PROT_READ | PROT_WRITE) == 0);
    voc_document *const documents[] = {voc_document_new(&error), voc_document_new(&error)};
    size_t well_formed = 0;
    for (size_t i = 0; i < TEXTS; i++) {
        writer.size = 0;
        put_value(&writer, 0);
        if (i % 2 == 1) {
            damage(&writer);
        }
        char *text = memcpy(i % 8 < 6 ? room + ROOM - writer.size : room, writer.text, writer.size);
        const voc_value *value = NULL;
        unsigned flags = (unsigned)random_below(&writer.seed, 4);
        ck_assert_msg(readers_agree(documents, text, writer.size, flags, &value), "text %zu", i);
        well_formed += value != NULL;
    }
    ck_assert(well_formed > TEXTS / 4 && well_formed < TEXTS * 3 / 4);
    voc_document_free(documents[0]);
    voc_document_free(documents[1]);
    munmap(pages, 3 * (size_t)ROOM);
}
END_TEST

void add_vector_tests(TCase *tests)
{
    tcase_add_test(tests, both_readers_agree_between_guard_pages);
}

/*
 * Time zones, from files in the format of RFC 8536: a list of the times at which the offset has
 * changed, and then a rule for the years after the last. The C library can read them only for the
 * whole process, by the variable TZ, which a library that runs on many threads must leave alone.
 */
#include "calendar.h"
#include "scanner.h"

#include <errno.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/stat.h>

enum { HEADER_SIZE = 44, TYPE_SIZE = 6, LARGEST_FILE = 1 << 18, LONGEST_NAME = 100, HOUR = 3600 };

/* When in each year the clocks change, by the time that they show until then. */
struct change {
    char form; /* 'M' for a weekday of a month, 'J' for a day that ignores leap days, or NUL */
    int month;
    int week; /* from 1; 5 is the last */
    int day;
    int64_t second;
};

struct cel_zone {
    size_t count;
    const uint8_t *times;   /* of eight bytes each */
    const uint8_t *indexes; /* of the type that each leads to */
    const uint8_t *types;
    bool has_rule;
    bool has_summer;
    int64_t offsets[2];       /* in winter, and in summer */
    struct change changes[2]; /* out of each of those */
};

/* A signed number, with the most significant byte first. */
static int64_t read_integer(const uint8_t *bytes, size_t size)
{
    int64_t integer = bytes[0] < 128 ? bytes[0] : bytes[0] - 256;
    for (size_t i = 1; i < size; i++) {
        integer = 256 * integer + bytes[i];
    }
    return integer;
}

/* --- The rule, such as "CET-1CEST,M3.5.0,M10.5.0/3" --- */

static void scan_abbreviation(struct scanner *scanner)
{
    const char *stops = scan_one_of(scanner, "<") ? ">" : "+-,0123456789\n";
    while (scanner->at < scanner->end && !strchr(stops, *scanner->at)) {
        scanner->at++;
    }
    scan_one_of(scanner, ">");
}

static int64_t scan_time(struct scanner *scanner)
{
    int64_t sign = scan_one_of(scanner, "+-") == '-' ? -1 : 1;
    int64_t seconds = (int64_t)HOUR * scan_number(scanner, 1, 3, 0, 167);
    for (int64_t unit = 60; unit > 0 && scan_one_of(scanner, ":"); unit /= 60) {
        seconds += unit * scan_number(scanner, 1, 2, 0, 59);
    }
    return sign * seconds;
}

static struct change scan_change(struct scanner *scanner)
{
    scan_expect(scanner, ",");
    struct change change = {.form = scan_one_of(scanner, "MJ")};
    if (change.form == 'M') {
        change.month = scan_number(scanner, 1, 2, 1, 12);
        scan_expect(scanner, ".");
        change.week = scan_number(scanner, 1, 1, 1, 5);
        scan_expect(scanner, ".");
    }
    change.day = scan_number(scanner, 1, 3, 0, change.form == 'M' ? 6 : 365);
    change.second = scan_one_of(scanner, "/") ? scan_time(scanner) : 2 * (int64_t)HOUR;
    return change;
}

/* It stands between two newlines, and its offsets count westwards. */
static bool read_rule(struct cel_zone *zone, struct scanner scanner)
{
    scan_expect(&scanner, "\n");
    zone->has_rule = !scan_one_of(&scanner, "\n");
    if (zone->has_rule) {
        scan_abbreviation(&scanner);
        zone->offsets[0] = -scan_time(&scanner);
        zone->has_summer = !scan_one_of(&scanner, "\n");
    }
    if (zone->has_summer) {
        scan_abbreviation(&scanner);
        bool is_usual = scanner.at < scanner.end && *scanner.at == ',';
        zone->offsets[1] = is_usual ? zone->offsets[0] + HOUR : -scan_time(&scanner);
        zone->changes[0] = scan_change(&scanner);
        zone->changes[1] = scan_change(&scanner);
    }
    return !scanner.has_failed;
}

static int64_t day_of_change(const struct change *change, int year)
{
    if (change->form != 'M') {
        bool passes_leap_day = change->day > 59 && cel_month_length(year, 2) == 29;
        return cel_days_of((struct cel_date){year, 1, 1}) + change->day +
               (change->form == 'J' ? passes_leap_day - 1 : 0);
    }
    int64_t first = cel_days_of((struct cel_date){year, change->month, 1});
    int day = (change->day - cel_weekday(first) + 7) % 7 + 7 * (change->week - 1);
    return first + (day < cel_month_length(year, change->month) ? day : day - 7);
}

static int64_t offset_by_rule(const struct cel_zone *zone, int64_t seconds)
{
    int year = cel_date_of(cel_day_at(seconds)).year;
    int64_t times[2] = {0, 0};
    for (size_t i = 0; zone->has_summer && i < 2; i++) {
        times[i] = day_of_change(&zone->changes[i], year) * SECONDS_PER_DAY +
                   zone->changes[i].second - zone->offsets[i];
    }
    /* In the south, summer goes on over the new year. */
    bool is_summer = times[0] <= times[1] ? seconds >= times[0] && seconds < times[1]
                                          : seconds >= times[0] || seconds < times[1];
    return zone->offsets[is_summer];
}

int64_t cel_zone_offset(const struct cel_zone *zone, int64_t seconds)
{
    size_t passed = 0;
    for (size_t high = zone->count; passed < high;) {
        size_t middle = (passed + high) / 2;
        if (read_integer(zone->times + 8 * middle, 8) <= seconds) {
            passed = middle + 1;
        } else {
            high = middle;
        }
    }
    if (passed == zone->count && zone->has_rule) {
        return offset_by_rule(zone, seconds);
    }
    return read_integer(
        zone->types + (size_t)TYPE_SIZE * (passed > 0 ? zone->indexes[passed - 1] : 0), 4);
}

/* --- The file --- */

/* The counts in a header. */
enum { UT_FLAGS, STANDARD_FLAGS, LEAP_SECONDS, TIMES, TYPES, CHARACTERS, COUNT_COUNT };

/* The size of a header and its data, in which a time has so many bytes; or 0 if it is malformed. */
static size_t measure_block(const uint8_t *bytes, size_t size, size_t time_size, size_t *counts)
{
    const size_t sizes[COUNT_COUNT] = {1, 1, time_size + 4, time_size + 1, TYPE_SIZE, 1};
    size_t total = HEADER_SIZE;
    if (size < HEADER_SIZE || memcmp(bytes, "TZif", 4) != 0 || bytes[4] < '2') {
        return 0;
    }
    for (size_t i = 0; i < COUNT_COUNT; i++) {
        int64_t count = read_integer(bytes + HEADER_SIZE - 4 * (COUNT_COUNT - i), 4);
        counts[i] = count >= 0 && count < LARGEST_FILE ? (size_t)count : LARGEST_FILE;
        total += counts[i] * sizes[i];
    }
    return total <= size ? total : 0;
}

/* The first block is for old readers, and has times of four bytes. */
static bool read_blocks(struct cel_zone *zone, const uint8_t *bytes, size_t size)
{
    size_t counts[COUNT_COUNT];
    size_t first = measure_block(bytes, size, 4, counts);
    size_t second = first > 0 ? measure_block(bytes + first, size - first, 8, counts) : 0;
    if (second == 0) {
        return false;
    }
    zone->count = counts[TIMES];
    zone->times = bytes + first + HEADER_SIZE;
    zone->indexes = zone->times + 8 * zone->count;
    zone->types = zone->indexes + zone->count;
    bool is_sound = counts[TYPES] > 0;
    for (size_t i = 0; i < zone->count; i++) {
        is_sound &= zone->indexes[i] < counts[TYPES];
    }
    for (size_t i = 0; i < counts[TYPES]; i++) {
        is_sound &= llabs(read_integer(zone->types + TYPE_SIZE * i, 4)) < 2 * SECONDS_PER_DAY;
    }
    const char *text = (const char *)bytes;
    return is_sound && read_rule(zone, (struct scanner){text + first + second, text + size, false});
}

/* With no dots, a name cannot lead out of the folder. */
static FILE *open_zone(const struct cel_value *name)
{
    static const char allowed[] =
        "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789/_+-";
    const char *folder = secure_getenv("TZDIR");
    char path[4096];
    bool is_fit = name->size <= LONGEST_NAME;
    for (size_t i = 0; is_fit && i < name->size; i++) {
        is_fit = memchr(allowed, name->as.text[i], sizeof allowed - 1);
    }
    errno = ENOENT;
    return is_fit && snprintf(path, sizeof path, "%s/%.*s",
                              folder && *folder ? folder : "/usr/share/zoneinfo", (int)name->size,
                              name->as.text) < (int)sizeof path
               ? fopen(path, "rbe")
               : NULL;
}

const struct cel_zone *cel_read_zone(struct cel_compiler *compiler, const struct cel_value *name)
{
    FILE *file = open_zone(name);
    if (!file) {
        /* Asking for too much is the way for a parser to say that memory has run out. */
        return errno == ENOMEM ? cel_keep(compiler, SIZE_MAX, 2) : NULL;
    }
    struct stat status;
    bool is_fit = fstat(fileno(file), &status) == 0 && S_ISREG(status.st_mode) &&
                  status.st_size < LARGEST_FILE;
    size_t size = is_fit ? (size_t)status.st_size : 0;
    struct cel_zone *zone = cel_keep(compiler, 1, sizeof *zone + size);
    bool is_read = zone && fread(zone + 1, 1, size, file) == size;
    (void)fclose(file);
    return is_read && read_blocks(zone, (const uint8_t *)(zone + 1), size) ? zone : NULL;
}

/* Timestamps and durations: reading them, and taking them apart. */
#include "calendar.h"
#include "scanner.h"

static struct scanner scanner_on(const struct cel_call *call, size_t argument)
{
    const struct cel_value *string = &call->arguments[argument];
    call->machine->steps += string->size;
    return (struct scanner){string->as.text, string->as.text + string->size, false};
}

static struct cel_value identity(const struct cel_call *call)
{
    return call->arguments[0];
}

static struct cel_value to_int(const struct cel_call *call)
{
    return cel_int(call->arguments[0].as.integer);
}

/* --- Timestamps --- */

/* The first second of a day such as "2026-01-31". */
static int64_t scan_date(struct scanner *scanner)
{
    struct cel_date date = {.year = scan_number(scanner, 4, 4, 0, 9999)};
    scan_expect(scanner, "-");
    date.month = scan_number(scanner, 2, 2, 1, 12);
    scan_expect(scanner, "-");
    date.day = scan_number(scanner, 2, 2, 1, cel_month_length(date.year, date.month));
    return cel_days_of(date) * SECONDS_PER_DAY;
}

/* "05:30", in seconds. */
static int64_t scan_hours_and_minutes(struct scanner *scanner, int fewest_digits)
{
    int64_t hours = scan_number(scanner, fewest_digits, 2, 0, 23);
    scan_expect(scanner, ":");
    return 60 * (60 * hours + scan_number(scanner, 2, 2, 0, 59));
}

static struct cel_value read_date(const struct cel_call *call)
{
    struct scanner scanner = scanner_on(call, 0);
    int64_t seconds = scan_date(&scanner);
    return scan_is_done(&scanner)
               ? cel_timestamp(call, seconds, 0)
               : cel_fail_call(call, "expected a date such as 2026-01-31, found @");
}

/* All that RFC 3339 allows. A leap second counts as the first of the next minute. */
static struct cel_value read_timestamp(const struct cel_call *call)
{
    struct scanner scanner = scanner_on(call, 0);
    int64_t seconds = scan_date(&scanner);
    scan_expect(&scanner, "Tt");
    seconds += scan_hours_and_minutes(&scanner, 2);
    scan_expect(&scanner, ":");
    seconds += scan_number(&scanner, 2, 2, 0, 60);
    int64_t nanos = 0;
    if (scan_one_of(&scanner, ".")) {
        scanner.has_failed |= !scan_is_digit(&scanner);
        for (int64_t unit = NANOS_PER_SECOND / 10; scan_is_digit(&scanner); unit /= 10) {
            nanos += unit * (*scanner.at++ - '0');
        }
    }
    char sign = scan_expect(&scanner, "Zz+-");
    if (sign == '+' || sign == '-') {
        seconds -= (sign == '+' ? 1 : -1) * scan_hours_and_minutes(&scanner, 2);
    }
    return scan_is_done(&scanner)
               ? cel_timestamp(call, seconds, nanos)
               : cel_fail_call(call, "expected a time such as 2026-01-31T09:30:00Z, found @");
}

static struct cel_value from_seconds(const struct cel_call *call)
{
    return cel_timestamp(call, call->arguments[0].as.integer, 0);
}

/* --- Durations --- */

/* The nanoseconds in one of the unit that comes next. */
static uint64_t scan_unit(struct scanner *scanner)
{
    static const struct {
        const char *name;
        uint64_t nanos;
    } units[] = {{"ns", 1},
                 {"us", 1000},
                 {"\xC2\xB5s", 1000}, /* the micro sign, and the Greek letter */
                 {"\xCE\xBCs", 1000},
                 {"ms", 1000000},
                 {"s", NANOS_PER_SECOND},
                 {"m", 60 * NANOS_PER_SECOND},
                 {"h", 3600 * NANOS_PER_SECOND}};
    for (size_t i = 0; i < sizeof units / sizeof *units; i++) {
        size_t size = strlen(units[i].name);
        if (size <= (size_t)(scanner->end - scanner->at) &&
            memcmp(scanner->at, units[i].name, size) == 0) {
            scanner->at += size;
            return units[i].nanos;
        }
    }
    scanner->has_failed = true;
    return 0;
}

/* A number and its unit, such as "1.5h". */
static uint64_t scan_amount(struct scanner *scanner)
{
    uint64_t whole = 0;
    bool has_digits = scan_is_digit(scanner);
    while (scan_is_digit(scanner)) {
        scanner->has_failed |= __builtin_mul_overflow(whole, 10U, &whole) ||
                               __builtin_add_overflow(whole, *scanner->at - '0', &whole);
        scanner->at++;
    }
    const char *fraction = scan_one_of(scanner, ".") ? scanner->at : NULL;
    while (scan_is_digit(scanner)) {
        has_digits = true;
        scanner->at++;
    }
    const char *digit = scanner->at;
    uint64_t unit = scan_unit(scanner);
    uint64_t part = 0;
    while (fraction && digit > fraction) {
        part = (part + unit * (uint64_t)(*--digit - '0')) / 10;
    }
    scanner->has_failed |= !has_digits || __builtin_mul_overflow(whole, unit, &whole) ||
                           __builtin_add_overflow(whole, part, &whole);
    return whole;
}

static struct cel_value read_duration(const struct cel_call *call)
{
    struct scanner scanner = scanner_on(call, 0);
    bool is_negative = scan_one_of(&scanner, "+-") == '-';
    uint64_t nanos = 0;
    if (scanner.end - scanner.at != 1 || !scan_one_of(&scanner, "0")) {
        do {
            uint64_t amount = scan_amount(&scanner);
            scanner.has_failed |= __builtin_add_overflow(nanos, amount, &nanos);
        } while (scanner.at < scanner.end && !scanner.has_failed);
    }
    if (scanner.has_failed || nanos > (uint64_t)INT64_MAX + is_negative) {
        return cel_fail_call(call,
                             "expected a duration such as 1h30m, of up to 292 years, found @");
    }
    return (struct cel_value){.kind = CEL_DURATION, .as.natural = is_negative ? 0 - nanos : nanos};
}

/* --- Their parts --- */

enum part {
    YEAR,
    MONTH,
    DAY_OF_YEAR,
    DATE,
    DAY_OF_MONTH,
    DAY_OF_WEEK,
    HOURS,
    MINUTES,
    SECONDS,
    MILLIS
};

/* "UTC", or an offset such as "-05:00". False if the text is neither. */
static bool read_offset(const struct cel_value *zone, int64_t *offset)
{
    struct scanner scanner = {zone->as.text, zone->as.text + zone->size, false};
    int64_t sign = scan_one_of(&scanner, "+-") == '-' ? -1 : 1;
    bool is_utc = cel_same_text(zone, "UTC", 3);
    *offset = is_utc ? 0 : sign * scan_hours_and_minutes(&scanner, 1);
    return is_utc || scan_is_done(&scanner);
}

/* Validating does no I/O, so the rules of a named zone are read now. */
static const void *prepare_zone(struct cel_compiler *compiler, const struct cel_node *call)
{
    const struct cel_node *name = call->children[1];
    int64_t offset = 0;
    if (name->form != FORM_CONSTANT || name->value.kind != CEL_STRING ||
        read_offset(&name->value, &offset)) {
        return NULL;
    }
    const struct cel_zone *zone = cel_read_zone(compiler, &name->value);
    return zone ? zone
                : cel_refuse(compiler, name->start,
                             "the system's tzdata has no such time zone; expected one such as "
                             "\"Europe/Paris\" or \"-05:00\"");
}

static struct cel_value part_of_time(const struct cel_call *call)
{
    const struct cel_value *time = call->arguments;
    int64_t offset = call->prepared ? cel_zone_offset(call->prepared, time->as.integer) : 0;
    if (call->count > 1 && !call->prepared && !read_offset(&call->arguments[1], &offset)) {
        return cel_fail(
            call->machine,
            "expected an offset such as -05:00, found @; a zone's name must be a literal",
            &call->arguments[1], 1);
    }
    int64_t days = cel_day_at(time->as.integer + offset);
    int64_t second = time->as.integer + offset - days * SECONDS_PER_DAY;
    const struct cel_date date = cel_date_of(days);
    const int64_t parts[] = {
        [YEAR] = date.year,
        [MONTH] = date.month - 1,
        [DAY_OF_YEAR] = days - cel_days_of((struct cel_date){date.year, 1, 1}),
        [DATE] = date.day,
        [DAY_OF_MONTH] = date.day - 1,
        [DAY_OF_WEEK] = cel_weekday(days),
        [HOURS] = second / 3600,
        [MINUTES] = second / 60 % 60,
        [SECONDS] = second % 60,
        [MILLIS] = time->nanos / 1000000,
    };
    call->machine->steps += 16;
    return cel_int(parts[call->variant]);
}

/* The whole duration, in a unit of so many milliseconds. */
static struct cel_value duration_in(const struct cel_call *call)
{
    return cel_int(call->arguments[0].as.integer / 1000000 / call->variant);
}

#define PART(name, part)                                                                           \
    {name, METHOD, {IS_TIMESTAMP}, IS_INT, part_of_time, part, NULL},                              \
    {                                                                                              \
        name, METHOD, {IS_TIMESTAMP, IS_STRING}, IS_INT, part_of_time, part, prepare_zone          \
    }

const struct cel_function cel_times[] = {
    {"timestamp", GLOBAL, {IS_STRING}, IS_TIMESTAMP, read_timestamp, 0, NULL},
    {"timestamp", GLOBAL, {IS_INT}, IS_TIMESTAMP, from_seconds, 0, NULL},
    {"timestamp", GLOBAL, {IS_TIMESTAMP}, IS_TIMESTAMP, identity, 0, NULL},
    {"date", GLOBAL, {IS_STRING}, IS_TIMESTAMP, read_date, 0, NULL},
    {"duration", GLOBAL, {IS_STRING}, IS_DURATION, read_duration, 0, NULL},
    {"duration", GLOBAL, {IS_DURATION}, IS_DURATION, identity, 0, NULL},
    {"int", GLOBAL, {IS_TIMESTAMP | IS_DURATION}, IS_INT, to_int, 0, NULL},
    PART("getFullYear", YEAR),
    PART("getMonth", MONTH),
    PART("getDayOfYear", DAY_OF_YEAR),
    PART("getDate", DATE),
    PART("getDayOfMonth", DAY_OF_MONTH),
    PART("getDayOfWeek", DAY_OF_WEEK),
    PART("getHours", HOURS),
    PART("getMinutes", MINUTES),
    PART("getSeconds", SECONDS),
    PART("getMilliseconds", MILLIS),
    {"getHours", METHOD, {IS_DURATION}, IS_INT, duration_in, 3600000, NULL},
    {"getMinutes", METHOD, {IS_DURATION}, IS_INT, duration_in, 60000, NULL},
    {"getSeconds", METHOD, {IS_DURATION}, IS_INT, duration_in, 1000, NULL},
    {"getMilliseconds", METHOD, {IS_DURATION}, IS_INT, duration_in, 1, NULL},
    {0},
};

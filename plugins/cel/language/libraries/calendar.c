#include "calendar.h"

/* The days from 0000-01-01 to 1970-01-01. */
enum { DAYS_TO_1970 = 719528, DAYS_PER_400_YEARS = 146097 };

int cel_month_length(int year, int month)
{
    static const int lengths[] = {31, 28, 31, 30, 31, 30, 31, 31, 30, 31, 30, 31};
    bool is_leap = year % 4 == 0 && (year % 100 != 0 || year % 400 == 0);
    return lengths[month - 1] + (month == 2 && is_leap);
}

int64_t cel_days_of(struct cel_date date)
{
    static const int before[] = {0, 31, 59, 90, 120, 151, 181, 212, 243, 273, 304, 334};
    /* The leap days so far: one for each of the years from 0 up to this, which is left out. */
    int years = date.year + (date.month > 2);
    int leap_days = (years + 3) / 4 - (years + 99) / 100 + (years + 399) / 400;
    return 365 * date.year + leap_days + before[date.month - 1] + date.day - 1 - DAYS_TO_1970;
}

struct cel_date cel_date_of(int64_t days)
{
    /* The average length of a year gives one that is at most a year out. */
    struct cel_date date = {(int)((days + DAYS_TO_1970) * 400 / DAYS_PER_400_YEARS) + 1, 1, 1};
    while (cel_days_of(date) > days) {
        date.year--;
    }
    int left = (int)(days - cel_days_of(date));
    for (; left >= cel_month_length(date.year, date.month); date.month++) {
        left -= cel_month_length(date.year, date.month);
    }
    date.day += left;
    return date;
}

struct cel_value cel_timestamp(const struct cel_call *call, int64_t seconds, int64_t nanos)
{
    int64_t carry = nanos / NANOS_PER_SECOND - (nanos % NANOS_PER_SECOND < 0);
    if (seconds < FIRST_SECOND - carry || seconds > LAST_SECOND - carry) {
        return cel_fail_call(call, "a timestamp must lie in the years 1 to 9999");
    }
    return (struct cel_value){.kind = CEL_TIMESTAMP,
                              .nanos = (int32_t)(nanos - carry * NANOS_PER_SECOND),
                              .as.integer = seconds + carry};
}

void cel_write_timestamp(struct cel_writer *writer, const struct cel_value *time)
{
    int64_t days = cel_day_at(time->as.integer);
    int second = (int)(time->as.integer - days * SECONDS_PER_DAY);
    const struct cel_date date = cel_date_of(days);
    cel_write_short(writer, "%04d-%02d-%02dT%02d:%02d:%02d", date.year, date.month, date.day,
                    second / 3600, second / 60 % 60, second % 60);
    int fraction = time->nanos;
    int places = 9;
    for (; fraction > 0 && fraction % 10 == 0; places--) {
        fraction /= 10;
    }
    if (fraction > 0) {
        cel_write_short(writer, ".%0*d", places, fraction);
    }
    cel_write_text(writer, "Z");
}

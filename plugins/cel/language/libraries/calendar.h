/* The Gregorian calendar, from the year 1 to 9999, and time zones. Times count from 1970 in UTC. */
#ifndef CEL_CALENDAR_H
#define CEL_CALENDAR_H

#include "../function.h"

#define NANOS_PER_SECOND INT64_C(1000000000)
#define SECONDS_PER_DAY INT64_C(86400)
#define FIRST_SECOND INT64_C(-62135596800)
#define LAST_SECOND INT64_C(253402300799)

struct cel_date {
    int year;
    int month; /* from 1, as the day is */
    int day;
};

/* --- calendar.c --- */

int cel_month_length(int year, int month);

/* Days since 1970-01-01, and back. The years from 0 to 10000 are safe. */
int64_t cel_days_of(struct cel_date date);
struct cel_date cel_date_of(int64_t days);

/* The day that a second is in. */
static inline int64_t cel_day_at(int64_t seconds)
{
    return seconds / SECONDS_PER_DAY - (seconds % SECONDS_PER_DAY < 0);
}

/* From 0 for Sunday. */
static inline int cel_weekday(int64_t days)
{
    return (int)((days % 7 + 7 + 4) % 7);
}

/* The nanoseconds may be negative, or more than a second. Out of range, the call fails. */
struct cel_value cel_timestamp(const struct cel_call *call, int64_t seconds, int64_t nanos);

/* As RFC 3339 has it, in UTC. */
void cel_write_timestamp(struct cel_writer *writer, const struct cel_value *time);

/* --- zones.c --- */

struct cel_zone;

/* Reads a zone such as "Europe/Paris" from the system's tzdata. NULL if there is none. */
const struct cel_zone *cel_read_zone(struct cel_compiler *compiler, const struct cel_value *name);

/* The seconds by which its clocks are ahead of UTC at that time. */
int64_t cel_zone_offset(const struct cel_zone *zone, int64_t seconds);

#endif

/* Dates, times and durations: RFC 3339, section 5.6 and appendix A. */
#include "formats.h"

enum { MINUTES_PER_DAY = 24 * 60 };

/* Takes exactly `count` digits, whose value is at most `highest`. */
static bool take_field(struct text *text, size_t count, int highest, int *value)
{
    *value = 0;
    for (; count > 0 && is_digit(peek(text)); count--) {
        *value = *value * 10 + (*text->at++ - '0');
    }
    return count == 0 && *value <= highest;
}

static int days_in_month(int year, int month)
{
    static const int days[] = {31, 28, 31, 30, 31, 30, 31, 31, 30, 31, 30, 31};
    bool is_leap = year % 4 == 0 && (year % 100 != 0 || year % 400 == 0);
    return days[month - 1] + (month == 2 && is_leap);
}

static bool take_date(struct text *text)
{
    int year;
    int month;
    int day;
    if (!take_field(text, 4, 9999, &year) || !take(text, "-")) {
        return false;
    }
    if (!take_field(text, 2, 12, &month) || month == 0 || !take(text, "-")) {
        return false;
    }
    return take_field(text, 2, days_in_month(year, month), &day) && day > 0;
}

/* Takes "hh:mm", as minutes. */
static bool take_clock(struct text *text, int *minutes)
{
    int hour;
    if (!take_field(text, 2, 23, &hour) || !take(text, ":") || !take_field(text, 2, 59, minutes)) {
        return false;
    }
    *minutes += hour * 60;
    return true;
}

static bool take_offset(struct text *text, int *minutes)
{
    *minutes = 0;
    if (take(text, "z")) {
        return true;
    }
    int sign = peek(text) == '-' ? -1 : 1;
    bool found = take_one_of(text, "+-") && take_clock(text, minutes);
    *minutes *= sign;
    return found;
}

bool is_date(struct text text)
{
    return take_date(&text) && is_empty(text);
}

bool is_time(struct text text)
{
    int minutes;
    int second;
    int offset;
    if (!take_clock(&text, &minutes) || !take(&text, ":") || !take_field(&text, 2, 60, &second)) {
        return false;
    }
    if (take(&text, ".") && take_while(&text, is_digit) == 0) {
        return false;
    }
    if (!take_offset(&text, &offset) || !is_empty(text)) {
        return false;
    }
    /* A leap second ends a day of UTC. */
    return second < 60 || (minutes - offset + 1) % MINUTES_PER_DAY == 0;
}

/* hh:mm:ss. With no offset, any minute may be the one that has a leap second. */
bool is_draft3_time(struct text text)
{
    int minutes;
    int second;
    return take_clock(&text, &minutes) && take(&text, ":") && take_field(&text, 2, 60, &second) &&
           is_empty(text);
}

bool is_date_time(struct text text)
{
    return take_date(&text) && take(&text, "t") && is_time(text);
}

/* Takes at least one number with its unit. The units must follow each other with no gap. */
static bool take_amounts(struct text *text, const char *units)
{
    const char *last = NULL;
    while (take_while(text, is_digit) > 0) {
        int letter = lower_case(peek(text));
        const char *unit = letter > 0 ? strchr(units, letter) : NULL;
        if (!unit || (last && unit != last + 1)) {
            return false;
        }
        text->at++;
        last = unit;
    }
    return last;
}

bool is_duration(struct text text)
{
    if (!take(&text, "p")) {
        return false;
    }
    struct text weeks = text;
    if (take_amounts(&weeks, "w")) {
        return is_empty(weeks);
    }
    if (lower_case(peek(&text)) != 't' && !take_amounts(&text, "ymd")) {
        return false;
    }
    if (take(&text, "t") && !take_amounts(&text, "hms")) {
        return false;
    }
    return is_empty(text);
}

/* Reading dates and times, for after.c. */
#ifndef _GNU_SOURCE
#define _GNU_SOURCE /* for strptime() and timegm() */
#endif

#include <math.h>
#include <time.h>
#include <vocable/value.h>

/* The seconds since 1970 of "2027-01-31" or "2027-01-31T09:30:00.5+01:00"; otherwise NaN. */
static inline long double instant_of(const voc_value *value)
{
    char text[64];
    struct tm time = {0};
    voc_print(value, text, sizeof text); /* as JSON, and so in quotes */
    const char *rest = strptime(text, "\"%Y-%m-%d", &time);
    if (rest && *rest == '"') {
        return (long double)timegm(&time);
    }
    rest = rest && *rest ? strptime(rest + 1, "%H:%M:%S", &time) : NULL;
    long double fraction = 0;
    if (rest && *rest == '.') {
        long double unit = 1;
        while (*++rest >= '0' && *rest <= '9') {
            unit /= 10;
            fraction += (*rest - '0') * unit;
        }
    }
    rest = rest ? strptime(*rest == 'z' ? "Z\"" : rest, "%z\"", &time) : NULL;
    long ahead = time.tm_gmtoff; /* timegm() ignores it, and clears it */
    return rest ? (long double)(timegm(&time) - ahead) + fraction : NAN;
}

/* The functions on strings, with those of the strings extension. Indexes count code points. */
#include "../function.h"
#include "../utf8.h"

#define OUT_OF_RANGE "an index is out of range"

static struct cel_value slice(const struct cel_value *string, size_t start, size_t end)
{
    return cel_string(string->as.text + start, end - start);
}

static size_t next_of(const struct cel_value *string, size_t at)
{
    return cel_next_character(string->as.text, string->size, at);
}

/* The offset of the first match from `from` on, or VOC_NOT_FOUND. */
static size_t search(const struct cel_call *call, size_t from)
{
    const struct cel_value *string = &call->arguments[0];
    const struct cel_value *part = &call->arguments[1];
    const char *found =
        memmem(string->as.text + from, string->size - from, part->as.text, part->size);
    size_t end = found ? (size_t)(found - string->as.text) : string->size;
    return cel_spend_on_text(call->machine, end - from + part->size) && found ? end : VOC_NOT_FOUND;
}

/* The offset of the character that an argument indexes, which may be the end; or VOC_NOT_FOUND. */
static size_t offset_of(const struct cel_call *call, size_t argument)
{
    const struct cel_value *string = call->arguments;
    int64_t left = call->arguments[argument].as.integer;
    size_t at = 0;
    for (; left > 0 && at < string->size; left--) {
        at = next_of(string, at);
    }
    call->machine->steps += at / 2;
    return left == 0 ? at : VOC_NOT_FOUND;
}

static struct cel_value contains(const struct cel_call *call)
{
    return cel_bool(search(call, 0) != VOC_NOT_FOUND);
}

enum { AT_START, AT_END };

static struct cel_value has_affix(const struct cel_call *call)
{
    const struct cel_value *string = &call->arguments[0];
    const struct cel_value *affix = &call->arguments[1];
    call->machine->steps += affix->size / 32;
    return cel_bool(
        affix->size <= string->size &&
        memcmp(string->as.text + (call->variant == AT_END ? string->size - affix->size : 0),
               affix->as.text, affix->size) == 0);
}

static struct cel_value character_at(const struct cel_call *call)
{
    const struct cel_value *string = call->arguments;
    size_t at = offset_of(call, 1);
    return at == VOC_NOT_FOUND ? cel_fail_call(call, OUT_OF_RANGE)
                               : slice(string, at, at < string->size ? next_of(string, at) : at);
}

static struct cel_value substring(const struct cel_call *call)
{
    size_t start = offset_of(call, 1);
    size_t end = call->count > 2 ? offset_of(call, 2) : call->arguments[0].size;
    return end == VOC_NOT_FOUND || start > end ? cel_fail_call(call, OUT_OF_RANGE)
                                               : slice(call->arguments, start, end);
}

static struct cel_value index_of(const struct cel_call *call)
{
    const struct cel_value *string = call->arguments;
    bool is_last = call->variant == AT_END;
    size_t bound = call->count > 2 ? offset_of(call, 2) : is_last ? string->size : 0;
    if (bound == VOC_NOT_FOUND) {
        return cel_fail_call(call, OUT_OF_RANGE);
    }
    size_t found = VOC_NOT_FOUND;
    if (!is_last || call->arguments[1].size == 0) {
        found = search(call, bound);
    } else {
        for (size_t at = search(call, 0); at <= bound; at = search(call, at + 1)) {
            found = at;
        }
    }
    return cel_int(found == VOC_NOT_FOUND ? -1
                                          : (int64_t)cel_count_characters(string->as.text, found));
}

/* The variant is the first of the 26 letters that change. */
static struct cel_value change_case(const struct cel_call *call)
{
    const struct cel_value *string = call->arguments;
    char *text = cel_allocate(call->machine, string->size, 1);
    for (size_t i = 0; text && i < string->size; i++) {
        char byte = string->as.text[i];
        text[i] = (char)(byte >= call->variant && byte < call->variant + 26 ? byte ^ 0x20 : byte);
    }
    return text ? cel_string(text, string->size) : cel_stopped();
}

static struct cel_value reverse(const struct cel_call *call)
{
    const struct cel_value *string = call->arguments;
    char *text = cel_allocate(call->machine, string->size, 1);
    for (size_t at = 0, next = 0; text && at < string->size; at = next) {
        next = next_of(string, at);
        memcpy(text + string->size - next, string->as.text + at, next - at);
    }
    return text ? cel_string(text, string->size) : cel_stopped();
}

/* Unicode's White_Space. */
static bool is_space(uint32_t point)
{
    return (point >= 0x9 && point <= 0xD) || point == 0x20 || point == 0x85 || point == 0xA0 ||
           point == 0x1680 || (point >= 0x2000 && point <= 0x200A) || point == 0x2028 ||
           point == 0x2029 || point == 0x202F || point == 0x205F || point == 0x3000;
}

static struct cel_value trim(const struct cel_call *call)
{
    const struct cel_value *string = call->arguments;
    size_t start = 0;
    size_t end = 0;
    call->machine->steps += string->size / 2;
    for (size_t at = 0, next = 0; at < string->size; at = next) {
        next = next_of(string, at);
        if (!is_space(cel_code_point(string->as.text + at, next - at))) {
            start = end == 0 ? at : start;
            end = next;
        }
    }
    return slice(string, start, end);
}

/* How many times something may be done: the last argument, if it is there and not negative. */
static uint64_t most_of(const struct cel_call *call)
{
    const struct cel_value *last = &call->arguments[call->count - 1];
    return last->kind == CEL_INT && last->as.integer >= 0 ? last->as.natural : UINT64_MAX;
}

/* The empty string is found before each character, and at the end. */
static struct cel_value replace(const struct cel_call *call)
{
    const struct cel_value *string = &call->arguments[0];
    const struct cel_value *new = &call->arguments[2];
    struct cel_writer writer = {.machine = call->machine};
    size_t done = 0;
    size_t from = 0;
    for (uint64_t left = most_of(call); left > 0 && from <= string->size; left--) {
        size_t at = search(call, from);
        if (at == VOC_NOT_FOUND) {
            break;
        }
        cel_write(&writer, string->as.text + done, at - done);
        cel_write(&writer, new->as.text, new->size);
        done = at + call->arguments[1].size;
        from = done > at ? done : next_of(string, at);
    }
    cel_write(&writer, string->as.text + done, string->size - done);
    return cel_written(&writer);
}

/* Returns how many parts there are, and stores them unless `parts` is NULL. */
static size_t cut(const struct cel_call *call, struct cel_value *parts)
{
    const struct cel_value *string = &call->arguments[0];
    size_t separator = call->arguments[1].size;
    uint64_t most = most_of(call);
    size_t count = 0;
    for (size_t start = 0; count < most && start < string->size + (separator > 0); count++) {
        size_t end = separator > 0 ? search(call, start) : next_of(string, start);
        end = end == VOC_NOT_FOUND || count + 1 == most ? string->size : end;
        if (parts) {
            parts[count] = slice(string, start, end);
        }
        start = end + separator;
    }
    return count;
}

static struct cel_value split(const struct cel_call *call)
{
    struct cel_value *parts = cel_allocate(call->machine, cut(call, NULL), sizeof *parts);
    return parts ? cel_container(CEL_LIST, parts, cut(call, parts)) : cel_stopped();
}

static struct cel_value join(const struct cel_call *call)
{
    struct cel_writer writer = {.machine = call->machine};
    for (size_t i = 0; i < call->arguments[0].size && cel_spend(call->machine, 2); i++) {
        const struct cel_value item = cel_item_at(call->machine, call->arguments, i);
        if (item.kind != CEL_STRING) {
            return cel_fail(call->machine, "expected a string, found @", &item, 1);
        }
        if (i > 0 && call->count > 1) {
            cel_write(&writer, call->arguments[1].as.text, call->arguments[1].size);
        }
        cel_write(&writer, item.as.text, item.size);
    }
    return cel_written(&writer);
}

static struct cel_value quote(const struct cel_call *call)
{
    static const char special[] = "\a\b\f\n\r\t\v\\\"";
    const struct cel_value *string = call->arguments;
    struct cel_writer writer = {.machine = call->machine};
    cel_write_text(&writer, "\"");
    for (size_t i = 0; i < string->size; i++) {
        const char *found = memchr(special, string->as.text[i], sizeof special - 1);
        cel_write_text(&writer, found ? "\\" : "");
        cel_write(&writer, found ? &"abfnrtv\\\""[found - special] : &string->as.text[i], 1);
    }
    cel_write_text(&writer, "\"");
    return cel_written(&writer);
}

const struct cel_function cel_strings[] = {
    {"contains", METHOD, {IS_STRING, IS_STRING}, IS_BOOL, contains, 0, NULL},
    {"startsWith", METHOD, {IS_STRING, IS_STRING}, IS_BOOL, has_affix, AT_START, NULL},
    {"endsWith", METHOD, {IS_STRING, IS_STRING}, IS_BOOL, has_affix, AT_END, NULL},
    {"charAt", METHOD, {IS_STRING, IS_INT}, IS_STRING, character_at, 0, NULL},
    {"substring", METHOD, {IS_STRING, IS_INT}, IS_STRING, substring, 0, NULL},
    {"substring", METHOD, {IS_STRING, IS_INT, IS_INT}, IS_STRING, substring, 0, NULL},
    {"indexOf", METHOD, {IS_STRING, IS_STRING}, IS_INT, index_of, AT_START, NULL},
    {"indexOf", METHOD, {IS_STRING, IS_STRING, IS_INT}, IS_INT, index_of, AT_START, NULL},
    {"lastIndexOf", METHOD, {IS_STRING, IS_STRING}, IS_INT, index_of, AT_END, NULL},
    {"lastIndexOf", METHOD, {IS_STRING, IS_STRING, IS_INT}, IS_INT, index_of, AT_END, NULL},
    {"lowerAscii", METHOD, {IS_STRING}, IS_STRING, change_case, 'A', NULL},
    {"upperAscii", METHOD, {IS_STRING}, IS_STRING, change_case, 'a', NULL},
    {"reverse", METHOD, {IS_STRING}, IS_STRING, reverse, 0, NULL},
    {"trim", METHOD, {IS_STRING}, IS_STRING, trim, 0, NULL},
    {"replace", METHOD, {IS_STRING, IS_STRING, IS_STRING}, IS_STRING, replace, 0, NULL},
    {"replace", METHOD, {IS_STRING, IS_STRING, IS_STRING, IS_INT}, IS_STRING, replace, 0, NULL},
    {"split", METHOD, {IS_STRING, IS_STRING}, IS_LIST, split, 0, NULL},
    {"split", METHOD, {IS_STRING, IS_STRING, IS_INT}, IS_LIST, split, 0, NULL},
    {"join", METHOD, {IS_LIST}, IS_STRING, join, 0, NULL},
    {"join", METHOD, {IS_LIST, IS_STRING}, IS_STRING, join, 0, NULL},
    {"strings.quote", GLOBAL, {IS_STRING}, IS_STRING, quote, 0, NULL},
    {0},
};

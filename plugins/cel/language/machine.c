#include "machine.h"

#include <stdalign.h>
#include <stdarg.h>
#include <stdio.h>

enum {
    BYTES_PER_STEP = 4,     /* so that the limit on work bounds memory too */
    LARGEST_VALUE = 1 << 30 /* bytes */
};

struct cel_value cel_stopped(void)
{
    static const struct cel_fault fault = {.reason = "the evaluation was stopped"};
    return cel_error(&fault);
}

void cel_exceed(struct cel_machine *machine, const char *limit)
{
    machine->has_stopped = true;
    if (machine->context) {
        voc_give_up(machine->context, VOC_ERROR_LIMIT_EXCEEDED, "limit exceeded: %s", limit);
    }
}

bool cel_settle(struct cel_machine *machine)
{
    if (machine->context) {
        machine->has_stopped |= !voc_spend(machine->context, machine->steps);
        machine->steps = 0;
    } else {
        machine->has_stopped |= machine->steps > machine->most_steps;
    }
    return !machine->has_stopped;
}

void *cel_allocate(struct cel_machine *machine, size_t count, size_t size)
{
    struct cel_heap *heap = machine->heap;
    size_t total = 0;
    if (__builtin_mul_overflow(count, size, &total) || total > LARGEST_VALUE) {
        cel_exceed(machine, "a value that a rule makes may have 1 GiB");
        return NULL;
    }
    total =
        (total + alignof(struct cel_value)) / alignof(struct cel_value) * alignof(struct cel_value);
    if (!cel_spend(machine, total / BYTES_PER_STEP)) {
        return NULL;
    }
    if (total > (size_t)(heap->end - heap->next) && !(heap->grow && heap->grow(heap, total))) {
        machine->has_stopped = true;
        machine->lacking = heap->grow ? 0 : total;
        if (heap->grow && machine->context) {
            voc_give_up(machine->context, VOC_ERROR_OUT_OF_MEMORY, "out of memory");
        }
        return NULL;
    }
    heap->next += total;
    return heap->next - total;
}

struct cel_value cel_fail(struct cel_machine *machine, const char *reason,
                          const struct cel_value *culprits, size_t count)
{
    struct cel_fault *fault = cel_allocate(machine, 1, sizeof *fault);
    if (!fault) {
        return cel_stopped();
    }
    fault->reason = reason;
    fault->node = NULL;
    fault->culprit_count = count;
    for (size_t i = 0; i < count; i++) {
        fault->culprits[i] = culprits[i];
    }
    return cel_error(fault);
}

void cel_write(struct cel_writer *writer, const char *text, size_t size)
{
    if (size > writer->capacity - writer->size) {
        size_t capacity = 2 * writer->size + size + 32;
        char *grown = cel_allocate(writer->machine, capacity, 1);
        if (!grown) {
            return;
        }
        writer->text = writer->size > 0 ? memcpy(grown, writer->text, writer->size) : grown;
        writer->capacity = capacity;
    }
    if (size > 0) {
        memcpy(writer->text + writer->size, text, size);
        writer->size += size;
    }
}

void cel_write_text(struct cel_writer *writer, const char *text)
{
    cel_write(writer, text, strlen(text));
}

void cel_write_short(struct cel_writer *writer, const char *format, ...)
{
    char text[64];
    va_list arguments;
    va_start(arguments, format);
    (void)vsnprintf(text, sizeof text, format, arguments);
    va_end(arguments);
    cel_write_text(writer, text);
}

struct cel_value cel_written(const struct cel_writer *writer)
{
    return writer->machine->has_stopped
               ? cel_stopped()
               : cel_string(writer->text ? writer->text : "", writer->size);
}

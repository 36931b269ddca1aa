/* The state of one evaluation: its memory, its count of work, and its variables. */
#ifndef CEL_MACHINE_H
#define CEL_MACHINE_H

#include "value.h"

/* Memory that is handed out in order, and given back all at once. */
struct cel_heap {
    char *next;
    char *end;
    /* Gets a new block of at least `size` bytes, or fails. Without it, the heap does not grow. */
    bool (*grow)(struct cel_heap *heap, size_t size);
    void *state; /* for `grow` */
};

struct cel_variable {
    struct cel_value value;
    uint64_t version; /* changes whenever the value does */
};

/* The value of a part of a loop that does not change from one round to the next. */
struct cel_memo {
    uint64_t version; /* of the variable that it depends on; 0 if it has no value yet */
    struct cel_value value;
    /* It gets one of these once it has been searched a few times: by `in` or [], or by a join. */
    const struct cel_index *index;
    const struct cel_chains *chains;
    unsigned searches;
};

/* Memos that depend only on what stays the same from one evaluation to the next. */
struct cel_lasting {
    struct cel_heap heap;
    struct cel_memo *memos;
    bool has_read_secret; /* while any of them was made */
};

/* What an evaluation notes when it is to be explained. */
struct cel_trace {
    bool has_read_secret;
    size_t count; /* of the values that the deciding tests looked at */
    struct cel_operand {
        const struct cel_node *node;
        struct cel_value value;
    } operands[6];
};

struct cel_machine {
    voc_context *context; /* NULL while constants are folded */
    struct cel_heap *heap;
    uint64_t steps;      /* that have not yet been counted against the limit */
    uint64_t most_steps; /* that folding may take; the rest is left for validation */
    bool has_stopped;    /* for lack of memory or work, so that no value can be trusted */
    unsigned depth;      /* of the containers that are being compared */
    size_t lacking;      /* the bytes that the heap did not have, if that was why */
    struct cel_variable *variables;
    struct cel_memo *memos;
    struct cel_lasting *lasting; /* NULL if no memo is to outlast this evaluation */
    uint64_t version;            /* the latest that a variable was given */
    size_t memos_made;           /* while this stays the same, a loop may give back memory */
    struct cel_trace *trace;     /* or NULL */
};

/* The error that is passed on once the machine has stopped. */
struct cel_value cel_stopped(void);

/* Stops the machine. In a validation, this limit becomes its error. */
void cel_exceed(struct cel_machine *machine, const char *limit);

/* The slow half of cel_spend(). */
bool cel_settle(struct cel_machine *machine);

/* Counts work; a step is a few nanoseconds. False if the machine has stopped. */
static inline bool cel_spend(struct cel_machine *machine, uint64_t steps)
{
    enum { INSTALMENT = 4096 };
    machine->steps += steps;
    return machine->steps < INSTALMENT ? !machine->has_stopped : cel_settle(machine);
}

/* The steps that it takes to read so many bytes once. */
static inline bool cel_spend_on_text(struct cel_machine *machine, size_t size)
{
    return cel_spend(machine, 1 + size / 8);
}

/* For two strings, or two of bytes. */
static inline bool cel_equal_texts(struct cel_machine *machine, const struct cel_value *a,
                                   const struct cel_value *b)
{
    enum { COMPARED_PER_STEP = 32 }; /* bytes */
    return a->size == b->size &&
           (a->size < COMPARED_PER_STEP || cel_spend(machine, a->size / COMPARED_PER_STEP)) &&
           cel_same_text(a, b->as.text, b->size);
}

/* Uninitialised memory, or NULL if the machine has stopped. It counts as work too. */
void *cel_allocate(struct cel_machine *machine, size_t count, size_t size);

/* An error. Each '@' in the reason, which is static, stands for the next culprit. */
struct cel_value cel_fail(struct cel_machine *machine, const char *reason,
                          const struct cel_value *culprits, size_t count);

/* These do nothing if there is no trace. */
static inline size_t cel_traced_count(const struct cel_machine *machine)
{
    return machine->trace ? machine->trace->count : 0;
}

static inline void cel_forget_traced(struct cel_machine *machine, size_t count)
{
    if (machine->trace) {
        machine->trace->count = count;
    }
}

/* --- Reading values where they are needed, which spares the hot paths a copy --- */

__attribute__((always_inline)) static inline void
cel_read_json(struct cel_machine *machine, const voc_value *json, struct cel_value *value)
{
    static const uint8_t kinds[] = {
        [VOC_NULL] = CEL_NULL,     [VOC_BOOLEAN] = CEL_BOOL,     [VOC_INTEGER] = CEL_DECIMAL,
        [VOC_WHOLE] = CEL_DECIMAL, [VOC_FRACTION] = CEL_DECIMAL, [VOC_STRING] = CEL_STRING,
        [VOC_ARRAY] = CEL_LIST,    [VOC_OBJECT] = CEL_MAP};
    uint8_t kind = kinds[voc_kind_of(json)];
    *value = (struct cel_value){.kind = kind};
    if (kind == CEL_STRING) {
        value->size = (uint32_t)voc_size(json);
        value->as.text = voc_text(json);
    } else if (kind == CEL_LIST || kind == CEL_MAP) {
        value->size = (uint32_t)voc_size(json);
    } else if (kind == CEL_BOOL) {
        value->as.truth = voc_is_true(json);
    } else if (kind == CEL_DECIMAL &&
               !voc_number_split(json, &value->as.integer, &value->exponent)) {
        *value = cel_from_long_number(machine, json);
    }
    value->json = json;
    if (machine->trace) {
        machine->trace->has_read_secret |= voc_is_secret(machine->context, json);
    }
}

static inline void cel_read_item(struct cel_machine *machine, const struct cel_value *list,
                                 size_t index, struct cel_value *item)
{
    if (list->json) {
        cel_read_json(machine, voc_item_at(list->json, index), item);
    } else {
        *item = list->as.items[index];
    }
}

/* --- Making text --- */

/* All zeros but for the machine is an empty one. */
struct cel_writer {
    struct cel_machine *machine;
    char *text;
    size_t size;
    size_t capacity;
};

void cel_write(struct cel_writer *writer, const char *text, size_t size);
void cel_write_text(struct cel_writer *writer, const char *text);

/* For what has at most 60 bytes. */
void cel_write_short(struct cel_writer *writer, const char *format, ...) VOC_PRINTF(2, 3);

/* What has been written, as a string. */
struct cel_value cel_written(const struct cel_writer *writer);

#endif

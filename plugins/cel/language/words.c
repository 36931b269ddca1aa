/* Saying why an expression gave what it did. */
#include "function.h"
#include "utf8.h"

enum { LONGEST_RULE = 240, LONGEST_PART = 60 }; /* bytes, before they are clipped */

struct cel_writer *cel_begin_words(struct cel_words *words, struct cel_run *run)
{
    /* One half is for the text, and the other for what it takes to write a long number. */
    char *room = (char *)words->room;
    size_t half = sizeof words->room / 2;
    run->heap = (struct cel_heap){.next = room + half, .end = room + 2 * half};
    words->writer = (struct cel_writer){&run->machine, room, .capacity = half};
    return &words->writer;
}

/* Each run of white space becomes one space. */
static void write_part(struct cel_writer *writer, const char *text, size_t size, size_t most)
{
    size_t end = writer->size + most;
    bool has_gap = false;
    for (size_t i = 0; i < size && !writer->machine->has_stopped; i++) {
        if ((unsigned char)text[i] <= ' ') {
            has_gap = true;
        } else if (writer->size >= end && !cel_continues(text[i])) {
            cel_write_text(writer, "...");
            return;
        } else {
            cel_write_text(writer, has_gap ? " " : "");
            cel_write(writer, &text[i], 1);
            has_gap = false;
        }
    }
}

static void write_node(struct cel_writer *writer, const struct cel_program *program,
                       const struct cel_node *node, size_t most)
{
    write_part(writer, voc_text(program->source) + node->start, node->end - node->start, most);
}

void cel_write_source(struct cel_writer *writer, const struct cel_program *program)
{
    write_node(writer, program, program->root, LONGEST_RULE);
}

static void write_value(struct cel_writer *writer, const struct cel_value *value, size_t end);

static void write_container(struct cel_writer *writer, const struct cel_value *value, size_t end)
{
    bool is_map = value->kind == CEL_MAP;
    cel_write_text(writer, is_map ? "{" : "[");
    size_t count = (size_t)value->size * (is_map ? 2U : 1U);
    for (size_t i = 0; i < count && !writer->machine->has_stopped; i++) {
        cel_write_text(writer, i == 0 ? "" : is_map && i % 2 == 1 ? ": " : ", ");
        if (writer->size >= end) {
            cel_write_text(writer, "...");
            break;
        }
        write_value(writer, &value->as.items[i], end);
    }
    cel_write_text(writer, is_map ? "}" : "]");
}

/*
 * The library masks the instance's own values. But once a secret has been read, nothing says which
 * of the values that the expression has made come from it, so all of those are hidden.
 */
static void write_value(struct cel_writer *writer, const struct cel_value *value, size_t end)
{
    struct cel_machine *machine = writer->machine;
    while (value->kind == CEL_OPTIONAL && value->as.inner &&
           (value->is_literal || !machine->trace->has_read_secret)) {
        value = value->as.inner;
    }
    if (value->json) {
        cel_write_text(writer, voc_show(machine->context, value->json));
    } else if (machine->trace->has_read_secret && !value->is_literal) {
        cel_write_text(writer, "a hidden value");
    } else if (value->kind == CEL_STRING) {
        const voc_value text = voc_make_text(value->as.text, value->size);
        cel_write_text(writer, voc_show(machine->context, &text));
    } else if (cel_is(value, IS_LIST | IS_MAP)) {
        write_container(writer, value, end);
    } else if (value->kind == CEL_BYTES) {
        cel_write_short(writer, "%u bytes", (unsigned)value->size);
    } else if (value->kind == CEL_TYPE) {
        cel_write_text(writer, cel_kind_name((enum cel_kind)value->as.integer));
    } else {
        size_t start = writer->size;
        if (!cel_write_as_string(writer, value)) {
            cel_write_text(writer, value->kind == CEL_NULL ? "null" : "optional.none()");
        }
        if (writer->size > start + LONGEST_PART) {
            writer->size = start + LONGEST_PART;
            cel_write_text(writer, "...");
        }
    }
}

static bool is_same_text(const struct cel_program *program, const struct cel_node *a,
                         const struct cel_node *b)
{
    const char *text = voc_text(program->source);
    return a->end - a->start == b->end - b->start &&
           memcmp(text + a->start, text + b->start, a->end - a->start) == 0;
}

void cel_write_operands(struct cel_writer *writer, const struct cel_program *program)
{
    struct cel_trace *trace = writer->machine->trace;
    size_t count = 0;
    for (size_t i = 0; i < trace->count; i++) {
        size_t twin = 0;
        while (twin < count &&
               !is_same_text(program, trace->operands[twin].node, trace->operands[i].node)) {
            twin++;
        }
        trace->operands[twin] = trace->operands[i];
        count += twin == count;
    }
    for (size_t i = 0; i < count; i++) {
        cel_write_text(writer, i == 0 ? "" : i + 1 < count ? ", " : " and ");
        write_node(writer, program, trace->operands[i].node, LONGEST_PART);
        cel_write_text(writer, " is ");
        write_value(writer, &trace->operands[i].value, writer->size + LONGEST_PART);
    }
}

void cel_write_fault(struct cel_writer *writer, const struct cel_program *program,
                     const struct cel_fault *fault)
{
    const struct cel_value *culprit = fault->culprits;
    if (fault->node && !is_same_text(program, fault->node, program->root)) {
        write_node(writer, program, fault->node, LONGEST_PART);
        cel_write_text(writer, ": ");
    }
    for (const char *at = fault->reason; *at; at++) {
        if (*at == '@') {
            write_value(writer, culprit++, writer->size + LONGEST_PART);
        } else {
            cel_write(writer, at, 1);
        }
    }
}

void cel_blame(voc_context *context, const struct cel_fault *fault)
{
    const struct cel_value *key = &fault->culprits[0];
    bool lacks_member = fault->reason == cel_no_such_key && key->kind == CEL_STRING;
    for (size_t i = 0; i < (lacks_member ? 1 : fault->culprit_count); i++) {
        voc_stem_from(context, fault->culprits[i].json, NULL);
    }
    if (lacks_member) {
        const voc_value name = voc_make_text(key->as.text, key->size);
        voc_stem_from(context, fault->culprits[1].json, &name);
    }
}

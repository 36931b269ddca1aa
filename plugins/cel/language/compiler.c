/* One compilation from start to end. */
#include "function.h"
#include "utf8.h"

#include <stdarg.h>
#include <stdio.h>

const struct cel_function *const cel_libraries[] = {cel_operators,  cel_conversions, cel_strings,
                                                    cel_formatting, cel_patterns,    cel_lists,
                                                    cel_optionals,  cel_times,       NULL};

/* The work that folding constants may take, so that no expression makes compiling slow. */
enum { FOLDING_STEPS = 4096, FOLDING_STEPS_PER_BYTE = 64 };

/* And before that, the work of reading numbers. A long constant is read each time it is named. */
enum { READING_STEPS = 1 << 22 };

void *cel_refuse(struct cel_compiler *compiler, size_t at, const char *format, ...)
{
    const voc_value *source = compiler->program->source;
    if (!compiler->has_failed) {
        char cause[512];
        va_list arguments;
        va_start(arguments, format);
        (void)vsnprintf(cause, sizeof cause, format, arguments);
        va_end(arguments);
        voc_parse_error_at(compiler->parser, source, at, "has a mistake at character %zu: %s",
                           1 + cel_count_characters(voc_text(source), at), cause);
    }
    compiler->has_failed = true;
    return NULL;
}

void *cel_keep(struct cel_compiler *compiler, size_t count, size_t size)
{
    void *memory = compiler->has_failed ? NULL : voc_parse_alloc(compiler->parser, count, size);
    compiler->has_failed = !memory;
    return memory;
}

static bool grow(struct cel_heap *heap, size_t size)
{
    enum { SMALLEST_BLOCK = 256 };
    size = size > SMALLEST_BLOCK ? size : SMALLEST_BLOCK;
    char *block = cel_keep(heap->state, size, 1);
    if (block) {
        heap->next = block;
        heap->end = block + size;
    }
    return block != NULL;
}

const struct cel_program *cel_compile(voc_parser *parser, const voc_value *source,
                                      const struct cel_environment *environment, unsigned kinds)
{
    if (!voc_is(source, VOC_TYPE_STRING) || voc_size(source) > CEL_LONGEST_SOURCE) {
        return voc_parse_error_at(parser, source, SIZE_MAX,
                                  "needs an expression here: a string of at most %d bytes",
                                  CEL_LONGEST_SOURCE);
    }
    struct cel_program *program = voc_parse_alloc(parser, 1, sizeof *program);
    if (!program) {
        return NULL;
    }
    program->source = source;
    struct cel_variable variables[CEL_MOST_VARIABLES];
    struct cel_compiler compiler = {parser, environment, .program = program};
    struct cel_heap heap = {.grow = grow, .state = &compiler};
    compiler.machine =
        (struct cel_machine){.heap = &heap, .variables = variables, .most_steps = READING_STEPS};
    struct cel_node *root = cel_parse(&compiler);
    if (!root || !cel_check(&compiler, root)) {
        return NULL;
    }
    if (!(root->kinds & kinds)) {
        return cel_refuse(&compiler, root->at, "this can never be a %s",
                          cel_kind_name((enum cel_kind)__builtin_ctz(kinds)));
    }
    compiler.machine.most_steps =
        compiler.machine.steps + FOLDING_STEPS + FOLDING_STEPS_PER_BYTE * voc_size(source);
    program->variables = root->variables;
    program->root = cel_optimise(&compiler, root);
    if (program->lasting_count > 0) {
        voc_use_flags(parser, VOC_KEYWORD_PARSES_LATE);
    }
    return compiler.has_failed ? NULL : program;
}

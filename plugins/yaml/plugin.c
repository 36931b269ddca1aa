/* The yaml plugin, which brings one syntax. */
#include "yaml.h"

static void parse(voc_builder *builder, const char *text, size_t size)
{
    struct tree tree = {.builder = builder, .source = text};
    node_id root = parse_document(&tree, size);
    if (root != NO_NODE) {
        build_document(&tree, root);
    }
    tree_free(&tree);
}

static const voc_syntax yaml = {
    .size = sizeof yaml,
    .name = "yaml",
    .extensions = VOC_LIST(char, ".yaml", ".yml", ".cff"),
    .media_types =
        VOC_LIST(char, "application/yaml", "application/x-yaml", "text/yaml", "text/x-yaml"),
    .parse = parse,
    .split = split_stream,
};

VOC_PLUGIN(.name = "yaml", .description = "Reads YAML 1.2",
           .syntaxes = VOC_LIST(voc_syntax, &yaml));

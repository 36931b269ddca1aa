/* A plugin for a later ABI, of which nothing but the first member can be understood. */
#include <stdint.h>

__attribute__((visibility("default"))) const uint32_t voc_plugin_entry = 2;

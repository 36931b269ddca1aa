/* A shared object that is no plugin. */
__attribute__((visibility("default"))) const int unrelated_symbol = 1;

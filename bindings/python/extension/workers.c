/* Making and freeing workers. */
#include "schema.h"

#include <stdlib.h>

struct worker *worker_new(struct schema *schema)
{
    struct worker *worker = calloc(1, sizeof *worker);
    voc_validator *validator = worker ? voc_validator_new(schema->native, NULL) : NULL;
    if (!validator || (schema->judges_in_python &&
                       !voc_validator_set_data(validator, WORKER_DATA, worker, NULL))) {
        voc_validator_free(validator);
        free(worker);
        PyErr_NoMemory();
        return NULL;
    }
    worker->validator = validator;
    object_reader_init(&worker->reader, schema->limits, voc_validator_document(validator));
    return worker;
}

void worker_free(struct worker *worker)
{
    Py_XDECREF(worker->root);
    object_reader_free(&worker->reader);
    voc_validator_free(worker->validator);
    free(worker);
}

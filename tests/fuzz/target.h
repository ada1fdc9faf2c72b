#ifndef TEST_FUZZ_TARGET_H
#define TEST_FUZZ_TARGET_H

#include <stddef.h>
#include <stdint.h>

/* Aborts if the library mishandles the bytes. */
int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t size);

#endif

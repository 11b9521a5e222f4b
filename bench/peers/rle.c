/* The OKF and OGF loops as their specifications give them, with no bounds checks.
   The first input holds each stream's decoded size, and the others are the streams. */

#include "peer.h"

static uint8_t *targets[MAX_INPUTS];
static void (*decode)(const uint8_t *source, uint8_t *target, const uint8_t *end);

static void decode_okf(const uint8_t *source, uint8_t *target, const uint8_t *end) {
  while (target < end) {
    int byte = *source++;
    int count = byte >> 5 ? byte >> 5 : *source++;
    for (int index = 0; index < count; index++) *target++ = byte & 31;
  }
}

static void decode_ogf(const uint8_t *source, uint8_t *target, const uint8_t *end) {
  while (target < end) {
    int opcode = *source++;
    if (opcode & 0x80) {
      int value = *source++;
      for (int index = 0; index < (opcode & 0x7f); index++) *target++ = value;
    } else if (opcode & 0x40) {
      for (int index = 0; index < (opcode & 0x3f); index++) *target++ = *source++;
    } else {
      for (int index = 0; index < (opcode & 0x1f); index++) *target++ = opcode & 0x20 ? 0 : 255;
    }
  }
}

static uint32_t size_of(int stream) { return ((uint32_t *)inputs[0].bytes)[stream - 1]; }

static void pass(void) {
  for (int stream = 1; stream < input_count; stream++)
    decode(inputs[stream].bytes, targets[stream], targets[stream] + size_of(stream));
}

int main(int argc, char **argv) {
  start(argc, argv);
  decode = strcmp(mode, "okf") == 0 ? decode_okf : decode_ogf;
  for (int stream = 1; stream < input_count; stream++) targets[stream] = malloc(size_of(stream));
  pass();
  for (int stream = 1; stream < input_count; stream++) fwrite(targets[stream], 1, size_of(stream), output);
  finish(pass);
}

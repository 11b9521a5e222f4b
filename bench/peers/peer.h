/* What the C peers share: the command line that native.ts describes, and the timing loop. */

#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>

enum { WIDTH = 320, HEIGHT = 240, MAX_INPUTS = 256 };

typedef struct {
  uint8_t *bytes;
  size_t size;
} Input;

static const char *mode;
static FILE *output;
static Input inputs[MAX_INPUTS];
static int input_count;

static void require(int condition, const char *what) {
  if (condition) return;
  fprintf(stderr, "could not %s\n", what);
  exit(1);
}

static void start(int argc, char **argv) {
  require(argc > 3 && argc - 3 <= MAX_INPUTS, "read the arguments");
  mode = argv[1];
  output = fopen(argv[2], "wb");
  require(output != NULL, "open the output");
  for (input_count = 0; input_count < argc - 3; input_count++) {
    Input *input = &inputs[input_count];
    FILE *file = fopen(argv[3 + input_count], "rb");
    require(file && fseek(file, 0, SEEK_END) == 0, "open an input");
    input->size = ftell(file);
    input->bytes = aligned_alloc(64, (input->size | 63) + 1);
    rewind(file);
    require(fread(input->bytes, 1, input->size, file) == input->size, "read an input");
    fclose(file);
  }
}

static double now(void) {
  struct timespec time;
  clock_gettime(CLOCK_MONOTONIC, &time);
  return time.tv_sec + time.tv_nsec / 1e9;
}

static double mean_seconds(void (*volatile pass)(void), double seconds) {
  double began = now(), elapsed;
  long passes = 0;
  do {
    pass();
    passes++;
  } while ((elapsed = now() - began) < seconds);
  return elapsed / passes;
}

static void finish(void (*pass)(void)) {
  require(fclose(output) == 0, "write the output");
  for (double seconds; scanf("%lf", &seconds) == 1; fflush(stdout)) printf("%.9g\n", mean_seconds(pass, seconds));
}

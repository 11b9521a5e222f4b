/* pixman blending premultiplied ARGB8888 over RGB565, which is faster than its blend through a separate mask. */

#include <pixman.h>

#include "peer.h"

static pixman_image_t *sources[MAX_INPUTS], *target;

static void premultiply(Input *input) {
  for (size_t at = 0; at < input->size; at++)
    if (at % 4 != 3) input->bytes[at] = (input->bytes[at] * input->bytes[at | 3] + 127) / 255;
}

static void pass(void) {
  for (int index = 0; index < input_count; index++)
    pixman_image_composite32(PIXMAN_OP_OVER, sources[index], NULL, target, 0, 0, 0, 0, 0, 0, HEIGHT, WIDTH);
}

int main(int argc, char **argv) {
  start(argc, argv);
  /* The data is in the GP32's order, so its lines are the screen's columns. */
  target = pixman_image_create_bits(PIXMAN_r5g6b5, HEIGHT, WIDTH, NULL, 0);
  require(target != NULL, "make the target");
  for (int index = 0; index < input_count; index++) {
    premultiply(&inputs[index]);
    sources[index] = pixman_image_create_bits(PIXMAN_a8r8g8b8, HEIGHT, WIDTH, (uint32_t *)inputs[index].bytes, HEIGHT * 4);
    require(sources[index] != NULL, "make a source");
  }
  pass();
  fwrite(pixman_image_get_data(target), 2, WIDTH * HEIGHT, output);
  finish(pass);
}

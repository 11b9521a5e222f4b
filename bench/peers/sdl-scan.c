/* SDL2 converting screens to RGBA, without rotating them. The mode is the bits in a pixel: 1, 8 or 16.
   The inputs are the width and height, a palette, and the screens. */

#include <SDL.h>

#include "peer.h"

enum { FIRST_SCREEN = 2 };

static SDL_Surface *sources[MAX_INPUTS], *target;

static void pass(void) {
  for (int index = FIRST_SCREEN; index < input_count; index++)
    require(SDL_BlitSurface(sources[index], NULL, target, NULL) == 0, "blit");
}

static Uint32 format_of(int bits) {
  if (bits == 1) return SDL_PIXELFORMAT_INDEX1MSB;
  return bits == 8 ? SDL_PIXELFORMAT_INDEX8 : SDL_PIXELFORMAT_RGBA5551;
}

int main(int argc, char **argv) {
  start(argc, argv);
  int bits = atoi(mode);
  int width = ((int32_t *)inputs[0].bytes)[0];
  int height = ((int32_t *)inputs[0].bytes)[1];
  target = SDL_CreateRGBSurfaceWithFormat(0, width, height, 0, SDL_PIXELFORMAT_RGBA32);
  require(target != NULL, "make the target");
  for (int index = FIRST_SCREEN; index < input_count; index++) {
    SDL_Surface *source = sources[index] =
        SDL_CreateRGBSurfaceWithFormatFrom(inputs[index].bytes, width, height, 0, width * bits / 8, format_of(bits));
    require(source != NULL, "make a source");
    require(SDL_SetSurfaceBlendMode(source, SDL_BLENDMODE_NONE) == 0, "set the blend mode");
    if (bits <= 8) SDL_SetPaletteColors(source->format->palette, (SDL_Color *)inputs[1].bytes, 0, 1 << bits);
  }
  pass();
  fwrite(target->pixels, target->pitch, target->h, output);
  finish(pass);
}

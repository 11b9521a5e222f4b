/* SDL2's software blitters. Each input is a screenful that is blitted in turn to one surface.

   key, key-rle  16 bits to 16 bits with magenta as the colour key; the second lets SDL pre-encode the sprites
   alpha         ARGB8888 over RGB565, its fastest way to blend onto 16 bits */

#include <SDL.h>

#include "peer.h"

enum { KEY = 0xf83e };

static SDL_Surface *sources[MAX_INPUTS], *target;

static void pass(void) {
  for (int index = 0; index < input_count; index++)
    require(SDL_BlitSurface(sources[index], NULL, target, NULL) == 0, "blit");
}

int main(int argc, char **argv) {
  start(argc, argv);
  int alpha = strcmp(mode, "alpha") == 0;
  Uint32 from = alpha ? SDL_PIXELFORMAT_ARGB8888 : SDL_PIXELFORMAT_RGB565;
  /* The data is in the GP32's order, so its lines are the screen's columns. */
  target = SDL_CreateRGBSurfaceWithFormat(0, HEIGHT, WIDTH, 0, SDL_PIXELFORMAT_RGB565);
  require(target != NULL, "make the target");
  for (int index = 0; index < input_count; index++) {
    SDL_Surface *source = sources[index] =
        SDL_CreateRGBSurfaceWithFormatFrom(inputs[index].bytes, HEIGHT, WIDTH, 0, HEIGHT * SDL_BYTESPERPIXEL(from), from);
    require(source != NULL, "make a source");
    require(SDL_SetSurfaceBlendMode(source, alpha ? SDL_BLENDMODE_BLEND : SDL_BLENDMODE_NONE) == 0, "set the blend mode");
    if (!alpha) require(SDL_SetColorKey(source, SDL_TRUE, KEY) == 0, "set the key");
    if (strcmp(mode, "key-rle") == 0) require(SDL_SetSurfaceRLE(source, 1) == 0, "turn on RLE");
  }
  pass();
  fwrite(target->pixels, target->pitch, target->h, output);
  finish(pass);
}

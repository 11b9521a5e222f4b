/* SDL2_image reading PCX files from memory: to `rgba`, or only as far as `indices`. */

#include <SDL_image.h>

#include "peer.h"

static int to_rgba;

static SDL_Surface *decode(const Input *input) {
  SDL_Surface *surface = IMG_LoadTyped_RW(SDL_RWFromConstMem(input->bytes, input->size), 1, "PCX");
  require(surface != NULL, "decode");
  if (!to_rgba) return surface;
  SDL_Surface *converted = SDL_ConvertSurfaceFormat(surface, SDL_PIXELFORMAT_RGBA32, 0);
  require(converted != NULL, "convert");
  SDL_FreeSurface(surface);
  return converted;
}

static void pass(void) {
  for (int index = 0; index < input_count; index++) SDL_FreeSurface(decode(&inputs[index]));
}

int main(int argc, char **argv) {
  start(argc, argv);
  to_rgba = strcmp(mode, "rgba") == 0;
  for (int index = 0; index < input_count; index++) {
    SDL_Surface *surface = decode(&inputs[index]);
    for (int y = 0; y < surface->h; y++)
      fwrite((uint8_t *)surface->pixels + y * surface->pitch, surface->format->BytesPerPixel, surface->w, output);
    SDL_FreeSurface(surface);
  }
  finish(pass);
}

/* SDL2 drawing a game's frame on an upright screen, in the mode `plain` or `rle`, which pre-encodes keyed sprites.
   The inputs are a Scene, a palette, and the Images that the scene names. */

#include <SDL.h>

#include "peer.h"

enum { KEY = 0, FILL = -1, FIRST_IMAGE = 2 };

typedef struct {
  int32_t image, value;
  SDL_Rect place;
} Draw;

typedef struct {
  int32_t depth, scans, count;
  Draw draws[];
} Scene;

typedef struct {
  int32_t side, keyed;
  uint8_t pixels[];
} Image;

static const Scene *scene;
static SDL_Surface *images[MAX_INPUTS], *screen, *rgba;

/* SDL has no fast way from the GP32's own 16-bit format to RGBA, so it is told that the words are RGB565. */
static SDL_Surface *create(int width, int height) {
  Uint32 format = scene->depth == 8 ? SDL_PIXELFORMAT_INDEX8 : SDL_PIXELFORMAT_RGB565;
  SDL_Surface *surface = SDL_CreateRGBSurfaceWithFormat(0, width, height, 0, format);
  require(surface != NULL, "make a surface");
  if (scene->depth == 8) SDL_SetPaletteColors(surface->format->palette, (SDL_Color *)inputs[1].bytes, 0, 256);
  return surface;
}

static SDL_Surface *load(const Image *image) {
  SDL_Surface *surface = create(image->side, image->side);
  int row = image->side * scene->depth / 8;
  for (int y = 0; y < image->side; y++)
    memcpy((uint8_t *)surface->pixels + y * surface->pitch, image->pixels + y * row, row);
  if (!image->keyed) return surface;
  require(SDL_SetColorKey(surface, SDL_TRUE, KEY) == 0, "set the key");
  require(SDL_SetSurfaceRLE(surface, strcmp(mode, "rle") == 0) == 0, "choose the encoding");
  return surface;
}

static void pass(void) {
  for (int index = 0; index < scene->count; index++) {
    /* A copy, because SDL writes the clipped rectangle back. */
    Draw draw = scene->draws[index];
    if (draw.image == FILL) SDL_FillRect(screen, &draw.place, draw.value);
    else SDL_BlitSurface(images[draw.image], NULL, screen, &draw.place);
  }
  if (scene->scans) SDL_BlitSurface(screen, NULL, rgba, NULL);
}

int main(int argc, char **argv) {
  start(argc, argv);
  scene = (Scene *)inputs[0].bytes;
  screen = create(WIDTH, HEIGHT);
  rgba = SDL_CreateRGBSurfaceWithFormat(0, WIDTH, HEIGHT, 0, SDL_PIXELFORMAT_RGBA32);
  require(rgba != NULL, "make the frame");
  for (int index = FIRST_IMAGE; index < input_count; index++)
    images[index - FIRST_IMAGE] = load((Image *)inputs[index].bytes);
  pass();
  fwrite(screen->pixels, screen->pitch, HEIGHT, output);
  finish(pass);
}

/* Text in an OKF font on a GP32 screen, with no checks on the font. It must have 16 bits, RLE and indents, and no shadow.
   The inputs are the font and the pages of text. In the mode `load`, the font is decoded again for each page. */

#include "peer.h"

/* Offsets in the file, and the flag that says there is a mask. */
enum { FLAGS = 5, BITMAP = 44, MASK = 48, KEY = 52, STRIP_WIDTH = 58, STRIP_HEIGHT = 60, SPACE_WIDTH = 61 };
enum { SPACING = 72, COUNT = 73, TABLES = 76, HAS_MASK = 4 };
enum { FULL = 31, INTENSITY = 1 };

typedef struct {
  int column, width, left, right;
} Glyph;

static const uint8_t *file;
static Glyph glyphs[256];
/* Both strips are kept as the screen is: a column at a time, from the bottom. */
static uint16_t *colors;
static uint8_t *opacities;
static uint16_t screen[WIDTH][HEIGHT];
static int reloads;

static uint32_t field(int offset, int size) {
  uint32_t value = 0;
  memcpy(&value, file + offset, size);
  return value;
}

static uint8_t *expand(const uint8_t *runs, size_t size) {
  uint8_t *values = malloc(size);
  for (size_t at = 0; at < size; runs++) {
    uint8_t value = *runs & FULL;
    size_t count = *runs > FULL ? *runs >> 5 : *++runs;
    for (size_t end = at + count; at < end; at++) values[at] = value;
  }
  return values;
}

static void read_tables(void) {
  int count = file[COUNT];
  const uint8_t *codes = file + TABLES, *widths = codes + count;
  const int8_t *lefts = (const int8_t *)widths + count, *rights = lefts + count;
  for (int code = 0; code < 256; code++) glyphs[code] = (Glyph){.right = file[SPACE_WIDTH]};
  for (int index = 0, column = 0; index < count; column += widths[index++])
    glyphs[codes[index]] = (Glyph){column, widths[index], lefts[index], rights[index]};
}

static void load(void) {
  int width = field(STRIP_WIDTH, 2), height = file[STRIP_HEIGHT];
  read_tables();
  uint8_t *planes = expand(file + field(BITMAP, 4), 3 * width * height);
  free(colors);
  colors = malloc(2 * width * height);
  for (int y = 0; y < height; y++) {
    const uint8_t *red = planes + 3 * width * y, *green = red + width, *blue = green + width;
    for (int x = 0; x < width; x++)
      colors[x * height + height - 1 - y] = red[x] << 11 | green[x] << 6 | blue[x] << 1 | INTENSITY;
  }
  free(planes);
  if (!(file[FLAGS] & HAS_MASK)) return;
  uint8_t *mask = expand(file + field(MASK, 4), width * height);
  free(opacities);
  opacities = malloc(width * height);
  for (int y = 0; y < height; y++)
    for (int x = 0; x < width; x++) opacities[x * height + height - 1 - y] = mask[y * width + x];
  free(mask);
}

static void copy_column(uint16_t *restrict target, const uint16_t *restrict source, int height, uint16_t key) {
  for (int at = 0; at < height; at++)
    if (source[at] != key) target[at] = source[at];
}

static void blend_column(uint16_t *restrict target, const uint16_t *source, const uint8_t *opacity, int height) {
  for (int at = 0; at < height; at++) {
    if (opacity[at] == 0) continue;
    unsigned word = 0;
    for (int shift = 1; shift <= 11; shift += 5) {
      unsigned front = (source[at] >> shift & FULL) * opacity[at] / FULL;
      unsigned back = (target[at] >> shift & FULL) * (FULL - opacity[at]) / FULL;
      word |= (front + back) << shift;
    }
    target[at] = word;
  }
}

static void draw_page(const Input *page) {
  int height = file[STRIP_HEIGHT], bottom = HEIGHT - height, pen = 0, first = 1;
  uint16_t key = field(KEY, 2) | INTENSITY;
  memset(screen, 0, sizeof screen);
  for (size_t at = 0; at < page->size; at++) {
    if (page->bytes[at] == '\n') {
      bottom -= height;
      pen = 0;
      first = 1;
      continue;
    }
    Glyph glyph = glyphs[page->bytes[at]];
    if (!first) pen += glyph.left;
    first = 0;
    for (int x = pen < 0 ? -pen : 0; x < glyph.width && pen + x < WIDTH; x++) {
      int from = (glyph.column + x) * height;
      if (opacities) blend_column(&screen[pen + x][bottom], colors + from, opacities + from, height);
      else copy_column(&screen[pen + x][bottom], colors + from, height, key);
    }
    pen += glyph.width + glyph.right + (int8_t)file[SPACING];
  }
}

static void pass(void) {
  for (int index = 1; index < input_count; index++) {
    if (reloads) load();
    draw_page(&inputs[index]);
  }
}

int main(int argc, char **argv) {
  start(argc, argv);
  file = inputs[0].bytes;
  reloads = strcmp(mode, "load") == 0;
  load();
  pass();
  fwrite(screen, sizeof screen, 1, output);
  finish(pass);
}

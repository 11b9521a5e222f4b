import assert from 'node:assert/strict';
import { createDevice, decodeFont, encodeFont, type Font } from '../../src/index.js';
import { loadFont } from '../../src/node.js';
import { type Check, folder, fromHex, grid, sameFrame, sha256 } from './corpus.js';

const corpus = folder('fonts');

function homeworld(check: Check) {
  for (const name of corpus.list('expected/hff', /\.json$/)) {
    const { font: stem, cases } = corpus.json(`expected/hff/${name}`);
    const paths = [`files/derived/hff32/${stem}.hff`, `files/hff64/${stem}.hff.64`].filter(corpus.has);
    if (paths.length === 0) throw new Error(`no font file goes with ${name}`);
    for (const path of paths) {
      for (const {
        name: title,
        png,
        textBytesHex,
        x,
        y,
        canvas,
        colour,
        background,
        shadow,
        shadowColour,
        gameWidth,
        gameHeight,
      } of cases) {
        check('Homeworld renders', `${path} ${title}`, () => {
          const font = decodeFont(corpus.bytes(path));
          for (const version of [font, decodeFont(encodeFont(font, font.format).bytes)]) {
            const device = createDevice('rgb', { width: canvas[0], height: canvas[1] });
            device.clear(background);
            const { width, height } = device.drawText(fromHex(textBytesHex), {
              font: version,
              x,
              y,
              color: colour,
              shadow,
              shadowColor: shadowColour,
              escapes: true,
            });
            assert.deepEqual([width, height], [gameWidth, gameHeight]);
            sameFrame(device.scanOut(), corpus.image(`expected/hff/${png}`), {
              maxChannelStep: title === 'colour-shadow' ? 1 : 0,
            });
          }
        });
      }
    }
  }
}

function hashGlyphs({ glyphs, ascent }: Font) {
  const lines = [...glyphs]
    .sort(([a], [b]) => a - b)
    .map(([code, { advance, coverage, left, top, width }]) => {
      const inked = [...coverage].flatMap((value, at) =>
        value ? [`${left + (at % width)},${top + Math.floor(at / width) - ascent}`] : [],
      );
      return `${code} ${advance} ${inked.join(' ')}\n`;
    });
  return sha256(lines.join(''));
}

function checkRows(
  font: Font,
  expected: { text: string; missing: string; rows: string[]; originX: number; baselineY: number; totalAdvance: number },
) {
  const codes = [...expected.text]
    .filter((character) => !expected.missing.includes(character))
    .map((character) => character.charCodeAt(0));
  if (codes.length === 0) return;
  const [width, height] = [expected.rows[0].length, expected.rows.length];
  const device = createDevice('rgb', { width, height });
  const { advance, clipped } = device.drawText(codes, {
    font,
    x: expected.originX,
    y: expected.baselineY,
    anchor: 'baseline',
  });
  assert.deepEqual([advance, clipped], [expected.totalAdvance, false]);
  assert.deepEqual(
    grid(width, height, (x, y) => (device.vram[(y * width + x) * 3] ? '#' : '.')),
    expected.rows,
  );
}

export function fonts(check: Check) {
  homeworld(check);
  for (const [source, group] of [
    ['freetype', 'fonts against FreeType'],
    ['other', 'other fonts'],
  ]) {
    for (const name of corpus.list(`expected/${source}`, /\.json$/)) {
      const expected = corpus.json(`expected/${source}/${name}`);
      if (expected.freetypeError) continue;
      check(group, name, () => {
        const font = decodeFont(corpus.bytes(`files/${expected.file}`));
        assert.deepEqual([font.glyphs.size, hashGlyphs(font)], [expected.encodedGlyphs, expected.allGlyphsSha256]);
        if (expected.ascent + expected.descent > 0)
          assert.deepEqual([font.ascent, font.height - font.ascent], [expected.ascent, expected.descent]);
        checkRows(font, expected);
        const written = decodeFont(encodeFont(font, font.format === 'hex' ? 'hex' : 'bdf').bytes);
        // A PSF gains a baseline when it is converted, and the corpus measures its ink from the foot of the cell.
        const ascent = font.format === 'psf' ? written.height : written.ascent;
        assert.equal(hashGlyphs({ ...written, ascent }), expected.allGlyphsSha256);
      });
    }
  }
  for (const [psf, bdf, rowsAbove = 0] of [
    ['4x6.psfu', '4x6.bdf'],
    // Its BDF has a descent of 2, but three blank rows under its H.
    ['Tamzen6x12.psf', 'Tamzen6x12r.bdf', 1],
    ['spleen-5x8.psfu.gz', 'spleen-5x8.bdf'],
  ]) {
    check("PSF baselines against the font's BDF", psf, () => {
      const font = decodeFont(corpus.bytes(`files/${corpus.json(`expected/other/${psf}.json`).file}`));
      assert.equal(
        decodeFont(encodeFont(font, 'bdf').bytes).ascent,
        corpus.json(`expected/freetype/${bdf}.json`).ascent - rowsAbove,
      );
    });
  }
  // Each sample was made from the X11 font that its name begins with.
  for (const name of corpus.list('files/bmfont', /\.fnt$/)) {
    check('BMFonts', name, () =>
      checkRows(
        loadFont(corpus.path(`files/bmfont/${name}`)),
        corpus.json(`expected/freetype/${name.split('-')[0]}.pcf.gz.json`),
      ),
    );
  }
}

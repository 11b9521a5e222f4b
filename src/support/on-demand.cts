// Libraries and large tables, each loaded when it is first needed.
//
// This is CommonJS because `require` is the one way to load late without a promise that Node, test runners and
// bundlers all understand. A bundle for the browser holds them all, and still runs each only on first use.

/** The package's `exports` hide all its files from `require`, so it is looked for by hand. A browser finds nothing. */
function freetypeWasm(): Uint8Array | undefined {
  // Under another name, so that a bundler for the browser does not look for node:fs.
  const load = require as NodeJS.Require;
  // Loaders such as tsx give only the first of these, and Vitest only the second.
  for (const folder of module.paths ?? load.resolve?.paths?.('freetype-wasm') ?? []) {
    const fs: typeof import('node:fs') = load('node:fs');
    const path = `${folder}/freetype-wasm/dist/freetype.wasm`;
    if (fs.existsSync(path)) return fs.readFileSync(path);
  }
  return undefined;
}

export = {
  colord: () => require('colord') as typeof import('colord'),
  colorNames: () => require('colord/plugins/names') as import('colord').Plugin,
  // The build for Node has the same code, and also loads worker threads.
  fflate: () => require('fflate/browser') as typeof import('fflate/browser'),
  freetypeWasm,
  gifenc: () => require('gifenc') as typeof import('gifenc'),
  gifuct: () => require('gifuct-js') as typeof import('gifuct-js'),
  sax: () => require('sax') as typeof import('sax'),
};

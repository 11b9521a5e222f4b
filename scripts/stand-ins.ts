// Modules that would slow every start of the command, and what its bundle has in their place.

import type { Plugin } from 'esbuild';

const STAND_INS: Readonly<Record<string, { readonly importer: RegExp; readonly contents: string }>> = {
  // Commander loads it, and with it Node's sockets, for a feature that fbsim does not use.
  'node:child_process': {
    importer: /commander/,
    contents: "exports.spawn = (...args) => require('node:child_process').spawn(...args);",
  },
  // Node packs a PNG before fflate has even built its tables. Unpacking stays with fflate, for the library's errors.
  fflate: {
    importer: /./,
    contents: `module.exports = {
      zlibSync: (bytes, options) => require('node:zlib').deflateSync(bytes, options),
      get Gunzip() { return require('fflate/browser').Gunzip; },
      get Unzlib() { return require('fflate/browser').Unzlib; },
    };`,
  },
};

const namespace = 'stand-in';

export const standIns: Plugin = {
  name: namespace,
  setup({ onResolve, onLoad }): void {
    for (const [name, { importer, contents }] of Object.entries(STAND_INS)) {
      const filter = new RegExp(`^${name}$`);
      onResolve({ filter, namespace: 'file' }, (request) =>
        importer.test(request.importer) ? { path: name, namespace } : undefined,
      );
      onLoad({ filter, namespace }, () => ({ contents, resolveDir: '.' }));
    }
  },
};

// Libraries and large tables, each loaded when it is first needed.
//
// This is CommonJS because `require` is the one way to load late without a promise that Node, test runners and
// bundlers all understand. A bundle for the browser holds them all, and still runs each only on first use.

export = {
  colord: () => require('colord') as typeof import('colord'),
  colorNames: () => require('colord/plugins/names') as import('colord').Plugin,
  // The build for Node has the same code, and also loads worker threads.
  fflate: () => require('fflate/browser') as typeof import('fflate/browser'),
  gifenc: () => require('gifenc') as typeof import('gifenc'),
  gifuct: () => require('gifuct-js') as typeof import('gifuct-js'),
  sax: () => require('sax') as typeof import('sax'),
};

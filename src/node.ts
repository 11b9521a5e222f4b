export type { LuaComputer } from './computer/lua-computer.js';
export type { ShowOptions } from './golden/shows.js';
export { type AssertGoldenOptions, assertGolden, assertShows } from './node/assert.js';
export { type CanvasLike, drawOnCanvas, pictureFromCanvas } from './node/canvas.js';
export { loadCharacterSet, loadFont, loadPicture } from './node/load.js';
export { type RunLuaOptions, runLua } from './node/run-lua.js';

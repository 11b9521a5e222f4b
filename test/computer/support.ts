import { type RunLuaOptions, runLua } from '../../src/node.js';
import { workspace } from '../support/command.js';

interface Options extends RunLuaOptions {
  files?: Record<string, string | Uint8Array>;
}

/** Starts `source` as main.lua in a folder of its own, on a tier 1 screen unless told otherwise. */
export function start(source: string, { files, ...options }: Options = {}) {
  return runLua(workspace({ 'main.lua': source, ...files }).path('main.lua'), { device: 'oc-t1', ...options });
}

/** What the expressions come to, with ` | ` between them. They are kept in a file, as a screen would wrap them. */
export function evaluate(expressions: string, before = '', options: Options = {}) {
  const computer = start(
    `local component, computer, unicode = require("component"), require("computer"), require("unicode")
     ${before}
     local values = table.pack(${expressions})
     for at = 1, values.n do values[at] = tostring(values[at]) end
     local result = io.open("/home/result", "wb")
     result:write(table.concat(values, " | "))
     result:close()`,
    options,
  );
  computer.advance(600);
  return computer.readFile('result');
}

/** The message of what `run` throws, with the temporary folder's name taken out. */
export function failureOf(run: () => unknown) {
  try {
    run();
  } catch (error) {
    return (error as Error).message.replace(/(^|\t)[^\n\t]*fbsim tést \w+[\\/]/g, '$1');
  }
  throw new Error('nothing was thrown');
}

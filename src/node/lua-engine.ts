import { createRequire } from 'node:module';

/** Lua as WebAssembly, wherever npm has put wasmoon. */
export function luaEnginePath(): string {
  return createRequire(import.meta.url).resolve('wasmoon/dist/glue.wasm');
}

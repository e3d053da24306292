export interface Kernel {
  readonly memory: WebAssembly.Memory;
}

const PAGE_BYTES = 65536;

/** Starts a kernel from the default export of its NAME.wasm.js, which scripts/build-kernels.mjs writes. */
export function instantiate<Exports extends Kernel>(base64: string): Exports {
  const bytes = Uint8Array.from(atob(base64), (character) => character.charCodeAt(0));
  return new WebAssembly.Instance(new WebAssembly.Module(bytes)).exports as unknown as Exports;
}

/** Makes the memory at least this large. Growing empties every view that was taken of it. */
export function reserve({ memory }: Kernel, bytes: number): void {
  const missing = bytes - memory.buffer.byteLength;
  if (missing > 0) memory.grow(Math.ceil(missing / PAGE_BYTES));
}

// The side that calls assembly/, where plain JSON is scanned and searched with vector instructions. This file loads
// the module, plain-scan.ts hands it a page to scan, and sifter.ts a page to search. Nothing depends on it but speed:
// where WebAssembly or its vectors are missing, the usual code does all the work.
import { base64 } from '../../../../out/simd.json';
import { MEMORY_SIZE } from './memory-map';

const WASM_PAGE = 64 * 1024;

type ScanState = 'consumed' | 'used' | 'depth' | 'afterValue' | 'openCount' | 'closingCount';

/** assembly/ describes each of these. */
interface Exports extends Record<ScanState, { value: number }> {
  scan(...state: number[]): void;
  findClue(length: number, clueLength: number): number;
  findEscapesAndNonAscii(length: number): number;
  unescape(start: number, end: number, to: number): number;
}

export interface Simd {
  readonly exports: Exports;
  readonly bytes: Uint8Array;
  /** The memory from an address on, as numbers. */
  numbersAt(address: number, count?: number): Int32Array<ArrayBuffer>;
}

let loaded: Simd | false | undefined;

function load(): Simd | false {
  try {
    const pages = MEMORY_SIZE / WASM_PAGE;
    const memory = new WebAssembly.Memory({ initial: pages, maximum: pages });
    const instance = new WebAssembly.Instance(new WebAssembly.Module(Buffer.from(base64, 'base64')), {
      env: { memory },
    });
    return {
      exports: instance.exports as unknown as Exports,
      bytes: new Uint8Array(memory.buffer),
      numbersAt: (address, count) => new Int32Array(memory.buffer, address, count),
    };
  } catch {
    return false;
  }
}

/** Returns this thread's instance, which is made on first use. Each use overwrites the instance's memory. */
export function simd(): Simd | undefined {
  return (loaded ??= load()) || undefined;
}

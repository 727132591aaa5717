import { setFlagsFromString } from 'node:v8'

/**
 * V8 lets garbage grow to three times the live data before it collects, which for a very long
 * table is most of a gigabyte. It affects the whole process, so the library never asks.
 */
export function collectGarbageSooner(): void {
  setFlagsFromString('--heap-growing-percent=20')
}

import type { FileBytes } from '../syntax/decode.ts'

export type FileContent =
  /** `path` is the real file, after any symlinks. */
  | FileBytes
  /** Cause and remedy, completing a sentence that starts with the file's name. */
  | { fault: string; isMissing?: boolean }

export const MISSING = {
  fault:
    'does not exist. Restore it or correct the path. A build output must be built, in a checkout, ' +
    'before this check.',
  isMissing: true,
}

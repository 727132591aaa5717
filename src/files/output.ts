import {
  closeSync,
  fstatSync,
  mkdirSync,
  openSync,
  statSync,
  writeFileSync,
  writeSync,
} from 'node:fs'
import { dirname } from 'node:path'

const CHUNK_CHARS = 1 << 16
const STDOUT = 1

function* chunked(pieces: Iterable<string>): Generator<string> {
  let chunk = ''
  for (const piece of pieces) {
    chunk += piece
    if (chunk.length < CHUNK_CHARS) continue
    yield chunk
    chunk = ''
  }
  yield chunk
}

export function writeFile(path: string, pieces: Iterable<string>): void {
  mkdirSync(dirname(path), { recursive: true })
  const descriptor = openSync(path, 'w')
  try {
    for (const chunk of chunked(pieces)) writeFileSync(descriptor, chunk)
  } finally {
    closeSync(descriptor)
  }
}

/** `process.stdout` takes a tenth of a small check to start, so it is asked last. */
function mayBeTerminal(): boolean {
  if (process.platform === 'win32') return true
  const output = fstatSync(STDOUT)
  const nowhere = statSync('/dev/null', { throwIfNoEntry: false })
  return output.isCharacterDevice() && output.rdev !== nowhere?.rdev
}

export const printsToTerminal = (): boolean => mayBeTerminal() && process.stdout.isTTY === true

/** Gives what is left for the stream, which can wait for a full pipe. */
function writeAtOnce(bytes: Buffer): Buffer {
  try {
    return bytes.subarray(writeSync(STDOUT, bytes))
  } catch {
    return bytes
  }
}

function writeToStream(bytes: Buffer): Promise<Error | null | undefined> {
  // A reader that stops early, such as `head`, must not turn the verdict into a crash.
  if (process.stdout.listenerCount('error') === 0) process.stdout.on('error', () => {})
  return new Promise((resolve) => process.stdout.write(bytes, resolve))
}

export async function print(pieces: Iterable<string>): Promise<void> {
  const needsStream = mayBeTerminal()
  for (const chunk of chunked(pieces)) {
    const rest = needsStream ? Buffer.from(chunk) : writeAtOnce(Buffer.from(chunk))
    if (rest.length > 0 && (await writeToStream(rest))) return
  }
}

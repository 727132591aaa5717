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
import { InputError, messageOf } from '../base/errors.ts'
import { code } from '../base/quote.ts'

const CHUNK_CHARS = 1 << 16
const STDOUT = 1
const READER_GONE = ['EPIPE', 'ECONNRESET', 'ENOTCONN', 'EOF']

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

const codeOf = (error: unknown) => (error as NodeJS.ErrnoException).code

/** Gives what is left for the stream, which can wait for a full pipe. */
function writeAtOnce(bytes: Buffer): Buffer {
  let rest = bytes
  try {
    while (rest.length > 0) rest = rest.subarray(writeSync(STDOUT, rest))
  } catch (error) {
    if (codeOf(error) !== 'EAGAIN') throw error
  }
  return rest
}

function writeToStream(bytes: Buffer): Promise<void> {
  // The callback has the error, which the stream would otherwise throw as well.
  if (process.stdout.listenerCount('error') === 0) process.stdout.on('error', () => {})
  return new Promise((resolve, reject) => {
    process.stdout.write(bytes, (error) => (error ? reject(error) : resolve()))
  })
}

export async function print(pieces: Iterable<string>): Promise<void> {
  const needsStream = mayBeTerminal()
  try {
    for (const chunk of chunked(pieces)) {
      const rest = needsStream ? Buffer.from(chunk) : writeAtOnce(Buffer.from(chunk))
      if (rest.length > 0) await writeToStream(rest)
    }
  } catch (error) {
    // A reader that stops early, such as `head`, must not change the verdict.
    if (READER_GONE.includes(codeOf(error) ?? '')) return
    if (!codeOf(error)) throw error
    throw new InputError(
      `The output cannot be written: ${code(messageOf(error))}. Check where it goes.`,
    )
  }
}

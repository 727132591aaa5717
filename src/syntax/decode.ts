import { InputError } from '../base/errors.ts'
import { LIMITS, megabytes } from '../base/limits.ts'

/** A file as it was read, by its path from the repository root. */
export interface FileBytes {
  path: string
  bytes: Uint8Array
}

/** Bytes 0x80 to 0x9F. Some Node releases decode "windows-1252" as Latin-1 and lose these. */
const WINDOWS_1252_EXTRAS = '€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8dŽ\x8f\x90‘’“”•–—˜™š›œ\x9džŸ'

function encodingOf([first, second, third, fourth]: Uint8Array): string {
  if (first === 0xff && second === 0xfe) return 'utf-16le'
  if (first === 0xfe && second === 0xff) return 'utf-16be'
  if (first && second === 0 && third && fourth === 0) return 'utf-16le'
  if (first === 0 && second && third === 0 && fourth) return 'utf-16be'
  return 'utf-8'
}

function decodeBytes(bytes: Uint8Array): string {
  const encoding = encodingOf(bytes)
  try {
    return new TextDecoder(encoding, { fatal: true }).decode(bytes)
  } catch {
    if (encoding !== 'utf-8') throw new InputError('This UTF-16 file is damaged. Save it as UTF-8.')
    return Buffer.from(bytes)
      .toString('latin1')
      .replace(/^ï»¿/, '')
      .replace(/[\x80-\x9f]/g, (char) => WINDOWS_1252_EXTRAS.charAt(char.charCodeAt(0) - 0x80))
  }
}

/** A file's text with "\n" line ends, however an editor or a spreadsheet saved it. */
export function decode(bytes: Uint8Array): string {
  if (bytes.length > LIMITS.textBytes) {
    throw new InputError(`The file is over the limit of ${megabytes(LIMITS.textBytes)}. Split it.`)
  }
  const text = decodeBytes(bytes)
    .replace(/^\ufeff+/, '')
    .replace(/\r\r\n|\r\n?/g, '\n')
  // NVRAM dumps end in NULs and DOS tools in Ctrl-Z.
  let end = text.length
  while (text[end - 1] === '\0' || text[end - 1] === '\x1a') end--
  const content = text.slice(0, end)
  if (content.includes('\0')) {
    throw new InputError(
      'This is not a text file, or it is UTF-32. Save it as UTF-8; link to a workbook with `format: xlsx`.',
    )
  }
  return content
}

/** For the formats that take much memory to parse. */
export function requireSourceSize(
  text: string,
  remedy = 'Move the setting to a smaller file.',
): void {
  if (text.length <= LIMITS.sourceChars) return
  const limit = megabytes(LIMITS.sourceChars)
  throw new InputError(`The file is over the limit of ${limit} for its format. ${remedy}`)
}

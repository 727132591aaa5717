import { code } from './quote.ts'

/** A fault in a user's file. The message gives the cause and the remedy; the catcher adds the file. */
export class InputError extends Error {
  readonly line: number | undefined
  /** In a workbook, such as `Powers!D7`. */
  readonly cell: string | undefined

  constructor(message: string, line?: number, cell?: string) {
    super(message)
    this.line = line
    this.cell = cell
  }
}

/** A file that a table needs cannot be had. Whatever else the table says may be right. */
export class FileError extends InputError {
  readonly path: string

  constructor(message: string, path: string) {
    super(message)
    this.path = path
  }
}

/** A fault that stops the whole run, such as an unreachable server. Its message is ready to show. */
export class RunError extends Error {}

export const messageOf = (error: unknown): string =>
  error instanceof Error ? error.message : String(error)

/** What to tell a user whose run an error has ended. */
export function explanationOf(error: unknown): string {
  if (error instanceof InputError || error instanceof RunError) return error.message
  return (
    `The run stopped on ${code(messageOf(error), 300)}. If that is no fault of the files or the ` +
    'machine, report it as a bug in mpe-gate.'
  )
}

/** What `read` gives, or undefined if the input is at fault. */
export function ifReadable<T>(read: () => T): T | undefined {
  try {
    return read()
  } catch (error) {
    if (error instanceof InputError) return undefined
    throw error
  }
}

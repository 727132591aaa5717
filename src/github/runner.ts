// A step's dealings with the runner: its environment, log, annotations, outputs and job summary.

import { randomUUID } from 'node:crypto'
import { appendFileSync } from 'node:fs'
import { messageOf } from '../base/errors.ts'
import type { Annotation } from '../base/problems.ts'
import { code } from '../base/quote.ts'

/** The runner shows ten of each level. The tenth is kept for the verdict or a delivery warning. */
const MAX_ANNOTATIONS = 9
/** The runner drops a larger summary whole. */
const MAX_SUMMARY_BYTES = 1_000_000

const escapedMessage = (text: string) => text.replace(/[%\r\n]/g, encodeURIComponent)
const escapedProperty = (text: string) => text.replace(/[%\r\n:,]/g, encodeURIComponent)

function commandOf({ severity, message, file, line }: Annotation): string {
  const place = file ? ` title=RF exposure,file=${escapedProperty(file)},line=${line ?? 1}` : ''
  return `::${severity}${place}::${escapedMessage(message)}`
}

export class Runner {
  readonly env: NodeJS.ProcessEnv
  readonly log: (line: string) => void

  constructor(env: NodeJS.ProcessEnv, log: (line: string) => void) {
    this.env = env
    this.log = log
  }

  /** The runner leaves an explicitly empty input empty, as when a matrix value is unset. */
  input(name: string): string | undefined {
    return this.env[`INPUT_${name.toUpperCase()}`]?.trim() || undefined
  }

  annotate(findings: readonly Annotation[]): void {
    for (const level of ['error', 'warning', 'notice']) {
      const shown = findings.filter(({ severity }) => severity === level).slice(0, MAX_ANNOTATIONS)
      for (const finding of shown) this.log(commandOf(finding))
    }
  }

  setOutput(name: string, value: string | number): void {
    const path = this.env.GITHUB_OUTPUT
    const delimiter = randomUUID()
    if (path) appendFileSync(path, `${name}<<${delimiter}\n${value}\n${delimiter}\n`)
  }

  writeSummary(render: (maxBytes: number) => string): void {
    const path = this.env.GITHUB_STEP_SUMMARY
    if (path) this.deliver('The job summary', () => appendFileSync(path, render(MAX_SUMMARY_BYTES)))
  }

  /** Delivery may fail without touching the verdict. */
  deliver(what: string, action: () => void): void {
    try {
      action()
    } catch (cause) {
      const message = `${what} could not be written: ${code(messageOf(cause))}.`
      this.annotate([{ severity: 'warning', message }])
    }
  }
}

// The transmit-power settings of one file, in any language.
import type { Role } from '../vocabulary/word-lists.ts'
import { candidatesIn } from './file.ts'
import { written } from './ranges.ts'
import type { SuggestedLink } from './source.ts'
import { isNamedLevel } from './values.ts'

export interface Setting {
  /** The identifier or key, as written. */
  name: string
  value: string
  line: number
  role: Role
  /** Known when the firmware is built. */
  isConstant: boolean
  /** What tells it from its namesakes: a section, a path of keys, or a row's label. */
  context: string | undefined
  link: SuggestedLink | undefined
}

/** What a file sets. Registers, opcodes and copies between variables are left out. */
export function settingsIn(path: string, text: string): Setting[] {
  return candidatesIn(path, text)
    .filter(({ weight, role }) => weight === 'setting' && role !== 'register')
    .map(({ name, value, line, role, isConstant, context, link }) => ({
      name,
      value: written(value),
      line,
      role,
      isConstant,
      context,
      // A named level needs a `map`, which only its user can fill in.
      link: link?.select && isNamedLevel(value) ? undefined : link,
    }))
}

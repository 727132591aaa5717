import { InputError } from './errors.ts'
import { code, listedCode } from './quote.ts'

export function oneOf<T extends string>(name: string, value: string, choices: readonly T[]): T {
  const choice = choices.find((it) => it === value.trim().toLowerCase())
  if (choice) return choice
  const valid = listedCode(choices, 'or')
  throw new InputError(`${code(name)} cannot be ${code(value)}. Use ${valid}.`)
}

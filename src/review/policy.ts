import { oneOf } from '../base/choice.ts'
import { InputError } from '../base/errors.ts'
import { code } from '../base/quote.ts'

export interface Policy {
  relaxed: 'warn' | 'fail'
  unlinked: 'warn' | 'fail' | 'off'
  /** A passing sum above this warns. */
  warnAbove: number
}

/** The policy from the words that the action's inputs, the flags and the library's options share. */
export function policyOf(words: Partial<Record<keyof Policy, string | undefined>>): Policy {
  const { relaxed = 'warn', unlinked = 'warn', warnAbove = '100%' } = words
  const percentage = Number(/^\s*(\d+(?:\.\d+)?)\s*%\s*$/.exec(warnAbove)?.[1])
  if (!(percentage <= 100)) {
    throw new InputError(
      `\`warn-above\` cannot be ${code(warnAbove)}. Use \`0%\` to \`100%\`, such as \`90%\`.`,
    )
  }
  return {
    relaxed: oneOf('relaxed', relaxed, ['warn', 'fail']),
    unlinked: oneOf('unlinked', unlinked, ['warn', 'fail', 'off']),
    warnAbove: percentage / 100,
  }
}

export const DEFAULT_POLICY = policyOf({})

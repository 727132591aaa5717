import { au } from './au.ts'
import { eu } from './eu.ts'
import { fcc } from './fcc.ts'
import { ised } from './ised.ts'

export const RULE_SETS = { fcc, ised, eu, au }
export type RuleId = keyof typeof RULE_SETS

export const isRuleId = (text: string): text is RuleId => Object.hasOwn(RULE_SETS, text)

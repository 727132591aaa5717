// What the comment says of one device, below its heading.

import type { Remark } from '../../base/problems.ts'
import { code, counted } from '../../base/quote.ts'
import type { DeviceReview } from '../../review/result.ts'
import { errorsOf, hasRelaxed, warningsOf } from '../../review/standing.ts'
import { adviceText, IMPLICIT_RADIOS_HINT, otherFixesOf } from '../advice-text.ts'
import { type Context, pathOf } from '../context.ts'
import { breachText, unrelaxedText } from '../verdicts.ts'
import { type Block, list, paragraph } from './budget.ts'
import { inline, located } from './inline.ts'
import { changesTable, foldedCombinations, foldedRows, worstCaseTable } from './result-tables.ts'

function grantText({ comparison, status }: DeviceReview, context: Context): string | undefined {
  const remark = status === 'pass' ? comparison?.grantRemark : undefined
  return remark && `**Check the grant.** ${located(remark, context)}`
}

/** The second thing that a reviewer reads. `isAllSeen` is false beside a blind spot. */
function whatToDo(device: DeviceReview, context: Context, isAllSeen: boolean): string | undefined {
  const { advice, status, comparison } = device
  const [firstError, secondError] = errorsOf(device)
  const stop = '**Do not merge yet.**'
  if (advice) {
    const breach = breachText(device)
    const more = breach && ` That may not be enough: it also ${breach}.`
    return `${stop} ${adviceText(advice, (step) => located(step, context))}${more}`
  }
  if (secondError) return `${stop} Correct these:`
  if (firstError) return `${stop} ${located(firstError, context)}`
  if (status !== 'pass') {
    return `${stop} This check does not accept relaxed assumptions: restore them.`
  }
  if (hasRelaxed(device)) {
    return '**Before approving,** ask whoever is responsible for RF compliance to confirm these changes.'
  }
  const warnings = warningsOf(device)
  const seeAlso = (count: number, noun: string) =>
    count > 0 ? ` See also the ${count === 1 ? noun : counted(count, noun)} below.` : ''
  if (comparison?.grantRemark)
    return grantText(device, context) + seeAlso(warnings.length, 'warning')
  if (warnings[0]) {
    const more = seeAlso(warnings.length - 1, 'other warning')
    return `**Before approving,** note this warning. ${located(warnings[0], context)}${more}`
  }
  return isAllSeen && device.history !== 'new' ? '**Nothing to fix.**' : undefined
}

function historyText(device: DeviceReview, context: Context): string | undefined {
  const { history, board, judged, comparison, file } = device
  if (history === 'new' && judged) {
    return board
      ? `This board is new. It was judged under the assumptions of its family, ` +
          `${code(pathOf(file, context))}, so check that its antenna and amplifier fit them.`
      : 'This table is new, so check its distance and gains.'
  }
  return comparison && !hasRelaxed(device) ? 'No assumption was relaxed.' : undefined
}

function relaxedBlocks(device: DeviceReview, context: Context): Block[] {
  if (!hasRelaxed(device)) return []
  const outcome = unrelaxedText(device)
  const show = (remark: Remark) =>
    device.history === 'removed' ? inline(remark.message) : located(remark, context)
  return [
    paragraph('summary line', outcome ? `**Relaxed assumptions.** ${outcome}` : '**Relaxed:**'),
    list('relaxed assumption', device.relaxed, show),
  ]
}

export function deviceBlocks(device: DeviceReview, context: Context, isAllSeen: boolean): Block[] {
  const { advice, judged, problems } = device
  const show = (remark: Remark) => located(remark, context)
  const summary = (text: string | false | undefined) =>
    text ? [paragraph('summary line', text)] : []
  const errors = errorsOf(device)
  const notices = problems.filter(({ severity }) => severity === 'notice')
  return [
    ...summary(whatToDo(device, context, isAllSeen)),
    list('error', advice || errors.length > 1 ? errors : [], show),
    ...summary(advice?.hasImplicitRadios && IMPLICIT_RADIOS_HINT),
    ...relaxedBlocks(device, context),
    ...summary(hasRelaxed(device) && grantText(device, context)),
    ...summary(historyText(device, context)),
    ...(judged ? [worstCaseTable(device, judged), changesTable(device, judged, context)] : []),
    list('remark', otherFixesOf(advice), (fix) => `Another fix: ${show(fix)}`),
    list('remark', warningsOf(device), (it) => `⚠️ Warning: ${show(it)}`),
    list('remark', notices, (it) => `Note: ${show(it)}`),
    ...(judged?.assessment.rules.map((rule) => foldedRows(rule, judged, context)) ?? []),
    ...(judged ? [foldedCombinations(judged)] : []),
  ]
}

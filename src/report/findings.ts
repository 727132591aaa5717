import { type Annotation, type Problem, problem } from '../base/problems.ts'
import { code } from '../base/quote.ts'
import { DEFAULT_POLICY, type Policy } from '../review/policy.ts'
import type { DeviceReview, Review } from '../review/result.ts'
import { adviceText, IMPLICIT_RADIOS_HINT } from './advice-text.ts'
import { runErrors, runWarnings, unlinkedMessage } from './blind-spots.ts'
import { verdictOf } from './verdicts.ts'

/** A device's problems, led by its excess and the fix for it, at the line to change. */
export function findingsOf(device: DeviceReview): Problem[] {
  const { advice, problems, comparison, status } = device
  const grant = status === 'pass' && comparison?.grantRemark
  if (grant) return [problem('notice', grant.message, grant), ...problems]
  if (!advice) return problems
  const excess = `${verdictOf(device)} ${adviceText(advice, (step) => step.message)}`
  const hints = advice.hasImplicitRadios
    ? [problem('notice', IMPLICIT_RADIOS_HINT, advice.place)]
    : []
  return [problem('error', excess, advice.place), ...problems, ...hints]
}

/** Relaxed assumptions, as problems of the given weight. */
export function relaxedFindings(device: DeviceReview, severity: Problem['severity']): Problem[] {
  return device.relaxed.map((it) => problem(severity, `Relaxed assumption. ${it.message}`, it))
}

export function unlinkedFindings({ unlinked }: Review, severity: Problem['severity']): Problem[] {
  return unlinked.map((change) => {
    const offer = change.link ? ` To follow it, link to ${code(change.link, 500)}.` : ''
    return problem(severity, unlinkedMessage(change) + offer, change)
  })
}

/** Everything to annotate, the most pressing first. What several boards share is given once. */
export function runFindings(review: Review, policy: Policy = DEFAULT_POLICY): Annotation[] {
  const weigh = (name: 'relaxed' | 'unlinked') => (policy[name] === 'fail' ? 'error' : 'warning')
  const ofDevices = review.devices.flatMap((device) => [
    ...findingsOf(device),
    ...relaxedFindings(device, weigh('relaxed')),
  ])
  const once = [...new Map(ofDevices.map((it) => [JSON.stringify(it), it])).values()]
  return [
    ...runErrors(review).map((message): Annotation => ({ severity: 'error', message })),
    ...once.filter(({ severity }) => severity === 'error'),
    ...runWarnings(review).map((message): Annotation => ({ severity: 'warning', message })),
    ...unlinkedFindings(review, weigh('unlinked')),
    ...once.filter(({ severity }) => severity !== 'error'),
  ]
}

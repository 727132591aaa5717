import { GLOSSARY_URL } from '../../base/home.ts'
import type { Review } from '../../review/result.ts'
import { hasBlindSpots, needsReview } from '../../review/standing.ts'
import { runErrors, runWarnings } from '../blind-spots.ts'
import type { Context } from '../context.ts'
import { DISCLAIMER, editionsText } from '../small-print.ts'
import { devicesVerdict, isLedByBlindSpots, overallVerdict } from '../verdicts.ts'
import { type Block, joinWithin, list, paragraph } from './budget.ts'
import { deviceBlocks } from './device.ts'
import { inline } from './inline.ts'
import { badge } from './result-tables.ts'
import { deviceSection, severalDevices } from './several.ts'
import { unlinkedBlocks } from './unlinked.ts'

const subheading = (text: string) => paragraph('summary line', `#### ${inline(text)}`)

function bodyOf(review: Review, context: Context): Block[] {
  const { devices } = review
  const [first, second] = devices
  const isAllSeen = !hasBlindSpots(review)
  const unlinked = unlinkedBlocks(review, context)
  const warnings = list('error', runWarnings(review), (it) => `⚠️ Warning: ${inline(it)}`)
  const several = second && severalDevices(devices, context, isAllSeen)
  if (isLedByBlindSpots(review)) {
    const judged = several
      ? [subheading(devicesVerdict(review) ?? ''), ...several]
      : first && deviceSection(first, context, isAllSeen)
    return [...unlinked, warnings, ...(judged ?? [])]
  }
  return [
    ...(several || (first ? deviceBlocks(first, context, isAllSeen) : [])),
    ...(unlinked.length > 0 ? [subheading('⚠️ Changes that no table follows'), ...unlinked] : []),
    warnings,
  ]
}

/** The comment and the job summary, within `maxBytes`. */
export function renderMarkdown(review: Review, context: Context, maxBytes = Infinity): string {
  const heading = `### ${badge(review.status, needsReview(review))}: ${inline(overallVerdict(review))}`
  const source = context.revision
    ? `mpe-gate checked ${inline(context.revision)}.`
    : 'Checked by mpe-gate.'
  const help = `[How to read this: EIRP, MPE, SAR and sums.](${GLOSSARY_URL})`
  const footer = [help, source, editionsText(review), DISCLAIMER].filter(Boolean).join(' ')
  return joinWithin(
    [
      paragraph('essential line', heading),
      ...runErrors(review).map((it) => paragraph('error', `**Do not merge yet.** ${inline(it)}`)),
      ...bodyOf(review, context),
      paragraph('essential line', `<sub>${footer}</sub>`),
    ],
    maxBytes,
  )
}

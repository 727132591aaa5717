import type { Review } from '../review/result.ts'
import { renderHtml } from './html/render.ts'
import { jsonPieces } from './json.ts'
import { renderMarkdown } from './markdown/render.ts'
import { renderText, type TextContext } from './text.ts'

/** Each gives its report in pieces, to be written one after another. */
export const RENDERERS = {
  text: (review, context) => [renderText(review, context)],
  markdown: (review, context) => [renderMarkdown(review, context)],
  json: jsonPieces,
  html: (review, context) => [renderHtml(review, context)],
} satisfies Record<string, (review: Review, context: TextContext) => Iterable<string>>

export const FORMAT_NAMES = Object.keys(RENDERERS) as (keyof typeof RENDERERS)[]

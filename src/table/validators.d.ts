/** Compiled from schema/power-table.schema.json by scripts/validators.js. */
declare module 'virtual:validators' {
  import type { ValidateFunction } from 'ajv'

  export const validateTable: ValidateFunction
  export const validateTransmitter: ValidateFunction
}

/** The same verdicts from far less code, without the reasons. */
declare module 'virtual:quick-validators' {
  export function validateTable(data: unknown): boolean
  export function validateTransmitter(data: unknown): boolean
}

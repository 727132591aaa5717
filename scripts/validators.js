import { readFileSync } from 'node:fs'
import Ajv from 'ajv'
import standaloneCode from 'ajv/dist/standalone/index.js'

export const VALIDATORS_MODULE = 'virtual:validators'

/** The published schema compiled to code, so that no run pays for Ajv's compiler. */
export function compileValidators() {
  const schemaUrl = new URL('../schema/power-table.schema.json', import.meta.url)
  const ajv = new Ajv({
    allErrors: true,
    verbose: true,
    messages: false,
    allowUnionTypes: true,
    strict: true,
    code: { source: true, esm: true },
  })
  ajv.addSchema(JSON.parse(readFileSync(schemaUrl, 'utf8')), 'table')
  return standaloneCode(ajv, {
    validateTable: 'table',
    validateTransmitter: 'table#/definitions/transmitter',
  })
}

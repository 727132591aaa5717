import * as fc from 'fast-check'
import { afterAll } from 'vitest'
import { removeFolders } from './folders.js'

fc.configureGlobal({
  seed: Number(process.env.FC_SEED ?? 1310),
  numRuns: Number(process.env.FC_RUNS ?? 200),
})

afterAll(removeFolders)

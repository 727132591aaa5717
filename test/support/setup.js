import * as fc from 'fast-check'

fc.configureGlobal({
  seed: Number(process.env.FC_SEED ?? 1310),
  numRuns: Number(process.env.FC_RUNS ?? 200),
})

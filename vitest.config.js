import { defineConfig } from 'vitest/config'
import { VIRTUAL_MODULES } from './scripts/validators.js'

const validators = {
  name: 'validators',
  resolveId: (id) => (id in VIRTUAL_MODULES ? id : null),
  load: (id) => VIRTUAL_MODULES[id]?.(),
}

export default defineConfig({
  plugins: [validators],
  test: {
    setupFiles: ['test/support/setup.js'],
    testTimeout: 60_000,
    // Loading the source afresh for each file took longer than the tests.
    isolate: false,
    maxWorkers: '100%',
  },
})

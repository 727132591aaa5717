import { defineConfig } from 'vitest/config'

export default defineConfig({
  test: { setupFiles: ['test/support/setup.js'], testTimeout: 60_000 },
})

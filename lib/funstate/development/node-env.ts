function readsAsDevelopment(): boolean {
  try {
    return process.env.NODE_ENV !== 'production'
  } catch {
    return false
  }
}

/**
 * False in a production build, and where there is neither a bundler nor a `process`. A bundler
 * cannot see through it, so code that it is to drop is guarded by both this and the comparison:
 * `mayBeDevelopment && process.env.NODE_ENV !== 'production'`.
 */
export const mayBeDevelopment = /* @__PURE__ */ readsAsDevelopment()

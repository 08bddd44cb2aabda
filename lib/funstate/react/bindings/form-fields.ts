/** The handles that `useField` has given out. A form's values may be invalid, so a binding writes what is typed. */
export const formFields = /* @__PURE__ */ new WeakSet<object>()

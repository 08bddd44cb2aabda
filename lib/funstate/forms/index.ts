export { createForm } from './create-form.js'
export type { Field, FieldState, Form, FormIssue, FormOptions } from './types.js'

'use client'

export { useField, type RenderedField } from './use-field.js'
export { useForm } from './use-form.js'

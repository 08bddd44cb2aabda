/** As much of a submit event, React's or the browser's, as a form reads. */
export interface SubmitEventLike {
  readonly target?: Partial<HTMLFormElement>
  readonly submitter?: HTMLElement | null
  readonly nativeEvent?: SubmitEventLike
  preventDefault?(): void
}

/** True while a form that has passed its checks is being submitted to its own `action`. */
export let isResubmitting = false

/** Submits the `<form action>` of an event that was held back for the checks. */
export async function resubmit(event: SubmitEventLike): Promise<void> {
  if (!event.target?.hasAttribute?.('action')) return
  // A form ignores a request while its submit event is still being dispatched.
  await new Promise((resolve) => setTimeout(resolve))
  isResubmitting = true
  try {
    event.target.requestSubmit!((event.nativeEvent ?? event).submitter)
  } finally {
    isResubmitting = false
  }
}

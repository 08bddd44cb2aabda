/** As much of a submit event, React's or the browser's, as a form reads. */
export interface SubmitEventLike {
  readonly type?: string
  readonly target?: Partial<HTMLFormElement>
  readonly currentTarget?: Partial<Element> | null
  readonly submitter?: HTMLElement | null
  readonly nativeEvent?: SubmitEventLike
  preventDefault?(): void
}

/** True while a form that has passed its checks is being submitted to its own `action`. */
let isResubmitting = false

/** False for a resubmit, and for the submit of a form in a portal, which React sends up to this one too. */
export function isOwnEvent({ type, target, currentTarget }: SubmitEventLike): boolean {
  const hasBubbled =
    type === 'submit' && currentTarget?.matches?.('form') && target !== currentTarget
  return !isResubmitting && !hasBubbled
}

/** Submits the `<form action>` of an event that was held back for the checks. */
export async function resubmit(event: SubmitEventLike): Promise<void> {
  // By then React has enabled what was disabled during the checks, and the first event is over.
  await new Promise((resolve) => setTimeout(resolve))
  const { submitter } = event.nativeEvent ?? event
  isResubmitting = true
  try {
    event.target!.requestSubmit!(submitter?.isConnected ? submitter : undefined)
  } finally {
    isResubmitting = false
  }
}

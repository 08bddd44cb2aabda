/** Takes one sample, such as the time of an operation. Less is better. */
export type Sampler = () => number | Promise<number>

/** `subject` may cost at most `atMost` times the cheapest of `peers`. */
export interface Target {
  subject: string
  peers: string[]
  atMost: number
}

export interface Work {
  name: string
  unit: 'ns' | 'ms' | 'bytes' | 'MB'
  contenders: Record<string, Sampler>
  targets: Target[]
}

export interface Suite {
  works: Work[]
  /** Samples of each contender, unless `--rounds` says otherwise. */
  rounds?: number
  close?: () => unknown
}

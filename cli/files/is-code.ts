/** Whether the path names a JavaScript or TypeScript file. */
export function isCode(path: string): boolean {
  return /\.[cm]?[jt]sx?$/.test(path)
}

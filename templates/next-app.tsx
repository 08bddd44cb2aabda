import type { AppProps } from 'next/app'
import { FunlensProviders } from '__providersFile__'

export default function App({ Component, pageProps }: AppProps) {
  return (
    <FunlensProviders>
      <Component {...pageProps} />
    </FunlensProviders>
  )
}

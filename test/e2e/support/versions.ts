/** The generators and packages that test apps are made from. They all run on Node 20. */
export const versions = {
  '@biomejs/biome': '2.3.7',
  'create-vite': '9.4.1',
  'create-next-app': '16.4.3',
  'eslint-config-expo': '~57.0.0',
  'expo-template-blank-typescript': '57.0.28',
  'hermes-engine-cli': '0.12.0',
  'jest-expo': '~57.0.6',
  oxfmt: '0.64.0',
  oxlint: '1.79.0',
  'react-native-web': '~0.21.0',
  'react-router': '7.18.5',
  remix: '2.17.5',
  typescript: '7.0.2',
  valibot: '1.6.0',
  zod: '4.6.7',
}

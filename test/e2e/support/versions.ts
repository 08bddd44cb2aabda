/** The generators and packages that test apps are made from. They all run on Node 20. */
export const versions = {
  'create-vite': '9.4.1',
  'create-next-app': '16.4.3',
  'expo-template-blank-typescript': '57.0.28',
  'jest-expo': '~57.0.6',
  'react-router': '7.18.5',
  remix: '2.17.5',
  typescript: '7.0.2',
}

/* eslint-disable @typescript-eslint/no-require-imports */
const config = require('expo/metro-config').getDefaultConfig(__dirname)
const native = ['react-native', '@react-native-async-storage/async-storage']

config.resolver.resolveRequest = (context, name, platform) =>
  native.includes(name)
    ? { type: 'sourceFile', filePath: require.resolve('./headless/phone.js') }
    : context.resolveRequest(context, name, platform)
config.serializer.getModulesRunBeforeMainModule = () => []

module.exports = config

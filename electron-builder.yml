appId: app.equipoise.desktop
productName: Equipoise
copyright: Free software under the GNU General Public License, version 3
artifactName: Equipoise-${version}-${os}-${arch}.${ext}
icon: resources/icons/icon.png
publish: null

directories:
  output: dist
  buildResources: resources/icons

# Everything else is bundled into out/. Of better-sqlite3, only its scripts and this system's binaries are needed.
files:
  - out/main
  - out/renderer
  - resources/examples
  - resources/fonts
  - resources/icons/icon.png
  - '!node_modules/node-addon-api/**'
  - '!node_modules/better-sqlite3/{deps,src,build}/**'
  - '!node_modules/better-sqlite3/prebuilds/linuxmusl-*'
extraResources:
  - LICENSE
  - from: out/THIRD-PARTY-NOTICES.txt
    to: THIRD-PARTY-NOTICES.txt
asarUnpack: node_modules/better-sqlite3/prebuilds/*
electronLanguages: [en, en-US]

# better-sqlite3 ships Node-API binaries, which serve every Electron.
npmRebuild: false

electronFuses:
  runAsNode: false
  enableCookieEncryption: false # There are no cookies, and it would make macOS ask for the keychain.
  enableNodeOptionsEnvironmentVariable: false
  enableNodeCliInspectArguments: false
  enableEmbeddedAsarIntegrityValidation: true
  onlyLoadAppFromAsar: true
  resetAdHocDarwinSignature: true

# Each system leaves out the others' binaries. A list of nothing but exclusions would take in the whole project.
win:
  target: nsis
  files: [package.json, '!node_modules/better-sqlite3/prebuilds/{darwin,linux}-*']
nsis:
  oneClick: false
  allowToChangeInstallationDirectory: true

mac:
  target:
    - target: dmg
      arch: [arm64, x64]
  category: public.app-category.finance
  hardenedRuntime: true
  files: [package.json, '!node_modules/better-sqlite3/prebuilds/{win32,linux}-*']

linux:
  target: [AppImage, tar.gz]
  category: Office;Finance
  executableName: equipoise
  files: [package.json, '!node_modules/better-sqlite3/prebuilds/{darwin,win32}-*']

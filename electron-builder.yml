appId: app.pcfile.desktop
productName: PCFile Desktop
directories:
  buildResources: build
  output: release
# Everything is bundled, so the archive needs no node_modules.
files:
  - bin/desktop.cjs
  - dist/*/**
  - examples/**
  - "!**/node_modules/**"
extraMetadata:
  main: bin/desktop.cjs
extraResources:
  - from: dist/THIRD-PARTY-NOTICES.txt
    to: THIRD-PARTY-NOTICES.txt
  - from: build/command
    to: command
npmRebuild: false
asar: true
# The system loads an addon only from a real file.
asarUnpack:
  - dist/native/**
publish: null
electronFuses:
  runAsNode: false
  enableNodeOptionsEnvironmentVariable: false
  enableNodeCliInspectArguments: false
  enableEmbeddedAsarIntegrityValidation: true
  onlyLoadAppFromAsar: true
  grantFileProtocolExtraPrivileges: false
  resetAdHocDarwinSignature: true

win:
  target: nsis
  icon: build/icon.png
nsis:
  oneClick: false
  # Not fileAssociations, which would make us the default for .hdr and take it from other programs.
  include: build/installer.nsh

mac:
  target:
    - target: dmg
      arch: [x64, arm64]
    - target: pkg
      arch: [x64, arm64]
  icon: build/icon.png
  # On the other systems these lie beside the program already.
  extraResources:
    - from: node_modules/electron/dist
      to: electron-licences
      filter: ["LICENSE*"]
  category: public.app-category.productivity
  fileAssociations:
    - ext: hdr
      name: PC-File database
      role: Editor
      rank: Alternate
# Unlike the DMG, it can put pcfile on the path: see build/pkg-scripts.
pkg:
  isRelocatable: false
  allowAnywhere: false
  allowCurrentUserHome: false

linux:
  # scripts/deb.js makes the deb.
  target: AppImage
  category: Office
  executableName: pcfile-desktop
  maintainer: The PCFile Desktop developers
  synopsis: Opens and edits PC-File databases
  mimeTypes: [application/x-pcfile]
appImage:
  # The default argument would turn the sandbox off.
  executableArgs: []

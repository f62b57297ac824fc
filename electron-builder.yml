appId: app.pcfile.desktop
productName: PCFile Desktop
directories:
  buildResources: build
  output: release
# Everything is bundled, so the archive needs no node_modules.
files:
  - dist/electron/**
  - dist/renderer/**
  - dist/fonts/**
  - dist/native/**
  - examples/**
  - "!**/node_modules/**"
extraResources:
  - from: dist/THIRD-PARTY-NOTICES.txt
    to: THIRD-PARTY-NOTICES.txt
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
nsis:
  oneClick: false
  # Not fileAssociations, which would make us the default for .hdr and take it from other programs.
  include: build/installer.nsh

mac:
  target:
    - target: dmg
      arch: [x64, arm64]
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

linux:
  target: [AppImage, deb]
  category: Office
  executableName: pcfile-desktop
  maintainer: The PCFile Desktop developers
  synopsis: Opens and edits PC-File databases
  mimeTypes: [application/x-pcfile]
appImage:
  # The default argument would turn the sandbox off.
  executableArgs: []
deb:
  fpm: ["build/pcfile-mime.xml=/usr/share/mime/packages/pcfile-desktop.xml"]

appId: app.winnow.desktop
productName: Winnow
icon: resources/icon.png
directories:
  output: dist
files:
  - out/**
  - out/.source-hash
  - resources/**
  - "!node_modules/.cache/**"
  # SQLite comes prebuilt.
  - "!node_modules/better-sqlite3/{deps,src}/**"
# Worker threads, OCR data and fonts are read as plain files, and the native modules use N-API.
asar: false
npmRebuild: false
publish: null
electronFuses:
  runAsNode: false
  enableNodeOptionsEnvironmentVariable: false
  enableNodeCliInspectArguments: false
  grantFileProtocolExtraPrivileges: false
  resetAdHocDarwinSignature: true
mac:
  target: dmg
  category: public.app-category.productivity
  minimumSystemVersion: "13.0"
  extendInfo:
    CFBundleDocumentTypes:
      - CFBundleTypeName: Folder or document
        CFBundleTypeRole: Viewer
        LSHandlerRank: None
        LSItemContentTypes: [public.folder, public.data]
win:
  target: nsis
nsis:
  oneClick: true
  perMachine: false
linux:
  target: AppImage
  category: Office
  mimeTypes: [inode/directory]

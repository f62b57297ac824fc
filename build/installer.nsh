; Offers the app under "Open with" for .hdr, and becomes the default only where there is none.
!macro customInstall
  WriteRegStr SHELL_CONTEXT "Software\Classes\PCFile.Database" "" "PC-File database"
  WriteRegStr SHELL_CONTEXT "Software\Classes\PCFile.Database\DefaultIcon" "" "$INSTDIR\${APP_EXECUTABLE_FILENAME},0"
  WriteRegStr SHELL_CONTEXT "Software\Classes\PCFile.Database\shell\open\command" "" '"$INSTDIR\${APP_EXECUTABLE_FILENAME}" "%1"'
  WriteRegStr SHELL_CONTEXT "Software\Classes\.hdr\OpenWithProgids" "PCFile.Database" ""
  ReadRegStr $0 HKCR ".hdr" ""
  StrCmp $0 "" 0 +2
  WriteRegStr SHELL_CONTEXT "Software\Classes\.hdr" "" "PCFile.Database"
  System::Call 'shell32::SHChangeNotify(i 0x08000000, i 0, p 0, p 0)'
!macroend

!macro customUnInstall
  ReadRegStr $0 SHELL_CONTEXT "Software\Classes\.hdr" ""
  StrCmp $0 "PCFile.Database" 0 +2
  DeleteRegValue SHELL_CONTEXT "Software\Classes\.hdr" ""
  DeleteRegValue SHELL_CONTEXT "Software\Classes\.hdr\OpenWithProgids" "PCFile.Database"
  DeleteRegKey SHELL_CONTEXT "Software\Classes\PCFile.Database"
!macroend

!include LogicLib.nsh
!include WordFunc.nsh

; Takes the folder of pcfile.cmd out of the Path under a registry key, and with ADD puts it at the end.
!macro changePathIn ROOT KEY ADD
  ; A Path too long for NSIS reads as an error, as a missing one does. Writing it back would lose it.
  StrCpy $1 0
  ${Do}
    EnumRegValue $2 ${ROOT} "${KEY}" $1
    IntOp $1 $1 + 1
    ${IfThen} $2 == "" ${|} ${ExitDo} ${|}
  ${LoopUntil} $2 == "Path"
  ClearErrors
  ReadRegStr $0 ${ROOT} "${KEY}" "Path"
  StrLen $1 ";$0;$INSTDIR\resources\command;"
  ${If} ${Errors}
  ${AndIf} $2 == "Path"
    StrCpy $1 ${NSIS_MAX_STRLEN}
  ${EndIf}
  IntOp $1 $1 + 1
  ${If} $1 < ${NSIS_MAX_STRLEN}
    ${WordReplace} ";$0;" ";$INSTDIR\resources\command;" ";" "+" $0
    StrCpy $0 $0 -1 1
    !if ${ADD} = 1
      ${IfThen} $0 != "" ${|} StrCpy $0 "$0;" ${|}
      StrCpy $0 "$0$INSTDIR\resources\command"
    !endif
    WriteRegExpandStr ${ROOT} "${KEY}" "Path" $0
    ; WM_SETTINGCHANGE to every window, so that new terminals see it.
    SendMessage 0xFFFF 0x1A 0 "STR:Environment" /TIMEOUT=2000
  !if ${ADD} = 1
  ${Else}
    MessageBox MB_OK "Your Path is too long to change here. For the pcfile command, add $INSTDIR\resources\command to it." /SD IDOK
  !endif
  ${EndIf}
!macroend

!macro changePath ADD
  ${If} $installMode == "all"
    !insertmacro changePathIn HKLM "SYSTEM\CurrentControlSet\Control\Session Manager\Environment" ${ADD}
  ${Else}
    !insertmacro changePathIn HKCU "Environment" ${ADD}
  ${EndIf}
!macroend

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
  !insertmacro changePath 1
!macroend

!macro customUnInstall
  !insertmacro changePath 0
  ReadRegStr $0 SHELL_CONTEXT "Software\Classes\.hdr" ""
  StrCmp $0 "PCFile.Database" 0 +2
  DeleteRegValue SHELL_CONTEXT "Software\Classes\.hdr" ""
  DeleteRegValue SHELL_CONTEXT "Software\Classes\.hdr\OpenWithProgids" "PCFile.Database"
  DeleteRegKey SHELL_CONTEXT "Software\Classes\PCFile.Database"
!macroend

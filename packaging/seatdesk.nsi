; The Windows installer, for the present user alone. installer.py compiles it, and defines the names in capitals.
Target ${TARGET}
RequestExecutionLevel user
ManifestDPIAware true
SetCompressor lzma
AllowSkipFiles off

!include FileFunc.nsh
!include LogicLib.nsh
!include MUI2.nsh

!define WindowProgram "seatdesk-window.exe"
!define Shortcut "$SMPROGRAMS\Seatdesk.lnk"
!define AppsKey "Software\Microsoft\Windows\CurrentVersion\Uninstall\Seatdesk"
!define FlightType "Seatdesk.Flight"
!define FlightTypeKey "Software\Classes\${FlightType}"
!define EndingKey "Software\Classes\.seatdesk"
!define ExitCodeWhileRunning 3

Name "Seatdesk"
BrandingText "Seatdesk ${VERSION}"
OutFile "${OUTPUT}"
InstallDir "$LOCALAPPDATA\Programs\Seatdesk"
InstallDirRegKey HKCU "${AppsKey}" InstallLocation

VIProductVersion "${VERSION}.0"
VIAddVersionKey ProductName "Seatdesk"
VIAddVersionKey ProductVersion "${VERSION}"
VIAddVersionKey FileDescription "Seatdesk Setup"
VIAddVersionKey FileVersion "${VERSION}"
VIAddVersionKey LegalCopyright ""

!define MUI_ICON "icon.ico"
!define MUI_UNICON "icon.ico"
!define MUI_FINISHPAGE_RUN "$INSTDIR\${WindowProgram}"
!define MUI_UNCONFIRMPAGE_TEXT_TOP "$(Removing)"
!insertmacro MUI_PAGE_DIRECTORY
!insertmacro MUI_PAGE_INSTFILES
!insertmacro MUI_PAGE_FINISH
!insertmacro MUI_UNPAGE_CONFIRM
!insertmacro MUI_UNPAGE_INSTFILES
!include /CHARSET=UTF8 installer-texts.nsh

; A running program cannot be opened for writing.
!macro WaitUntilClosed program
  ${DoWhile} ${FileExists} "${program}"
    ClearErrors
    FileOpen $0 "${program}" a
    ${IfNot} ${Errors}
      FileClose $0
      ${Break}
    ${EndIf}
    ${If} ${Cmd} `MessageBox MB_RETRYCANCEL|MB_ICONEXCLAMATION "$(Running)" /SD IDCANCEL IDCANCEL`
      SetErrorLevel ${ExitCodeWhileRunning}
      Quit
    ${EndIf}
  ${Loop}
!macroend

!macro WaitUntilUnused folder
  !insertmacro WaitUntilClosed "${folder}\${WindowProgram}"
  !insertmacro WaitUntilClosed "${folder}\seatdesk.exe"
!macroend

; Only its own uninstaller knows which files an earlier version had.
!macro RemoveVersionIn folder
  ${If} ${FileExists} "${folder}\${WindowProgram}"
  ${AndIf} ${FileExists} "${folder}\uninstall.exe"
    DetailPrint "$(Replacing)"
    ExecWait '"${folder}\uninstall.exe" /S _?=${folder}'
    Delete "${folder}\uninstall.exe"
    RMDir "${folder}"
  ${EndIf}
!macroend

Section "Make way"
  ReadRegStr $1 HKCU "${AppsKey}" InstallLocation
  ${IfThen} $1 == "" ${|} StrCpy $1 $INSTDIR ${|}
  !insertmacro WaitUntilUnused $1
  !insertmacro WaitUntilUnused $INSTDIR

  ; Before anything is removed, so that a wrong folder leaves the earlier version working.
  CreateDirectory $INSTDIR
  ClearErrors
  GetTempFileName $0 $INSTDIR
  ${If} ${Errors}
    MessageBox MB_ICONSTOP "$(Unwritable)" /SD IDOK
    Abort
  ${EndIf}
  Delete $0

  !insertmacro RemoveVersionIn $1
  !insertmacro RemoveVersionIn $INSTDIR
SectionEnd

Section "Files"
  SetOutPath $INSTDIR
  File /r "${BUNDLE_FILES}"
  WriteUninstaller "$INSTDIR\uninstall.exe"
  CreateShortcut "${Shortcut}" "$INSTDIR\${WindowProgram}"
SectionEnd

Section "Open flights on a double click"
  WriteRegStr HKCU "${EndingKey}" "" "${FlightType}"
  WriteRegStr HKCU "${FlightTypeKey}" "" "$(FlightFile)"
  WriteRegStr HKCU "${FlightTypeKey}\DefaultIcon" "" "$INSTDIR\${WindowProgram},0"
  WriteRegStr HKCU "${FlightTypeKey}\shell\open\command" "" '"$INSTDIR\${WindowProgram}" "%1"'
  ${RefreshShellIcons}
SectionEnd

Section "List among the installed apps"
  WriteRegStr HKCU "${AppsKey}" DisplayName "Seatdesk"
  WriteRegStr HKCU "${AppsKey}" DisplayVersion "${VERSION}"
  WriteRegStr HKCU "${AppsKey}" DisplayIcon "$INSTDIR\${WindowProgram},0"
  WriteRegStr HKCU "${AppsKey}" InstallLocation $INSTDIR
  WriteRegStr HKCU "${AppsKey}" UninstallString '"$INSTDIR\uninstall.exe"'
  WriteRegStr HKCU "${AppsKey}" QuietUninstallString '"$INSTDIR\uninstall.exe" /S'
  WriteRegDWORD HKCU "${AppsKey}" NoModify 1
  WriteRegDWORD HKCU "${AppsKey}" NoRepair 1
SectionEnd

Section "Uninstall"
  !insertmacro WaitUntilUnused $INSTDIR
  !include "${REMOVALS}"
  Delete "$INSTDIR\uninstall.exe"
  RMDir $INSTDIR
  Delete "${Shortcut}"

  ReadRegStr $0 HKCU "${EndingKey}" ""
  ${If} $0 == "${FlightType}"
    DeleteRegKey HKCU "${EndingKey}"
  ${EndIf}
  DeleteRegKey HKCU "${FlightTypeKey}"
  DeleteRegKey HKCU "${AppsKey}"
  ${RefreshShellIcons}
SectionEnd

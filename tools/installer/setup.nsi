; The setup program and its uninstaller, for one user. __main__.py defines VERSION, WORK, SETUP,
; COMPRESSOR, KILOBYTES and LONGEST_NAME, and writes removal.nsh.

Target amd64-unicode
SetCompressor ${COMPRESSOR}
RequestExecutionLevel user
ManifestDPIAware true
AllowSkipFiles off

!include LogicLib.nsh
!include MUI2.nsh
!include WinVer.nsh

!define NAME "GE06 notices"
!define ENTRY "Software\Microsoft\Windows\CurrentVersion\Uninstall\ge06-notices"
!define FILE_TYPE "GE06.Register"
!define APP "$INSTDIR\ge06-bin\ge06-app.exe"
!define ICON "$INSTDIR\ge06-bin\ge06.ico"
!define MANUAL "$INSTDIR\ge06-manual\index.html"
!define UNINSTALLER "ge06-uninstall.exe"

; Exit codes, as docs/installer.md lists them.
!define FAILED 2
!define IN_USE 3
!define BAD_FOLDER 4
!define OLD_WINDOWS 5

Name "${NAME}"
OutFile "${SETUP}"
BrandingText "${NAME} ${VERSION}"
InstallDir "$LOCALAPPDATA\Programs\${NAME}"
InstallDirRegKey HKCU "${ENTRY}" InstallLocation

!searchparse /noerrors "${VERSION}" "" MAJOR "." MINOR "."
VIProductVersion "${MAJOR}.${MINOR}.0.0"
VIAddVersionKey /LANG=0 ProductName "${NAME}"
VIAddVersionKey /LANG=0 ProductVersion "${VERSION}"
VIAddVersionKey /LANG=0 FileVersion "${VERSION}"
VIAddVersionKey /LANG=0 FileDescription "${NAME} setup"
VIAddVersionKey /LANG=0 LegalCopyright ""

Var Earlier ; The folder of an installation that this one replaces.
Var EarlierNote

!define MUI_ICON "${WORK}/files/ge06-bin/ge06.ico"
!define MUI_UNICON "${MUI_ICON}"
!define MUI_WELCOMEFINISHPAGE_BITMAP "${WORK}/panel.bmp"
!define MUI_WELCOMEPAGE_TEXT "$(Welcome)$\n$\n$EarlierNote"
!insertmacro MUI_PAGE_WELCOME
!define MUI_DIRECTORYPAGE_TEXT_TOP "$(WhichFolder)"
!define MUI_PAGE_CUSTOMFUNCTION_LEAVE CheckFolder
!insertmacro MUI_PAGE_DIRECTORY
!insertmacro MUI_PAGE_INSTFILES
!define MUI_FINISHPAGE_TEXT "$(Finished)"
!define MUI_FINISHPAGE_TEXT_LARGE
!define MUI_FINISHPAGE_RUN "${APP}"
!define MUI_FINISHPAGE_SHOWREADME "${MANUAL}"
!define MUI_FINISHPAGE_SHOWREADME_TEXT "$(OpenManual)"
!define MUI_FINISHPAGE_SHOWREADME_NOTCHECKED
!insertmacro MUI_PAGE_FINISH
!define MUI_UNCONFIRMPAGE_TEXT_TOP "$(WhatIsRemoved)"
!insertmacro MUI_UNPAGE_CONFIRM
!insertmacro MUI_UNPAGE_INSTFILES

!include texts.nsh

!macro Fail code text
  MessageBox MB_OK|MB_ICONEXCLAMATION "${text}" /SD IDOK
  SetErrorLevel ${code}
  Abort
!macroend

; Sets $R0 if the program is running, which is when Windows refuses to let its file be written.
!macro NoteIfRunning program
  System::Call 'kernel32::CreateFileW(w "${program}", i 0x40000000, i 7, p 0, i 3, i 0, p 0) p .r0 ?e'
  Pop $1
  ${If} $0 P<> -1
    System::Call 'kernel32::CloseHandle(p r0)'
  ${ElseIf} $1 = 32 ; ERROR_SHARING_VIOLATION
    StrCpy $R0 running
  ${EndIf}
!macroend

!macro WaitUntilClosed folder
  ${Do}
    StrCpy $R0 ""
    !insertmacro NoteIfRunning "${folder}\ge06-python\python.exe"
    !insertmacro NoteIfRunning "${folder}\ge06-python\pythonw.exe"
    ${If} $R0 == ""
      ${Break}
    ${EndIf}
    ${IfNot} ${Cmd} 'MessageBox MB_RETRYCANCEL|MB_ICONEXCLAMATION "$(Running)" /SD IDCANCEL IDRETRY'
      SetErrorLevel ${IN_USE}
      Quit
    ${EndIf}
  ${Loop}
!macroend

; Leaves the exit code in $R0, and tells Explorer, so that the next Command Prompt has the change.
!macro ChangePath verb
  StrCpy $R0 ${FAILED}
  ExecWait '"$INSTDIR\ge06-python\pythonw.exe" -B "$INSTDIR\ge06-python\search_path.py" \
    ${verb} "$INSTDIR\ge06-bin"' $R0
  SendMessage ${HWND_BROADCAST} ${WM_SETTINGCHANGE} 0 "STR:Environment" /TIMEOUT=1000
!macroend

!macro RefreshFileTypes
  System::Call 'shell32::SHChangeNotify(i 0x08000000, i 0, p 0, p 0)' ; SHCNE_ASSOCCHANGED
!macroend

; NSIS passes over a /D that is quoted or names no possible folder, and would install elsewhere.
Function CheckFolderOption
  System::Call 'kernel32::GetCommandLineW() p .r1'
  System::Call 'shlwapi::StrStrIW(p r1, w "/D=") p .r2'
  ${If} $2 P= 0
    Return
  ${EndIf}
  System::Call 'kernel32::lstrcpynW(w .r0, p r2, i ${NSIS_MAX_STRLEN})'
  StrLen $1 $INSTDIR
  StrCpy $1 $0 $1 3
  ${If} $1 != $INSTDIR
    !insertmacro Fail ${BAD_FOLDER} "$(BadOption)"
  ${EndIf}
FunctionEnd

Function .onInit
  ${IfNot} ${AtLeastWin10}
    !insertmacro Fail ${OLD_WINDOWS} "$(NeedsWindows10)"
  ${EndIf}
  System::Call 'kernel32::CreateMutexW(p 0, i 0, w "ge06-setup") p ?e'
  Pop $0
  ${If} $0 = 183 ; ERROR_ALREADY_EXISTS
    !insertmacro Fail ${IN_USE} "$(SetupIsOpen)"
  ${EndIf}
  Call CheckFolderOption
  ReadRegStr $Earlier HKCU "${ENTRY}" InstallLocation
  ReadRegStr $0 HKCU "${ENTRY}" DisplayVersion
  ${If} $Earlier != ""
    StrCpy $EarlierNote "$(Replaces)"
  ${EndIf}
FunctionEnd

Function CheckFolder
  StrLen $0 $INSTDIR
  IntOp $0 $0 + ${LONGEST_NAME}
  System::Call 'shlwapi::StrChrW(w d, i 59) p .r1' ; A semicolon would split its entry in PATH.
  ${If} $0 > 258 ; With a backslash and the closing zero, MAX_PATH.
  ${OrIf} $1 P<> 0
    !insertmacro Fail ${BAD_FOLDER} "$(BadName)"
  ${EndIf}
  ClearErrors
  CreateDirectory $INSTDIR
  GetTempFileName $0 $INSTDIR
  ${If} ${Errors}
    !insertmacro Fail ${BAD_FOLDER} "$(CannotWrite)"
  ${EndIf}
  Delete $0
FunctionEnd

; Only its own uninstaller knows which files an earlier version has.
!macro RemoveEarlier folder
  ${If} ${FileExists} "${folder}\${UNINSTALLER}"
    DetailPrint "$(RemovingEarlier)"
    SetDetailsPrint listonly
    ExecWait '"${folder}\${UNINSTALLER}" /S _?=${folder}'
    Delete "${folder}\${UNINSTALLER}"
    RMDir "${folder}"
    SetDetailsPrint both
  ${EndIf}
!macroend

; The entry in "Installed apps". It is written first, so that a setup that fails can be removed.
Function AddEntry
  WriteUninstaller "$INSTDIR\${UNINSTALLER}"
  WriteRegStr HKCU "${ENTRY}" DisplayName "${NAME}"
  WriteRegStr HKCU "${ENTRY}" DisplayVersion "${VERSION}"
  WriteRegStr HKCU "${ENTRY}" DisplayIcon "${ICON}"
  WriteRegStr HKCU "${ENTRY}" InstallLocation $INSTDIR
  WriteRegStr HKCU "${ENTRY}" UninstallString '"$INSTDIR\${UNINSTALLER}"'
  WriteRegStr HKCU "${ENTRY}" QuietUninstallString '"$INSTDIR\${UNINSTALLER}" /S'
  WriteRegDWORD HKCU "${ENTRY}" EstimatedSize ${KILOBYTES}
  WriteRegDWORD HKCU "${ENTRY}" NoModify 1
  WriteRegDWORD HKCU "${ENTRY}" NoRepair 1
FunctionEnd

Function AddFileType
  !define TYPE_KEY "Software\Classes\${FILE_TYPE}"
  WriteRegStr HKCU "Software\Classes\.ge06" "" "${FILE_TYPE}"
  WriteRegStr HKCU "${TYPE_KEY}" "" "$(Register)"
  WriteRegStr HKCU "${TYPE_KEY}\DefaultIcon" "" "${ICON}"
  WriteRegStr HKCU "${TYPE_KEY}\Application" ApplicationName "${NAME}"
  WriteRegStr HKCU "${TYPE_KEY}\Application" ApplicationIcon "${ICON}"
  WriteRegStr HKCU "${TYPE_KEY}\shell\open\command" "" '"${APP}" "%1"'
  !insertmacro RefreshFileTypes
FunctionEnd

Section
  ${If} $Earlier == ""
    StrCpy $Earlier $INSTDIR ; A new user profile may find the files and lack the entry.
  ${EndIf}
  !insertmacro WaitUntilClosed $Earlier
  !insertmacro WaitUntilClosed $INSTDIR
  Call CheckFolder ; A silent setup shows no page that would.
  !insertmacro RemoveEarlier $Earlier
  !insertmacro RemoveEarlier $INSTDIR

  SetOutPath $INSTDIR
  Call AddEntry
  File /r "${WORK}/files/*"

  SetOutPath $PROFILE ; Where the shortcuts start. A folder in which the app runs cannot be removed.
  CreateShortcut "$SMPROGRAMS\${NAME}.lnk" "${APP}" "" "${ICON}"
  CreateShortcut "$SMPROGRAMS\${NAME} manual.lnk" "${MANUAL}"
  Call AddFileType
  !insertmacro ChangePath add
  ${If} $R0 != 0
    !insertmacro Fail ${FAILED} "$(CannotStart)"
  ${EndIf}
  SetErrorLevel 0 ; A folder may have been refused on the way.
SectionEnd

Section Uninstall
  !insertmacro WaitUntilClosed $INSTDIR
  ; The shortcuts and keys may belong to a later installation in another folder.
  ReadRegStr $0 HKCU "${ENTRY}" InstallLocation
  ${If} $0 == $INSTDIR
    Delete "$SMPROGRAMS\${NAME}.lnk"
    Delete "$SMPROGRAMS\${NAME} manual.lnk"
    ReadRegStr $0 HKCU "Software\Classes\.ge06" ""
    ${If} $0 == "${FILE_TYPE}"
      DeleteRegKey HKCU "Software\Classes\.ge06"
    ${EndIf}
    DeleteRegKey HKCU "${TYPE_KEY}"
    DeleteRegKey HKCU "${ENTRY}"
    !insertmacro RefreshFileTypes
  ${EndIf}
  !insertmacro ChangePath remove

  ; Each installed file by name, and each folder only if that leaves it empty.
  !include "${WORK}/removal.nsh"
  Delete "$INSTDIR\${UNINSTALLER}"
  RMDir $INSTDIR
SectionEnd

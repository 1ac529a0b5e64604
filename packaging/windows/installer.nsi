; Installs for the user alone, so it needs no administrator. scripts/package-windows defines VERSION, OUTPUT,
; ICON, TREE (the files) and REMOVAL (a line for each of them, so that uninstalling takes nothing else).
Target amd64-unicode
!include LogicLib.nsh
!include MUI2.nsh

Name Fringe
OutFile "${OUTPUT}"
SetCompressor /SOLID lzma
RequestExecutionLevel user
ManifestDPIAware true
BrandingText "Fringe ${VERSION}"

!define ENTRY "Software\Microsoft\Windows\CurrentVersion\Uninstall\Fringe"
!define APP_PATH "Software\Microsoft\Windows\CurrentVersion\App Paths\fringe.exe"
!define APPLICATION "Software\Classes\Applications\fringe.exe"
!define FILE_CLASS "Fringe.File"
InstallDir "$LOCALAPPDATA\Programs\Fringe"
InstallDirRegKey HKCU "${ENTRY}" InstallLocation

VIProductVersion "${VERSION}.0"
VIAddVersionKey ProductName Fringe
VIAddVersionKey FileDescription "Fringe Setup"
VIAddVersionKey FileVersion "${VERSION}"
VIAddVersionKey LegalCopyright "The Fringe project"

!define MUI_ICON "${ICON}"
!define MUI_UNICON "${ICON}"
!insertmacro MUI_PAGE_DIRECTORY
!insertmacro MUI_PAGE_INSTFILES
!define MUI_FINISHPAGE_TEXT "Fringe is in the Start menu, and under Open with for pictures and models."
!define MUI_FINISHPAGE_RUN "$INSTDIR\fringe.exe"
!insertmacro MUI_PAGE_FINISH
!insertmacro MUI_UNPAGE_CONFIRM
!insertmacro MUI_UNPAGE_INSTFILES
!insertmacro MUI_LANGUAGE English

!macro for_each_type step
    !insertmacro ${step} .png
    !insertmacro ${step} .tga
    !insertmacro ${step} .dds
    !insertmacro ${step} .psd
    !insertmacro ${step} .exr
    !insertmacro ${step} .tif
    !insertmacro ${step} .tiff
    !insertmacro ${step} .webp
    !insertmacro ${step} .bmp
    !insertmacro ${step} .gif
    !insertmacro ${step} .jpg
    !insertmacro ${step} .jpeg
    !insertmacro ${step} .glb
    !insertmacro ${step} .gltf
!macroend

; Offered under "Open with". No type's own program is changed.
!macro offer extension
    WriteRegStr HKCU "Software\Classes\${extension}\OpenWithProgids" "${FILE_CLASS}" ""
    WriteRegStr HKCU "${APPLICATION}\SupportedTypes" "${extension}" ""
!macroend

!macro withdraw extension
    DeleteRegValue HKCU "Software\Classes\${extension}\OpenWithProgids" "${FILE_CLASS}"
!macroend

!macro tell_explorer
    System::Call "shell32::SHChangeNotify(i 0x08000000, i 0, p 0, p 0)" ; SHCNE_ASSOCCHANGED
!macroend

; A running program can be neither replaced nor deleted, and half an installation would be left.
!macro remove_program
    ${DoWhile} ${FileExists} "$INSTDIR\fringe.exe"
        Delete "$INSTDIR\fringe.exe"
        ${If} ${FileExists} "$INSTDIR\fringe.exe"
        ${AndIf} ${Cmd} `MessageBox MB_RETRYCANCEL|MB_ICONEXCLAMATION "Close Fringe, then choose Retry." /SD IDCANCEL IDCANCEL`
            Abort "Fringe is running."
        ${EndIf}
    ${Loop}
!macroend

Section
    !insertmacro remove_program
    SetOutPath "$INSTDIR"
    File /r "${TREE}/*"
    WriteUninstaller "$INSTDIR\uninstall.exe"

    ; The shortcut's working folder, where quick screenshots go.
    SetOutPath "$PICTURES"
    CreateShortcut "$SMPROGRAMS\Fringe.lnk" "$INSTDIR\fringe.exe"

    WriteRegStr HKCU "${APP_PATH}" "" "$INSTDIR\fringe.exe"
    WriteRegStr HKCU "${APPLICATION}\shell\open\command" "" '"$INSTDIR\fringe.exe" "%1"'
    WriteRegStr HKCU "Software\Classes\${FILE_CLASS}\shell\open\command" "" '"$INSTDIR\fringe.exe" "%1"'
    !insertmacro for_each_type offer
    !insertmacro tell_explorer

    WriteRegStr HKCU "${ENTRY}" DisplayName Fringe
    WriteRegStr HKCU "${ENTRY}" DisplayVersion "${VERSION}"
    WriteRegStr HKCU "${ENTRY}" DisplayIcon "$INSTDIR\fringe.exe"
    WriteRegStr HKCU "${ENTRY}" Publisher "The Fringe project"
    WriteRegStr HKCU "${ENTRY}" InstallLocation "$INSTDIR"
    WriteRegStr HKCU "${ENTRY}" UninstallString '"$INSTDIR\uninstall.exe"'
    WriteRegStr HKCU "${ENTRY}" QuietUninstallString '"$INSTDIR\uninstall.exe" /S'
    WriteRegDWORD HKCU "${ENTRY}" NoModify 1
    WriteRegDWORD HKCU "${ENTRY}" NoRepair 1
SectionEnd

Section Uninstall
    !insertmacro remove_program
    !include "${REMOVAL}"
    Delete "$INSTDIR\uninstall.exe"
    RMDir "$INSTDIR"
    Delete "$SMPROGRAMS\Fringe.lnk"

    !insertmacro for_each_type withdraw
    DeleteRegKey HKCU "Software\Classes\${FILE_CLASS}"
    DeleteRegKey HKCU "${APPLICATION}"
    DeleteRegKey HKCU "${APP_PATH}"
    DeleteRegKey HKCU "${ENTRY}"
    !insertmacro tell_explorer
SectionEnd

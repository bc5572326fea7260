; The installer speaks Windows' language if it is one of these, and otherwise the first.
!insertmacro MUI_LANGUAGE English
LangString FlightFile ${LANG_ENGLISH} "Seatdesk flight"
LangString Running ${LANG_ENGLISH} "Seatdesk is running. Save your flights, close it, and choose Retry."
LangString Unwritable ${LANG_ENGLISH} "$INSTDIR cannot be written. Run Setup again, and choose another folder."
LangString Replacing ${LANG_ENGLISH} "Removing the earlier version"
LangString Removing ${LANG_ENGLISH} "Seatdesk will be removed. Your flights, layouts and settings are kept."

!insertmacro MUI_LANGUAGE French
LangString FlightFile ${LANG_FRENCH} "Vol Seatdesk"
LangString Running ${LANG_FRENCH} "Seatdesk est ouvert. Enregistrez vos vols, fermez-le, puis réessayez."
LangString Unwritable ${LANG_FRENCH} "Impossible d’écrire dans $INSTDIR. Relancez l’installation et choisissez un autre dossier."
LangString Replacing ${LANG_FRENCH} "Suppression de la version précédente"
LangString Removing ${LANG_FRENCH} "Seatdesk va être supprimé. Vos vols, configurations et réglages sont conservés."

!insertmacro MUI_LANGUAGE German
LangString FlightFile ${LANG_GERMAN} "Seatdesk-Flug"
LangString Running ${LANG_GERMAN} "Seatdesk läuft noch. Speichern Sie Ihre Flüge, schließen Sie es und wählen Sie „Wiederholen“."
LangString Unwritable ${LANG_GERMAN} "In $INSTDIR kann nicht geschrieben werden. Starten Sie die Installation erneut und wählen Sie einen anderen Ordner."
LangString Replacing ${LANG_GERMAN} "Die frühere Version wird entfernt"
LangString Removing ${LANG_GERMAN} "Seatdesk wird entfernt. Ihre Flüge, Layouts und Einstellungen bleiben erhalten."

!insertmacro MUI_LANGUAGE Japanese
LangString FlightFile ${LANG_JAPANESE} "Seatdesk の便"
LangString Running ${LANG_JAPANESE} "Seatdesk が実行中です。便を保存して終了し、「再試行」を選んでください。"
LangString Unwritable ${LANG_JAPANESE} "$INSTDIR に書き込めません。セットアップをもう一度実行し、別のフォルダーを選んでください。"
LangString Replacing ${LANG_JAPANESE} "以前のバージョンを削除しています"
LangString Removing ${LANG_JAPANESE} "Seatdesk を削除します。便、レイアウト、設定は残ります。"

!insertmacro MUI_LANGUAGE Spanish
LangString FlightFile ${LANG_SPANISH} "Vuelo de Seatdesk"
LangString Running ${LANG_SPANISH} "Seatdesk está abierto. Guarde sus vuelos, ciérrelo y elija Reintentar."
LangString Unwritable ${LANG_SPANISH} "No se puede escribir en $INSTDIR. Vuelva a ejecutar el instalador y elija otra carpeta."
LangString Replacing ${LANG_SPANISH} "Eliminando la versión anterior"
LangString Removing ${LANG_SPANISH} "Se eliminará Seatdesk. Se conservan sus vuelos, configuraciones y ajustes."

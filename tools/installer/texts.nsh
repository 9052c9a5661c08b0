; What the setup says, in the language of Windows if that is one of these, and otherwise in English.

!insertmacro MUI_LANGUAGE English
!insertmacro MUI_LANGUAGE French
!insertmacro MUI_LANGUAGE Spanish

!macro Text name english french spanish
  LangString ${name} ${LANG_ENGLISH} "${english}"
  LangString ${name} ${LANG_FRENCH} "${french}"
  LangString ${name} ${LANG_SPANISH} "${spanish}"
!macroend

!insertmacro Text Welcome \
  "${NAME} checks, converts and keeps the notices that an administration sends to the ITU under the GE06 Agreement.$\n$\nThis installs version ${VERSION} for you alone. It needs no administrator's rights and no network." \
  "${NAME} vérifie, convertit et conserve les fiches de notification qu'une administration envoie à l'UIT au titre de l'Accord GE06.$\n$\nLa version ${VERSION} sera installée pour vous uniquement, sans droits d'administrateur ni réseau." \
  "${NAME} comprueba, convierte y conserva las notificaciones que una administración envía a la UIT en virtud del Acuerdo GE06.$\n$\nLa versión ${VERSION} se instalará solo para usted, sin derechos de administrador ni red."
!insertmacro Text Replaces \
  "It replaces version $0. Your registers and other files stay as they are." \
  "Elle remplace la version $0. Vos registres et vos autres fichiers restent intacts." \
  "Sustituye a la versión $0. Sus registros y demás archivos quedan intactos."
!insertmacro Text WhichFolder \
  "The program goes into this folder. Your own work is kept apart from it, in the folder GE06 of your Documents." \
  "Le programme sera placé dans ce dossier. Votre travail est conservé à part, dans le dossier GE06 de vos Documents." \
  "El programa se instalará en esta carpeta. Su trabajo se guarda aparte, en la carpeta GE06 de sus Documentos."
!insertmacro Text Finished \
  "${NAME} is in the Start menu, and opens in your browser. A double click on a .ge06 file opens that register.$\n$\nIn a new Command Prompt, the command is ge06." \
  "${NAME} est dans le menu Démarrer et s'ouvre dans votre navigateur. Un double clic sur un fichier .ge06 ouvre ce registre.$\n$\nDans une nouvelle invite de commandes, la commande est ge06." \
  "${NAME} está en el menú Inicio y se abre en su navegador. Un doble clic en un archivo .ge06 abre ese registro.$\n$\nEn un nuevo símbolo del sistema, el comando es ge06."
!insertmacro Text OpenManual \
  "Open the &manual" \
  "Ouvrir le &manuel (en anglais)" \
  "Abrir el &manual (en inglés)"
!insertmacro Text WhatIsRemoved \
  "This removes the program. Your registers, the folder GE06 of your Documents and all your other files stay." \
  "Le programme sera supprimé. Vos registres, le dossier GE06 de vos Documents et tous vos autres fichiers sont conservés." \
  "Se eliminará el programa. Se conservan sus registros, la carpeta GE06 de sus Documentos y todos sus demás archivos."
!insertmacro Text RemovingEarlier \
  "Removing the earlier version" \
  "Suppression de la version précédente" \
  "Eliminando la versión anterior"
!insertmacro Text Register \
  "GE06 register" \
  "Registre GE06" \
  "Registro GE06"
!insertmacro Text Running \
  "${NAME} is running. Nothing has been changed.$\n$\nOpen it from the Start menu and choose “Stop the app”, or let the ge06 command finish. Then choose Retry." \
  "${NAME} est en cours d'exécution. Rien n'a été modifié.$\n$\nOuvrez-le depuis le menu Démarrer et choisissez « Arrêter l'application », ou laissez la commande ge06 se terminer. Réessayez ensuite." \
  "${NAME} está en ejecución. No se ha cambiado nada.$\n$\nÁbralo desde el menú Inicio y elija «Detener la aplicación», o deje que termine el comando ge06. Después elija Reintentar."
!insertmacro Text SetupIsOpen \
  "The setup of ${NAME} is open already." \
  "L'installation de ${NAME} est déjà ouverte." \
  "La instalación de ${NAME} ya está abierta."
!insertmacro Text NeedsWindows10 \
  "${NAME} needs Windows 10 or later." \
  "${NAME} nécessite Windows 10 ou une version ultérieure." \
  "${NAME} necesita Windows 10 o posterior."
!insertmacro Text BadName \
  "The path of this folder is too long, or has a semicolon. Choose another folder." \
  "Le chemin de ce dossier est trop long ou contient un point-virgule. Choisissez un autre dossier." \
  "La ruta de esta carpeta es demasiado larga o contiene un punto y coma. Elija otra carpeta."
!insertmacro Text BadOption \
  "/D must come last, and give the whole path of a folder without quotation marks." \
  "/D doit figurer en dernier et donner le chemin complet d'un dossier, sans guillemets." \
  "/D debe ir al final e indicar la ruta completa de una carpeta, sin comillas."
!insertmacro Text CannotWrite \
  "You cannot write to $INSTDIR. Choose a folder of your own." \
  "Vous ne pouvez pas écrire dans $INSTDIR. Choisissez un dossier qui vous appartient." \
  "No puede escribir en $INSTDIR. Elija una carpeta propia."
!insertmacro Text CannotStart \
  "The files are in place, but the program could not start or add itself to your PATH. Ask your administrator to allow the programs in $INSTDIR, then run this setup again." \
  "Les fichiers sont en place, mais le programme n'a pas pu démarrer ou s'ajouter à votre PATH. Demandez à votre administrateur d'autoriser les programmes de $INSTDIR, puis relancez l'installation." \
  "Los archivos están copiados, pero el programa no pudo iniciarse o añadirse a su PATH. Pida a su administrador que permita los programas de $INSTDIR y repita la instalación."

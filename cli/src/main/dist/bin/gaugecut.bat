@echo off
rem Runs gaugecut from the jars in ..\lib.
setlocal
set "GAUGECUT_JAVA=java"
if defined JAVA_HOME set "GAUGECUT_JAVA=%JAVA_HOME%\bin\java"
"%GAUGECUT_JAVA%" -XX:+UseSerialGC --enable-native-access=ALL-UNNAMED -Dsun.misc.unsafe.memory.access=allow %JAVA_OPTS% -cp "%~dp0..\lib\*" io.github.gaugecut.cli.Main %*
if %ERRORLEVEL% equ 9009 (
  echo gaugecut: Java 17 or later is needed, and it was not found 1>&2
  exit /b 2
)
exit /b %ERRORLEVEL%

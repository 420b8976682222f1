@echo off
rem Runs Petrol's command line, with the Java at JAVA_HOME or on the PATH.
rem PETROL_JAVA_OPTS holds options for the JVM, such as -Xmx8g.
setlocal DisableDelayedExpansion

for %%F in ("%~dp0..\lib") do set "LIB=%%~fF"
set "JAVA="
for %%F in (java.exe) do set "JAVA=%%~$PATH:F"
if defined JAVA_HOME set "JAVA=%JAVA_HOME:"=%\bin\java.exe"
if not defined JAVA goto javaNotFound
if not exist "%JAVA%" goto javaNotFound

rem A class-data archive is valid for one JVM and one jar path, which its .key file records.
rem Without it Petrol only starts more slowly.
set "CACHE=%LOCALAPPDATA%\petrol"
set "ARCHIVE=%CACHE%\petrol.jsa"
for %%F in ("%JAVA%") do set "KEY=%%~fF %%~tF"
for %%F in ("%LIB%\petrol.jar") do set "KEY=%KEY% %%~fF %%~tF %%~zF"
set "STORED_KEY="
if exist "%ARCHIVE%.key" set /p STORED_KEY=<"%ARCHIVE%.key"
if defined STORED_KEY set "STORED_KEY=%STORED_KEY:"=%"
if "%STORED_KEY%"=="%KEY%" goto start
if exist "%ARCHIVE%" del /f "%ARCHIVE%" >nul 2>&1
"%JAVA%" -cp "%LIB%\petrol.jar" dev.petrol.cli.ClassDataArchive "%ARCHIVE%" >nul 2>&1 <nul
if exist "%ARCHIVE%" echo "%KEY%">"%ARCHIVE%.key"

:start
set "SHARE="
if exist "%ARCHIVE%" for %%F in ("%ARCHIVE%") do if not "%%~zF"=="0" set SHARE="-XX:SharedArchiveFile=%ARCHIVE%"
rem The serial collector starts fastest. The JVM fails to start if the user also selects another.
set "OPTIONS=-%PETROL_JAVA_OPTS%%JAVA_TOOL_OPTIONS%%JDK_JAVA_OPTIONS%%_JAVA_OPTIONS%"
set "OPTIONS=%OPTIONS:"=%"
set "COLLECTOR="
if "%OPTIONS:+Use=%"=="%OPTIONS%" set "COLLECTOR=-XX:+UseSerialGC"
"%JAVA%" "@%LIB%\jvm.options" %COLLECTOR% %SHARE% %PETROL_JAVA_OPTS% -jar "%LIB%\petrol.jar" %*
exit /b %ERRORLEVEL%

:javaNotFound
echo petrol: Java 17 or newer is needed, on the PATH or at JAVA_HOME 1>&2
exit /b 2

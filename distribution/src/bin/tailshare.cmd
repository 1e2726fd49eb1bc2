@echo off
rem Starts Tailshare. It needs Java 17 or later, from JAVA_HOME or the PATH. TAILSHARE_JAVA_OPTS adds options for Java.
setlocal
set "TAILSHARE_HOME=%~dp0.."
set "JAVA=java"
if defined JAVA_HOME set "JAVA=%JAVA_HOME%\bin\java"
"%JAVA%" -XX:+UseSerialGC -XX:MaxRAMPercentage=70 -Dguice_bytecode_gen_option=DISABLED ^
  "-Dtailshare.home=%TAILSHARE_HOME%" %TAILSHARE_JAVA_OPTS% ^
  --module-path "%TAILSHARE_HOME%\lib\boot" --add-modules ALL-DEFAULT ^
  --module org.tailshare.launcher/org.tailshare.launcher.Launcher %*
exit /b %ERRORLEVEL%

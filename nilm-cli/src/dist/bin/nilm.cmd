@echo off
rem Runs nilm from its unpacked archive.
setlocal
set "JAVA=java"
if defined JAVA_HOME set "JAVA=%JAVA_HOME%\bin\java"
if not defined OMP_NUM_THREADS set "OMP_NUM_THREADS=1"
"%JAVA%" -XX:MaxRAMPercentage=60 %JAVA_OPTS% -cp "%~dp0..\lib\*" org.nilm.cli.Main %*
exit /b %ERRORLEVEL%

@echo off
rem Runs nilm from a checkout, building it first if the sources have changed.
setlocal
set "ROOT=%~dp0"
set "TARGET=%ROOT%nilm-cli\target\quick"
set "JAVA=java"
if defined JAVA_HOME set "JAVA=%JAVA_HOME%\bin\java"

powershell -NoProfile -Command "$built = Get-Item -LiteralPath ($env:TARGET + '\launcher.args') -ErrorAction SilentlyContinue; if (-not $built) { exit 1 }; Set-Location -LiteralPath $env:ROOT; $sources = @(Get-Item pom.xml, nilm-*\pom.xml) + @(Get-Item nilm-*\src\main | Get-ChildItem -Recurse); if ($sources | Where-Object { $_.LastWriteTime -gt $built.LastWriteTime }) { exit 1 }"
if not errorlevel 1 goto run

echo nilm: building. The first time downloads about 250 MB of libraries. 1>&2
pushd "%ROOT%"
call mvnw.cmd -B -q -Dstyle.color=never -Dquick -pl nilm-cli -am package 1>&2
set "STATUS=%ERRORLEVEL%"
popd
if not "%STATUS%"=="0" (
  echo nilm: the build failed. It needs a JDK, version 17 or later, and the network the first time. 1>&2
  exit /b 1
)
rem The class path is longer than a command line may be, so it goes into an argument file.
powershell -NoProfile -Command "$path = $env:TARGET + '\nilm-cli.jar;' + [IO.File]::ReadAllText($env:TARGET + '\classpath'); [IO.File]::WriteAllText($env:TARGET + '\launcher.args', '-cp ' + [char]34 + $path.Replace('\', '/') + [char]34, [Text.Encoding]::Default)"

:run
if not defined OMP_NUM_THREADS set "OMP_NUM_THREADS=1"
"%JAVA%" -XX:MaxRAMPercentage=60 %JAVA_OPTS% "@%TARGET%\launcher.args" org.nilm.cli.Main %*
exit /b %ERRORLEVEL%

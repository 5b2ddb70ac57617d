@echo off
rem Double-click to install or update the Fujisaki plugin for Praat. It needs no administrator rights.
rem This hands over to any Python, or else to one that uv fetches. steps\start.sh does the same on other systems.
setlocal
title Installing Fujisaki for Praat
set "STEPS=%~dp0steps"
set "APPLICATION=%LOCALAPPDATA%\praat-fujisaki"
rem The copy that is kept for repairs lies inside that folder.
if exist "%~dp0..\..\installer.lock" for %%A in ("%~dp0..\..") do set "APPLICATION=%%~fA"
set "STATUS=1"
if not exist "%STEPS%\install.py" goto not_unpacked
for /f "usebackq eol=# tokens=1,2 delims==" %%A in ("%STEPS%\versions.txt") do set "%%A=%%B"
cd /d "%SystemRoot%"
set "PYTHONDONTWRITEBYTECODE=1"
rem Else the command py may install the newest Python, which will not do.
set "PYTHON_MANAGER_AUTOMATIC_INSTALL=false"

set "PYTHON=python"
call :try_python
if errorlevel 1 set "PYTHON=py" & call :try_python
if errorlevel 1 call :fetched_python
if errorlevel 1 goto no_python
"%PYTHON%" "%STEPS%\find_python.py" "%APPLICATION%" <nul
set "STATUS=%ERRORLEVEL%"
if "%STATUS%"=="3" goto with_uv
goto finish

:no_python
echo No Python was found on this computer.
:with_uv
set "STATUS=1"
set "UV_UNMANAGED_INSTALL=%APPLICATION%\uv\bin"
if exist "%UV_UNMANAGED_INSTALL%\uv.exe" goto fetch_python
set "ADDRESS=https://astral.sh/uv/%FETCH_UV%/install.ps1"
echo Downloading uv %FETCH_UV% (about 20 MB) with its makers' installer, %ADDRESS%, to fetch a Python.
set "PSModulePath="
powershell -NoProfile -NonInteractive -ExecutionPolicy Bypass -Command "irm %ADDRESS% | iex" <nul
if not exist "%UV_UNMANAGED_INSTALL%\uv.exe" goto no_download
:fetch_python
echo Downloading Python %FETCH_PYTHON% (about 30 MB) from uv's makers, Astral, for this plugin alone.
set "UV_PYTHON_INSTALL_DIR=%APPLICATION%\python"
set "UV_SYSTEM_CERTS=1"
rem For x64 also on an ARM computer, which runs it: Praat's library does not exist for ARM.
"%UV_UNMANAGED_INSTALL%\uv.exe" python install --no-config --no-cache --no-bin --no-registry --reinstall cpython-%FETCH_PYTHON%-windows-x86_64-none <nul
call :fetched_python
if errorlevel 1 goto no_download
"%PYTHON%" "%STEPS%\install.py" "%APPLICATION%" <nul
set "STATUS=%ERRORLEVEL%"
goto finish

:not_unpacked
echo Unpack the download first: right-click the ZIP file, choose "Extract All", and run the installer from there.
goto finish

:no_download
echo The download failed. Check the internet connection, or install Python %FETCH_PYTHON% (64-bit) from python.org.
echo Then run this installer again.

:finish
rem Unlike pause, timeout returns at once if there is no keyboard to answer from.
"%SystemRoot%\System32\timeout.exe" /t -1 2>nul
exit /b %STATUS%

:fetched_python
set "PYTHON=%APPLICATION%\python\none.exe"
if not exist "%APPLICATION%\python" exit /b 1
pushd "%APPLICATION%\python"
for /d %%P in (cpython-*) do set "PYTHON=%%~fP\python.exe"
popd
:try_python
"%PYTHON%" -c "import sys; sys.exit(sys.version_info < (3, 8))" <nul >nul 2>nul
if "%ERRORLEVEL%"=="0" exit /b 0
exit /b 1

@echo off
rem The way in from a fresh machine: installs what is missing, then builds, boots, tests or lints.
setlocal DisableDelayedExpansion
set "root=%~dp0"
set DOTNET_NOLOGO=1
set DOTNET_CLI_TELEMETRY_OPTOUT=1
rem MSBuild ends before the tuning of its code pays.
set DOTNET_TieredPGO=0
set "PATH=%PATH%;%ProgramFiles%\dotnet;%ProgramFiles%\LLVM\bin;%ProgramFiles%\qemu"

rem Each command cuts its options from the line as it was typed, because cmd splits its numbered arguments at = and , too.
set "command=%~1"
set options=%*
if not defined command set options=build
if not defined command set command=build

for %%c in (build run install test lint) do if /i "%command%"=="%%c" goto %%c
echo build [build]          build artifacts\CosmosKernel.iso
echo build run [OPTIONS]    build and boot it; 'run --help' lists the options
echo build install          put the templates in 'dotnet new' and Visual Studio; again after a change
echo build test [OPTIONS]   build and run every test; the options go to 'dotnet test'
echo build lint             check formatting, style and the analyzers' rules
for %%c in (help -h --help) do if /i "%command%"=="%%c" exit /b 0
exit /b 2

:build
set options=%options:*build=%
call :need_build_tools
if errorlevel 1 exit /b 1
dotnet build "%root%CosmosKernel.csproj" %options%
exit /b %errorlevel%

:run
set options=%options:*run=%
call :need_build_tools
if errorlevel 1 exit /b 1
call :need_hypervisor
if errorlevel 1 exit /b 1
echo Building artifacts\CosmosKernel.iso 1>&2
dotnet run --project "%root%CosmosKernel.csproj" -- %options%
exit /b %errorlevel%

:install
set options=%options:*install=%
call :need_build_tools
if errorlevel 1 exit /b 1
cd /d "%root%"
dotnet pack CosmosKernel.slnx %options%
if errorlevel 1 exit /b 1
dotnet artifacts\bin\CosmosKernel.Builder\release\CosmosKernel.Builder.dll install artifacts\packages
exit /b %errorlevel%

:test
set options=%options:*test=%
call :need_build_tools
if errorlevel 1 exit /b 1
call :need_qemu
if errorlevel 1 exit /b 1
call :need_bochs
if errorlevel 1 exit /b 1
cd /d "%root%"
dotnet build
if errorlevel 1 exit /b 1
dotnet build tests\Kernel -t:BuildIso
if errorlevel 1 exit /b 1
if exist artifacts\test-results rmdir /s /q artifacts\test-results
dotnet test --no-build -m:1 --logger trx --results-directory artifacts\test-results %options%
exit /b %errorlevel%

:lint
set options=%options:*lint=%
call :need_sdk
if errorlevel 1 exit /b 1
cd /d "%root%"
dotnet format CosmosKernel.slnx --verify-no-changes %options%
if errorlevel 1 exit /b 1
rem Only projects outside the solution compile these.
dotnet format whitespace --folder --verify-no-changes --include tests/CosmosProbe/ tests/Differential/ iso/Sdk/ iso/Templates/
exit /b %errorlevel%

rem In the checkout, dotnet fails unless it has an SDK that global.json accepts. Its exit code is then negative.
:need_sdk
pushd "%root%"
dotnet --version >nul 2>nul <nul
set sdk_status=%errorlevel%
popd
if "%sdk_status%"=="0" exit /b 0
call :get "The .NET 10 SDK" Microsoft.DotNet.SDK.10
exit /b %errorlevel%

:need_build_tools
call :need_sdk
if errorlevel 1 exit /b 1
call :has ld.lld.exe
if not errorlevel 1 exit /b 0
set studio_linker=
call :in_each_folder "%ProgramFiles%\Microsoft Visual Studio" :search_studio_version
if defined studio_linker exit /b 0
call :get LLVM LLVM.LLVM
exit /b %errorlevel%

:search_studio_version
call :in_each_folder %1 :search_studio_edition
exit /b 0

:search_studio_edition
if exist "%~1\VC\Tools\Llvm\x64\bin\ld.lld.exe" set studio_linker=found
exit /b 0

rem Calls the label with each subfolder. Wine's cmd, which tests this file, matches no pattern that is in quotes.
:in_each_folder
if not exist %1 exit /b 0
pushd %1
for /d %%d in (*) do call %2 "%~1\%%d"
popd
exit /b 0

:need_hypervisor
set "hypervisor=%COSMOS_VM%"
call :read_hypervisor %options%
if "%hypervisor%"=="qemu" goto need_qemu
if "%hypervisor%"=="bochs" goto need_bochs
if defined hypervisor exit /b 0
if defined VBOX_MSI_INSTALL_PATH exit /b 0
for /d %%d in ("%ProgramFiles%\VMware\VMware *" "%ProgramFiles(x86)%\VMware\VMware *") do if exist "%%~d\vmrun.exe" exit /b 0

:need_qemu
call :has qemu-system-x86_64.exe
if not errorlevel 1 exit /b 0
call :get QEMU SoftwareFreedomConservancy.QEMU
exit /b %errorlevel%

:need_bochs
call :has bochs.exe
if not errorlevel 1 exit /b 0
for /d %%d in ("%ProgramFiles%\Bochs*" "%ProgramFiles(x86)%\Bochs*") do exit /b 0
call :get Bochs Bochs.Bochs
exit /b %errorlevel%

rem Here the splitting at = is welcome.
:read_hypervisor
if "%~1"=="" exit /b 0
if "%~1"=="--vm" set "hypervisor=%~2"
shift
goto read_hypervisor

:has
if "%~$PATH:1"=="" exit /b 1
exit /b 0

:get
call :has winget.exe
if errorlevel 1 goto missing
winget install --exact --id %2
if "%errorlevel%"=="0" exit /b 0

:missing
echo %~1 is missing. To get it: winget install %2 1>&2
exit /b 1

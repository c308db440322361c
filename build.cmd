@echo off
rem The way in from a fresh machine: installs what is missing, then builds, boots, tests or lints.
setlocal
set "root=%~dp0"
set DOTNET_NOLOGO=1
set DOTNET_CLI_TELEMETRY_OPTOUT=1
rem MSBuild ends before the tuning of its code pays.
set DOTNET_TieredPGO=0
set "PATH=%PATH%;%ProgramFiles%\dotnet;%ProgramFiles%\LLVM\bin;%ProgramFiles%\qemu"

set "command=%~1"
if not defined command set command=build
set options=
:next_option
shift
if "%~1"=="" goto dispatch
set options=%options% %1
goto next_option

:dispatch
for %%c in (build run test lint) do if /i "%command%"=="%%c" goto %%c
echo build [build]          build artifacts\CosmosKernel.iso
echo build run [OPTIONS]    build and boot it; 'run --help' lists the options
echo build test [OPTIONS]   build and run every test; the options go to 'dotnet test'
echo build lint             check formatting, style and the analyzers' rules
for %%c in (help -h --help) do if /i "%command%"=="%%c" exit /b 0
exit /b 2

:build
call :need_build_tools || exit /b 1
dotnet build "%root%CosmosKernel.csproj" %options%
exit /b

:run
call :need_build_tools || exit /b 1
call :need_hypervisor %options% || exit /b 1
echo Building artifacts\CosmosKernel.iso
dotnet run --project "%root%CosmosKernel.csproj" -- %options%
exit /b

:test
call :need_build_tools || exit /b 1
call :need_qemu || exit /b 1
call :need_bochs || exit /b 1
cd /d "%root%"
dotnet build || exit /b 1
dotnet build tests\Kernel -t:BuildIso || exit /b 1
if exist artifacts\test-results rmdir /s /q artifacts\test-results
dotnet test --no-build -m:1 --logger trx --results-directory artifacts\test-results %options%
exit /b

:lint
call :need_sdk || exit /b 1
cd /d "%root%"
dotnet format CosmosKernel.slnx --verify-no-changes %options% || exit /b 1
rem Only projects outside the solution compile these.
dotnet format whitespace --folder --verify-no-changes --include tests/CosmosProbe/ iso/Sdk/ iso/Templates/
exit /b

:need_sdk
dotnet --list-sdks 2>nul | findstr /b /l "10." >nul && exit /b 0
call :install "The .NET 10 SDK" Microsoft.DotNet.SDK.10
exit /b

:need_build_tools
call :need_sdk || exit /b 1
where /q ld.lld.exe && exit /b 0
for /d %%v in ("%ProgramFiles%\Microsoft Visual Studio\*") do for /d %%e in ("%%~v\*") do if exist "%%~e\VC\Tools\Llvm\x64\bin\ld.lld.exe" exit /b 0
call :install LLVM LLVM.LLVM
exit /b

:need_hypervisor
if "%~1"=="" goto need_any_hypervisor
if not "%~1"=="--vm" (
    shift
    goto need_hypervisor
)
if "%~2"=="qemu" goto need_qemu
if "%~2"=="bochs" goto need_bochs
exit /b 0

:need_any_hypervisor
if defined VBOX_MSI_INSTALL_PATH exit /b 0
for /d %%d in ("%ProgramFiles%\VMware\VMware *" "%ProgramFiles(x86)%\VMware\VMware *") do if exist "%%~d\vmrun.exe" exit /b 0

:need_qemu
where /q qemu-system-x86_64.exe && exit /b 0
call :install QEMU SoftwareFreedomConservancy.QEMU
exit /b

:need_bochs
where /q bochs.exe && exit /b 0
for /d %%d in ("%ProgramFiles%\Bochs*" "%ProgramFiles(x86)%\Bochs*") do exit /b 0
call :install Bochs Bochs.Bochs
exit /b

:install
where /q winget && winget install --exact --id %2 && exit /b 0
echo %~1 is missing. To get it: winget install %2 1>&2
exit /b 1

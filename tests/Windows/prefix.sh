# A Wine prefix in $work with a Windows .NET SDK, put together from NuGet's win-x64 packages and this computer's SDK, whose IL is portable.
# No package has LLVM or QEMU for Windows, so those are stubs, in their usual folders, that hand over to the Linux tools.
# Source this, call make_prefix once, and then run Windows programs with 'windows'.
export WINEPREFIX=$work/prefix WINEDEBUG=-all LC_ALL=C.UTF-8
unset DISPLAY WAYLAND_DISPLAY DOTNET_ROOT NUGET_PACKAGES
drive=$WINEPREFIX/drive_c
packages="$drive/users/Иван Петров/.nuget/packages"
windows_root="$drive/Program Files/dotnet"
linux_root=$(dirname "$(readlink -f "$(command -v dotnet)")")
sdk=$(dotnet --version)
versions=sdk/$sdk/Microsoft.NETCoreSdk.BundledVersions.props
runtime=$(sed -n 's#.*<BundledNETCoreAppPackageVersion>\(.*\)<.*#\1#p' "$linux_root/$versions")
host_pack=$packages/microsoft.netcore.app.host.win-x64/$runtime/runtimes

# For Wine 8: .NET crashes there with write-xor-execute, and the pattern "10.0.*" that finds the prune data matches nothing.
windows() {
    WINEPATH='C:\Program Files\dotnet' WINEDLLOVERRIDES='mshtml=' DOTNET_CLI_TELEMETRY_OPTOUT=1 DOTNET_NOLOGO=1 \
        DOTNET_GENERATE_ASPNET_CERTIFICATE=false DOTNET_CLI_WORKLOAD_UPDATE_NOTIFY_DISABLE=1 DOTNET_SKIP_WORKLOAD_INTEGRITY_CHECK=1 \
        DOTNET_SYSTEM_GLOBALIZATION_USENLS=1 DOTNET_EnableWriteXorExecute=0 DOTNET_TieredPGO=0 AllowMissingPrunePackageData=true \
        MSBUILDDISABLENODEREUSE=1 NuGetAudit=false RunAnalyzers=false \
        timeout 40m /usr/lib/wine/wine64 "$@"
}

# Ends the processes of this prefix, and no others.
stop_prefix() { /usr/lib/wine/wineserver64 --kill || true; }

make_prefix() {
    WINEDLLOVERRIDES='mscoree=;mshtml=' /usr/lib/wine/wine64 wineboot --init
    windows winecfg -v win10

    # A crash then just ends the program.
    windows reg delete 'HKLM\Software\Microsoft\Windows NT\CurrentVersion\AeDebug' /f
    fetch_packages
    assemble_dotnet
    build_stubs

    # Wine cannot check a package's signature, so restores on Linux fill the cache, and the one in Wine has only an empty source.
    mkdir -p "$drive/feed"
    cat >"$drive/NuGet.Config" <<'END'
<configuration>
  <packageSources><clear /><add key="local" value="C:\feed" /></packageSources>
  <config><add key="globalPackagesFolder" value="C:\users\Иван Петров\.nuget\packages" /></config>
</configuration>
END
}

fetch_packages() {
    mkdir -p "$work/fetch"
    cat >"$work/fetch/fetch.csproj" <<END
<Project Sdk="Microsoft.NET.Sdk">
  <PropertyGroup><TargetFramework>net10.0</TargetFramework></PropertyGroup>
  <ItemGroup>
    <PackageDownload Version="[$runtime]"
      Include="Microsoft.NETCore.App.Runtime.win-x64;Microsoft.NETCore.App.Host.win-x64;runtime.win-x64.Microsoft.DotNet.ILCompiler" />
  </ItemGroup>
</Project>
END
    dotnet restore "$work/fetch" --packages "$packages"
}

assemble_dotnet() {
    local pack=$packages/microsoft.netcore.app.runtime.win-x64/$runtime/runtimes/win-x64
    local shared=$windows_root/shared/Microsoft.NETCore.App/$runtime
    local host=$windows_root/packs/Microsoft.NETCore.App.Host.win-x64/$runtime
    mkdir -p "$shared" "$host" "$windows_root/host/fxr/$runtime" "$windows_root/sdk"
    cp "$pack"/lib/net10.0/* "$pack"/native/* "$shared"
    mv "$shared/hostfxr.dll" "$windows_root/host/fxr/$runtime"
    cp -r "$linux_root/sdk/$sdk" "$windows_root/sdk"
    cp -r "$linux_root/sdk-manifests" "$linux_root/templates" "$windows_root"
    cp -r "$linux_root"/packs/*.Ref "$windows_root/packs"
    cp -r "$host_pack" "$host"

    # On Windows, restore wants this folder to be there.
    mkdir -p "$windows_root/packs/Microsoft.WindowsDesktop.App.Ref/$runtime"
    sed -i '/<NETCoreSdk.*RuntimeIdentifier>/s/linux-x64/win-x64/' "$windows_root/$versions"
    sed -i 's/linux-x64/win-x64/' "$windows_root/sdk/$sdk/.version"
    printf '%s\n' win-x64 win any base >"$windows_root/sdk/$sdk/NETCoreSdkRuntimeIdentifierChain.txt"
    find "$windows_root/sdk" -name '*.dll' -print0 | xargs -0 perl "$here/il-only.pl"

    # The compiler's own launchers. An application host has this placeholder where the name of its assembly goes.
    local name placeholder=c3ab8ff13720e8ad9047dd39466b3c8974e592c2fa383d4a3960714caef0c4f2
    for name in csc VBCSCompiler; do
        NAME=$name.dll perl -0777 -pe "s/$placeholder/pack 'a64', \$ENV{NAME}/e" \
            "$host_pack/win-x64/native/apphost.exe" >"$windows_root/sdk/$sdk/Roslyn/bincore/$name.exe"
    done
}

# import_library NAME FUNCTION...
import_library() {
    printf '%s\n' "LIBRARY $1.dll" EXPORTS "${@:2}" >"$work/$1.def"
    lld-link /machine:x64 "/def:$work/$1.def" "/out:$work/$1.lib"
}

# windows_program NAME CLANG-OPTION: makes $work/NAME.exe of NAME.c.
windows_program() {
    clang --target=x86_64-pc-windows-msvc -O1 -fno-builtin "$2" -c "$here/$1.c" -o "$work/$1.obj"
    lld-link /nodefaultlib /entry:start /subsystem:console /stack:0x400000 "/out:$work/$1.exe" \
        "$work/$1.obj" "$work/kernel32.lib" "$work/shell32.lib"
}

build_stubs() {
    import_library shell32 CommandLineToArgvW
    import_library kernel32 GetCommandLineW ExitProcess GetModuleFileNameW LoadLibraryW GetProcAddress WideCharToMultiByte \
        GetStdHandle CreateFileW GetTempFileNameW ReadFile WriteFile
    windows_program dotnet "-DRUNTIME=L\"$runtime\""
    cp "$work/dotnet.exe" "$windows_root"

    cp "$here/handover.sh" "$work"
    windows_program handover "-DSCRIPT=\"$work/handover.sh\""
    local llvm="$drive/Program Files/Microsoft Visual Studio/18/Community/VC/Tools/Llvm/x64/bin"
    mkdir -p "$llvm" "$drive/Program Files/qemu"
    cp "$work/handover.exe" "$llvm/clang.exe"
    cp "$work/handover.exe" "$llvm/ld.lld.exe"
    cp "$work/handover.exe" "$drive/Program Files/qemu/qemu-system-x86_64.exe"
}

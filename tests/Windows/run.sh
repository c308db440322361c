#!/usr/bin/env bash
# ./build.sh test-windows [FOLDER]: builds and boots this checkout the way Windows does, under Wine, with the Windows runtime, MSBuild,
# compilers, build.cmd and launcher. A FOLDER keeps the prefix and the build for the next time.
set -euo pipefail
here=$(cd "$(dirname "$0")" && pwd)
checkout=$here/../..
if (($#)); then
    mkdir -p "$1"
    work=$(cd "$1" && pwd)
    trap stop_prefix EXIT
else
    work=$(mktemp -d)
    trap 'stop_prefix; rm -rf "$work"' EXIT
fi

source "$here/prefix.sh"
project="$drive/Мои проекты/Cosmos Kernel"
log=$work/last.log

# expect TEXT: fails unless the last step has printed it.
expect() {
    if ! grep -qaF -- "$1" "$log"; then
        cat "$log"
        echo "FAILED: the output above lacks: $1" >&2
        exit 1
    fi
}

# copy_checkout FOLDER: the files as they are now, committed or not. Only an earlier build's output stays.
copy_checkout() {
    mkdir -p "$1"
    find "$1" -mindepth 1 -maxdepth 1 ! -name artifacts -exec rm -rf {} +
    git -C "$checkout" ls-files -z --cached --others --exclude-standard |
        tar -C "$checkout" --null --ignore-failed-read -T - -c | tar -C "$1" -x
}

# batch LINE: runs the line as if it were typed. Wine would quote the arguments of a direct call in a way of its own.
batch() {
    printf '@%s\r\n' "$1" >typed.cmd
    windows cmd /c typed.cmd >"$log" 2>&1
}

it_builds() {
    batch 'build.cmd build -m:1 -p:RunAnalyzers=false' </dev/null || true
    expect 'Cosmos Kernel\artifacts\CosmosKernel.iso'
    expect '0 Error(s)'
}

it_boots_with_piped_input() {
    printf 'hello\nshutdown\n' |
        batch 'build.cmd run --headless --network=isolated --accel=tcg --memory=256 --disk "my disk!.img" --disk=a,b.img' || true
    expect 'in ring 3'
    ls 'my disk!.img' a,b.img >/dev/null
}

# As Visual Studio starts the builder: by MSBuild alone, with no dotnet command to switch the console to UTF-8. MSBuild would
# switch it too, if the code page could not spell the command or its folder.
the_compiler_keeps_its_paths() {
    { cat artifacts/obj/CosmosKernel/kernel-request.txt; echo 'ilc-arg=--rdxml:C:\Мои проекты\нет.xml'; } >request.txt
    cat >studio.proj <<'END'
<Project>
  <Target Name="Build">
    <Exec Command='dotnet "%25HERE%25\artifacts\bin\CosmosKernel.Builder\debug\CosmosKernel.Builder.dll" build "%25HERE%25\request.txt"'
          EnvironmentVariables="HERE=$(MSBuildProjectDirectory)" WorkingDirectory="C:\" StdOutEncoding="utf-8" />
  </Target>
</Project>
END
    batch "dotnet \"%ProgramFiles%\\dotnet\\sdk\\$sdk\\MSBuild.dll\" studio.proj -flp:encoding=utf-8" </dev/null || true
    mv msbuild.log "$log"
    expect 'C:\Мои проекты\нет.xml'
}

[[ -f $drive/NuGet.Config ]] || make_prefix
copy_checkout "$work/restore"
dotnet restore "$work/restore/CosmosKernel.csproj" --packages "$packages"
copy_checkout "$project"
cd "$project"
for step in it_builds it_boots_with_piped_input the_compiler_keeps_its_paths; do
    "$step"
    echo "passed: ${step//_/ }"
done

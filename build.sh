#!/usr/bin/env bash
# The way in from a fresh machine: installs what is missing, then builds, boots, tests or lints.
set -euo pipefail
root=$(cd "$(dirname "$0")" && pwd)
export DOTNET_NOLOGO=1 DOTNET_CLI_TELEMETRY_OPTOUT=1
# MSBuild ends before the tuning of its code pays.
export DOTNET_TieredPGO=0
PATH=$PATH:/usr/sbin:/sbin:$HOME/.dotnet
missing_apt=() missing_brew=()

usage() {
    cat <<'END'
./build.sh [build]          build artifacts/CosmosKernel.iso
./build.sh run [OPTIONS]    build and boot it; 'run --help' lists the options
./build.sh install          put the templates in 'dotnet new' and Visual Studio; again after a change
./build.sh test [OPTIONS]   build and run every test; the options go to 'dotnet test'
./build.sh test-network     put each network card through the full sizes (needs Linux and root)
./build.sh test-windows     build and boot it with the Windows tools, under Wine (needs Debian)
./build.sh bench [WORDS]    compare its speed with Linux's in QEMU (needs Debian, and root for the web server)
./build.sh soak [MINUTES]   run every kind of load at once, for 30 minutes by default
./build.sh lint             check formatting, style and the analyzers' rules
END
}

fail() {
    echo "$1" >&2
    exit 1
}

has() { command -v "$1" >/dev/null; }

# need PROGRAM APT-PACKAGES BREW-PACKAGES
need() {
    if ! has "$1"; then
        want "$2" "$3"
    fi
}

want() {
    local apt brew
    read -ra apt <<<"$1"
    read -ra brew <<<"$2"
    missing_apt+=("${apt[@]}")
    missing_brew+=(${brew[@]+"${brew[@]}"})
}

# Debian splits off parts that are not programs; Homebrew has them in the main package.
need_debian_part() {
    if has dpkg-query && has apt-get && [[ $(dpkg-query -W -f='${db:Status-Status}' "$1" 2>/dev/null) != installed ]]; then
        want "$1" ""
    fi
}

install_missing() {
    ((${#missing_apt[@]})) || return 0
    if has apt-get; then
        local as_root=()
        ((EUID == 0)) || as_root=(sudo)
        echo "Installing ${missing_apt[*]}" >&2
        local script='apt-get update -qq; DEBIAN_FRONTEND=noninteractive apt-get install -qq --no-install-recommends "$@"'
        ${as_root[@]+"${as_root[@]}"} sh -c "$script" sh "${missing_apt[@]}" </dev/null >&2 ||
            fail "Tools are missing. To get them: sudo apt-get install ${missing_apt[*]}"
    elif has brew; then
        brew install "${missing_brew[@]}" || fail "Tools are missing. To get them: brew install ${missing_brew[*]}"
    else
        fail "Tools are missing. Install your distribution's packages for: ${missing_apt[*]}"
    fi
}

# In the checkout, dotnet fails unless it has an SDK that global.json accepts.
has_sdk() { (cd "$root" && dotnet --version) >/dev/null 2>&1; }

need_sdk() {
    if ! has_sdk; then
        if has apt-get && ! apt-cache show dotnet-sdk-10.0 >/dev/null 2>&1; then
            fail "The .NET 10 SDK is missing. To get it: https://dotnet.microsoft.com/download/dotnet/10.0"
        fi
        want dotnet-sdk-10.0 dotnet-sdk
    fi
}

need_build_tools() {
    need_sdk
    need clang clang llvm
    need ld.lld lld lld
}

need_qemu() { need qemu-system-x86_64 qemu-system-x86 qemu; }

need_bochs() {
    need bochs "bochs bochsbios vgabios" bochs
    need_debian_part bochs-sdl
}

need_hypervisor() {
    local options=" ${*//=/ } "
    [[ $options == *" --vm "* || -z ${COSMOS_VM:-} ]] || options+="--vm $COSMOS_VM "
    case $options in
        *" --vm bochs "*) need_bochs ;;
        *" --vm vmware "* | *" --vm virtualbox "*) ;;
        *)
            need_qemu
            [[ -z ${DISPLAY:-}${WAYLAND_DISPLAY:-} || $options == *" --headless "* ]] || need_debian_part qemu-system-gui
            [[ $options != *" --uefi "* ]] || need_debian_part ovmf
            ;;
    esac
}

# Tests take a second opinion from these.
need_test_tools() {
    need_qemu
    need_bochs
    need_debian_part ovmf
    need_debian_part ovmf-ia32
    need qemu-img qemu-utils qemu
    need iasl acpica-tools acpica
    need fsck.fat dosfstools dosfstools
    need fsck.exfat exfatprogs ""
    need mcopy mtools mtools
    need sfdisk fdisk util-linux
    need xorriso xorriso xorriso
    need gdb gdb gdb
    need xz xz-utils xz
    need dash dash dash
    need zip zip zip
    need unzip unzip unzip
    need git git git
    need socat socat socat
    need openssl openssl openssl
    need ssh openssh-client openssh
    need tshark tshark wireshark
    need ip iproute2 ""
    need dnsmasq dnsmasq-base dnsmasq
    need nft nftables ""
}

# chosen ALL WORD...: those of ALL that are among the words, or else all of them.
chosen() {
    local one named=
    for one in $1; do
        [[ " ${*:2} " != *" $one "* ]] || named+=" $one"
    done
    echo "${named:-$1}"
}

# build_linux PART ISO
build_linux() {
    if [[ ! -f $2 || tests/Measure/linux-peer.sh -nt $2 || tests/Measure/Web/Program.cs -nt $2 ]]; then
        tests/Measure/linux-peer.sh "$1"
    fi
}

build_for_bench() {
    local part project system
    for part in $(chosen "system http https" "$@"); do
        if [[ $part == system ]]; then
            for project in CosmosKernel.csproj tests/Measure/*/*.csproj; do
                dotnet build "$project"
            done
            build_linux system artifacts/bench/cloud/linux.iso
            continue
        fi
        for system in $(chosen "linux ring3 kernel" "$@"); do
            case $system in
                linux) build_linux "$part" "artifacts/bench/$part/linux.iso" ;;
                ring3)
                    dotnet build CosmosKernel.csproj
                    dotnet build "tests/Measure/Web/$part-server"
                    ;;
                kernel) dotnet build "tests/Measure/Web/H${part#h}Kernel" ;;
            esac
        done
    done
}

command=${1:-build}
(($# == 0)) || shift
case $command in
    build)
        need_build_tools
        install_missing
        dotnet build "$root/CosmosKernel.csproj" "$@"
        ;;
    run)
        need_build_tools
        need_hypervisor "$@"
        install_missing
        echo "Building artifacts/CosmosKernel.iso" >&2
        exec dotnet run --project "$root/CosmosKernel.csproj" -- "$@"
        ;;
    install)
        need_build_tools
        install_missing
        cd "$root"
        dotnet pack CosmosKernel.slnx "$@"
        dotnet artifacts/bin/CosmosKernel.Builder/release/CosmosKernel.Builder.dll install artifacts/packages
        ;;
    test-windows)
        has apt-get || fail "This test takes Wine from Debian's packages, and apt-get is missing."
        need_build_tools
        need_qemu
        need lld-link lld ""
        need perl perl ""
        need git git ""
        need_debian_part wine64
        install_missing
        "$root/tests/Windows/run.sh" "$@"
        ;;
    test)
        need_build_tools
        need_test_tools
        install_missing
        cd "$root"
        dotnet build
        dotnet build tests/Kernel -t:BuildIso
        rm -rf artifacts/test-results
        # One project at a time: emulators want the processors to themselves.
        dotnet test --no-build -m:1 --logger trx --results-directory artifacts/test-results "$@"
        ;;
    test-network)
        need_build_tools
        need_test_tools
        install_missing
        cd "$root"
        dotnet build tests/Kernel -t:BuildIso
        dotnet build tests/Booted
        NETWORK=full dotnet artifacts/bin/CosmosKernel.Tests.Booted/debug/CosmosKernel.Tests.Booted.dll \
            -class '*.CardTests' -showLiveOutput -failSkips "$@"
        ;;
    bench)
        has apt-get || fail "The comparison takes its Linux from Debian's packages, and apt-get is missing."
        need_build_tools
        need_test_tools
        need grub-mkrescue grub-common ""
        need_debian_part grub-pc-bin
        need cpio cpio ""
        need depmod kmod ""
        need wrk wrk ""
        need curl curl ""
        install_missing
        cd "$root"
        build_for_bench "$@" >&2
        # The clients then ask for OpenSSL's own first choice of key exchange, whatever this computer's settings are.
        OPENSSL_CONF=/dev/null dotnet run --project tests/Measure -- bench "$@"
        ;;
    soak)
        need_build_tools
        need_test_tools
        install_missing
        cd "$root"
        dotnet build tests/Kernel -t:BuildIso >&2
        dotnet run --project tests/Measure -- soak "$@"
        ;;
    lint)
        need_sdk
        install_missing
        cd "$root"
        dotnet format CosmosKernel.slnx --verify-no-changes "$@"
        # Only projects outside the solution compile these.
        dotnet format whitespace --folder --verify-no-changes \
            --include tests/CosmosProbe/ tests/Differential/ iso/Sdk/ iso/Templates/ tests/Measure/Web/
        ;;
    help | -h | --help) usage ;;
    *)
        usage >&2
        exit 2
        ;;
esac

#!/usr/bin/env bash
# Makes the Linux ISOs that 'build.sh bench' compares with, on Debian: GRUB, a packaged kernel, BusyBox on COM1, and our programs.
set -euo pipefail
part=${1:?usage: linux-peer.sh system|http|https}
root=$(cd "$(dirname "$0")/../.." && pwd)
out=$root/artifacts/bench
tree=$out/tree

# copy_libraries FILE
copy_libraries() {
    local library
    for library in $(ldd "$1" | grep -o '/[^ ]*'); do
        install -D "$library" "$tree$library"
    done
}

# publish NAME FOLDER [SDK [SYMBOL]]. Outside the checkout, so that none of its build settings applies.
publish() {
    local project
    project=$(mktemp -d)
    cp "$2"/*.cs "$project"
    cat >"$project/$1.csproj" <<END
<Project Sdk="${3:-Microsoft.NET.Sdk}">
  <PropertyGroup>
    <TargetFramework>net10.0</TargetFramework>
    <OutputType>Exe</OutputType>
    <Nullable>enable</Nullable>
    <ImplicitUsings>enable</ImplicitUsings>
    <PublishAot>true</PublishAot>
    <DefineConstants>${4:-}</DefineConstants>
    <ServerGarbageCollection>false</ServerGarbageCollection>
    <ConcurrentGarbageCollection>false</ConcurrentGarbageCollection>
    <InvariantGlobalization>true</InvariantGlobalization>
  </PropertyGroup>
</Project>
END
    dotnet publish "$project" --runtime linux-x64 --output "$project/out" --verbosity quiet
    install -D "$project/out/$1" "$tree/bin/$1"
    copy_libraries "$tree/bin/$1"
    rm -r "$project"
}

# unpack PACKAGE FOLDER
unpack() {
    mkdir -p "$2"
    (cd "$2" && apt-get download -qq "$1" 2>/dev/null && dpkg-deb -x ./*.deb . && rm ./*.deb)
}

# make_iso NAME METAPACKAGE MODULE...
make_iso() {
    local folder=$out/$1 package release module
    package=$(apt-cache depends "$2" | awk '$1 == "Depends:" { print $2; exit }')
    release=${package#linux-image-}
    shift 2
    rm -rf "$folder"
    unpack "$package" "$folder/package"
    cp -a "$tree" "$folder/root"
    depmod -b "$folder/package" "$release"
    for module in "$@"; do
        modprobe -d "$folder/package" -S "$release" --show-depends "$module"
    done | awk '$1 == "insmod" && !seen[$2]++ { print $2 }' | while read -r module; do
        cp "$module" "$folder/root/modules"
        basename "$module" >>"$folder/root/modules/order"
    done
    install -D "$folder/package/boot/vmlinuz-$release" "$folder/disc/vmlinuz"
    (cd "$folder/root" && find . | cpio --quiet --create --format newc) >"$folder/disc/initrd"
    install -D /dev/stdin "$folder/disc/boot/grub/grub.cfg" <<'END'
linux /vmlinuz quiet mitigations=off console=ttyS0
initrd /initrd
boot
END
    grub-mkrescue --directory /usr/lib/grub/i386-pc --output "$folder/linux.iso" "$folder/disc" 2>/dev/null
    rm -r "$folder"/{package,root,disc}
}

# The workloads, at a shell. "cloud" is Debian's leanest kernel. It has no AHCI driver, so "generic" serves for the file.
make_system() {
    publish workload "$root/UserKit/Programs/workload"
    publish hello "$root/UserKit/Programs/hello"
    publish services "$root/tests/Measure/Services"
    publish timings "$root/tests/Measure/Timings"
    install /dev/stdin "$tree/bin/mount-disk" <<'END'
#!/bin/sh
load-modules
for _ in $(seq 100); do [ -b /dev/sda ] || sleep 0.1; done
mount -t vfat /dev/sda /disk0
END
    make_iso generic linux-image-amd64 ahci sd_mod vfat nls_cp437 nls_ascii
    make_iso cloud linux-image-cloud-amd64
}

# make_server SCHEME. The server starts while the card gets its lease. The cloud kernel has no e1000.
make_server() {
    publish server "$root/tests/Measure/Web" Microsoft.NET.Sdk.Web "${1^^}"
    if [[ $1 == https ]]; then
        local openssl
        openssl=$(ldconfig -p | awk '$1 == "libssl.so.3" { print $NF }' | sed -n 1p)
        install -D "$openssl" "$tree$openssl"
        copy_libraries "$openssl"
    fi
    install /dev/stdin "$tree/bin/on-lease" <<'END'
#!/bin/sh
[ "$1" != bound ] || ip address add "$ip/$mask" dev "$interface"
END
    # The server watches its whole folder for changes of settings, so it must not start in /.
    install /dev/stdin "$tree/bin/at-boot" <<'END'
#!/bin/sh
(cd /tmp && exec server) &
load-modules
ip link set lo up
ip link set eth0 up
udhcpc -q -n -T 1 -t 30 -s /bin/on-lease
END
    make_iso "$1" linux-image-amd64 virtio_pci virtio_net e1000
}

rm -rf "$tree"
mkdir -p "$tree"/{bin,dev,tmp,proc,sys,disk0,modules}
unpack busybox-static "$out/busybox"
install "$(find "$out/busybox" -type f -path '*/bin/busybox')" "$tree/bin"
install /dev/stdin "$tree/init" <<'END'
#!/bin/busybox sh
/bin/busybox --install -s /bin
mount -t devtmpfs none /dev
mount -t proc none /proc
mount -t sysfs none /sys
[ ! -x /bin/at-boot ] || at-boot
export PS1='linux> '
exec setsid cttyhack sh
END
install /dev/stdin "$tree/bin/load-modules" <<'END'
#!/bin/sh
for module in $(cat /modules/order); do insmod /modules/$module 2>/dev/null; done
END
if [[ $part == system ]]; then
    make_system
else
    make_server "$part"
fi
rm -r "$tree" "$out/busybox"

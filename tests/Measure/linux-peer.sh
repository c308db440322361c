#!/usr/bin/env bash
# Makes the Linux ISOs that 'build.sh bench' compares with, on Debian: GRUB, a packaged kernel, BusyBox on COM1, and our programs.
# "cloud" is Debian's leanest kernel. It has no AHCI driver, so "generic" serves for the file.
set -euo pipefail
root=$(cd "$(dirname "$0")/../.." && pwd)
out=$root/artifacts/bench
tree=$out/tree

# publish NAME FOLDER. Outside the checkout, so that none of its build settings applies.
publish() {
    local project
    project=$(mktemp -d)
    cp "$2"/*.cs "$project"
    cat >"$project/$1.csproj" <<'END'
<Project Sdk="Microsoft.NET.Sdk">
  <PropertyGroup>
    <TargetFramework>net10.0</TargetFramework>
    <OutputType>Exe</OutputType>
    <Nullable>enable</Nullable>
    <ImplicitUsings>enable</ImplicitUsings>
    <PublishAot>true</PublishAot>
    <ConcurrentGarbageCollection>false</ConcurrentGarbageCollection>
    <InvariantGlobalization>true</InvariantGlobalization>
  </PropertyGroup>
</Project>
END
    dotnet publish "$project" --runtime linux-x64 --output "$project/out" --verbosity quiet
    install -D "$project/out/$1" "$tree/bin/$1"
    for library in $(ldd "$tree/bin/$1" | grep -o '/[^ ]*'); do
        install -D "$library" "$tree$library"
    done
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

rm -rf "$tree"
mkdir -p "$tree"/{dev,tmp,proc,sys,disk0,modules}
publish workload "$root/UserKit/Programs/workload"
publish hello "$root/UserKit/Programs/hello"
publish services "$root/tests/Measure/Services"
publish timings "$root/tests/Measure/Timings"
unpack busybox-static "$out/busybox"
install "$(find "$out/busybox" -type f -path '*/bin/busybox')" "$tree/bin"
install /dev/stdin "$tree/init" <<'END'
#!/bin/busybox sh
/bin/busybox --install -s /bin
mount -t devtmpfs none /dev
mount -t proc none /proc
mount -t sysfs none /sys
export PS1='linux> '
exec setsid cttyhack sh
END
install /dev/stdin "$tree/bin/mount-disk" <<'END'
#!/bin/sh
for module in $(cat /modules/order); do insmod /modules/$module 2>/dev/null; done
for _ in $(seq 100); do [ -b /dev/sda ] || sleep 0.1; done
mount -t vfat /dev/sda /disk0
END
make_iso generic linux-image-amd64 ahci sd_mod vfat nls_cp437 nls_ascii
make_iso cloud linux-image-cloud-amd64
rm -r "$tree" "$out/busybox"

# il-only.pl ASSEMBLY...: some of the SDK's assemblies carry precompiled Linux code, which Windows refuses.
# Lays each of those out as in memory, and marks it as IL only.
use strict;
use warnings;
use constant { LINUX_X64 => 0xfd1d, WINDOWS_X64 => 0x8664, IL_ONLY => 1, RELOCATIONS_STRIPPED => "\1" };

# Offsets: in the file, from the PE signature, in a section's entry, and in the CLI header.
use constant { PE_POINTER => 0x3c };
use constant { MACHINE => 4, CHARACTERISTICS => 22, IMAGE_SIZE => 80, DIRECTORIES => 136, SECTIONS => 264 };
use constant { SECTION_ADDRESS => 12, SECTION_POSITION => 20, SECTION_SIZE => 40 };
use constant { CLI_FLAGS => 16, CLI_NATIVE_HEADER => 64 };

# The directories of exports, exceptions, certificates, relocations and debugging.
use constant { DIRECTORY_SIZE => 8, CLI_DIRECTORY => 14 };
use constant NATIVE_DIRECTORIES => (0, 3, 4, 5, 6);

for my $path (@ARGV) {
    open my $in, "<:raw", $path or die "$path: $!";
    my $old = do { local $/; <$in> };
    my $pe = unpack "V", substr $old, PE_POINTER, 4;
    my ($machine, $sections) = unpack "vv", substr $old, $pe + MACHINE, 4;
    next if $machine != LINUX_X64;

    my ($size, $headers) = unpack "VV", substr $old, $pe + IMAGE_SIZE, 8;
    my $new = pack "a$size", substr $old, 0, $headers;
    for my $entry (map { $pe + SECTIONS + SECTION_SIZE * $_ } 0 .. $sections - 1) {
        my ($address, $length, $position) = unpack "VVV", substr $old, $entry + SECTION_ADDRESS, 12;
        substr($new, $address, $length) = substr $old, $position, $length;
        substr($new, $entry + SECTION_POSITION, 4) = pack "V", $address;
    }

    my $directories = $pe + DIRECTORIES;
    my $cli = unpack "V", substr $new, $directories + CLI_DIRECTORY * DIRECTORY_SIZE, 4;
    substr($new, $cli + CLI_FLAGS, 4) = pack "V", IL_ONLY;
    for my $directory ($cli + CLI_NATIVE_HEADER, map { $directories + DIRECTORY_SIZE * $_ } NATIVE_DIRECTORIES) {
        substr($new, $directory, DIRECTORY_SIZE) = "\0" x DIRECTORY_SIZE;
    }

    substr($new, $pe + MACHINE, 2) = pack "v", WINDOWS_X64;
    substr($new, $pe + CHARACTERISTICS, 1) |= RELOCATIONS_STRIPPED;
    open my $out, ">:raw", $path or die "$path: $!";
    print $out $new;
}

using System.Text;
using CosmosKernel.Devices;
using CosmosKernel.Platform.Files;

namespace CosmosKernel.Tests.Kernel.Devices;

/// <summary>They have the bench's machine, since their disk stays.</summary>
internal static class VolumeChecks
{
    [Check(Cpus = 4, Qemu = Bench.Machine)]
    public static void SystemIoWorksOnAVolumeOfOnesOwn()
    {
        var volume = new ToyVolume(medium: null);
        volume.Mount("/toy");
        Expect.Throws<IOException>(() => volume.Mount("/other"));
        Directory.CreateDirectory("/toy/a/b");
        File.WriteAllText("/toy/a/note", "text");
        File.AppendAllText("/toy/a/note", " and more");
        File.Copy("/toy/a/note", "/toy/copy");
        File.Move("/toy/a/note", "/toy/a/b/moved");
        File.Delete("/toy/copy");
        string[] paths = Directory.GetFileSystemEntries("/toy", "*", SearchOption.AllDirectories);
        Expect.Equal("/toy/a /toy/a/b /toy/a/b/moved", string.Join(' ', paths));
        Expect.Equal("text and more", File.ReadAllText("/toy/a/b/moved"));
        Expect.Contains("a bug in the driver", Expect.Throws<IOException>(() => File.WriteAllText("/toy/cursed", "")).Message);
        using (File.Open("/toy/a/b/moved", FileMode.Open, FileAccess.Read, FileShare.None))
        {
            Expect.Throws<IOException>(() => File.ReadAllText("/toy/a/b/moved"));
            Expect.Throws<IOException>(volume.Unmount);
        }

        volume.Unmount();
        Expect.True(!Directory.Exists("/toy"));
    }

    [Check(Cpus = 4, Qemu = Bench.Machine)]
    public static void AnOfferedDiskIsMountedByAFileSystemDriver()
    {
        var disk = new RamDisk();
        "TOY:"u8.CopyTo(disk.Bytes);
        Bench.AddLegacy("ramdisk", device => device.Offer(disk));
        Expect.True(!Directory.Exists("/disk0"));

        DeviceManager.Add("toy", new ToyDriver());
        File.WriteAllText("/disk0/kept", "");
        Volumes.Flush();
        Expect.Equal(("toy", "TOY:kept"), (new DriveInfo("/disk0").DriveFormat, Encoding.ASCII.GetString(disk.Bytes).TrimEnd('\0')));

        Volumes.Disks.Unmount("ram0");
        Volumes.Disks.Mount("ram0", access: FileAccess.Read);
        Expect.Contains("read-only", Expect.Throws<IOException>(() => File.WriteAllText("/disk0/new", "")).Message);
    }

    private sealed class RamDisk() : Disk("ram")
    {
        public byte[] Bytes { get; } = new byte[1 << 20];

        public override long SectorCount => Bytes.Length / SectorSize;

        protected internal override void Read(long sector, Span<byte> buffer) => At(sector)[..buffer.Length].CopyTo(buffer);

        protected internal override void Write(long sector, ReadOnlySpan<byte> bytes) => bytes.CopyTo(At(sector));

        private Span<byte> At(long sector) => Bytes.AsSpan((int)sector * SectorSize);
    }

    private sealed class ToyDriver : FileSystemDriver
    {
        protected override Volume Probe(Stream medium)
        {
            Span<byte> start = stackalloc byte[4];
            medium.ReadExactly(start);
            return start.SequenceEqual("TOY:"u8) ? new ToyVolume(medium) : null;
        }
    }

    /// <summary>It stores only the names in its root.</summary>
    private sealed class ToyVolume(Stream medium) : Volume
    {
        public override string Format => "toy";

        public override bool IsReadOnly => false;

        public override VolumeEntry Root { get; } = new ToyEntry(isDirectory: true);

        public override void Flush() => medium?.Write(Encoding.ASCII.GetBytes(string.Concat(Root.List())));
    }

    private sealed class ToyEntry(bool isDirectory) : VolumeEntry
    {
        private readonly Dictionary<string, VolumeEntry> _children = [];
        private byte[] _bytes = [];

        public override bool IsDirectory => isDirectory;

        public override long Length => _bytes.Length;

        public override IEnumerable<string> List() => _children.Keys;

        public override VolumeEntry Find(string name) => _children.GetValueOrDefault(name);

        public override int Read(long offset, Span<byte> buffer)
        {
            int count = (int)Math.Clamp(Length - offset, 0, buffer.Length);
            _bytes.AsSpan((int)Math.Min(offset, Length), count).CopyTo(buffer);
            return count;
        }

        public override void Write(long offset, ReadOnlySpan<byte> bytes)
        {
            SetLength(Math.Max(Length, offset + bytes.Length));
            bytes.CopyTo(_bytes.AsSpan((int)offset));
        }

        public override void SetLength(long length) => Array.Resize(ref _bytes, (int)length);

        public override VolumeEntry Create(string name, bool isDirectory) =>
            name == "cursed" ? throw new FormatException("a bug in the driver") : _children[name] = new ToyEntry(isDirectory);

        public override void Remove(string name) => _children.Remove(name);

        public override void Move(string name, VolumeEntry target, string newName)
        {
            _children.Remove(name, out VolumeEntry moved);
            ((ToyEntry)target)._children[newName] = moved;
        }
    }
}

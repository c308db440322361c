using CosmosKernel.Bcl.Files;
using CosmosKernel.Platform.Files;
using CosmosKernel.Storage.Files;
using CosmosKernel.Storage.Ram;
using static CosmosKernel.Tests.Host.Storage.TestVolume;

namespace CosmosKernel.Tests.Host.Storage;

public sealed class FileTreeTests
{
    private readonly TestVolume _volume = new(new RamFileSystem(100_000));

    [Theory]
    [InlineData(@"0:\dir\file", "/disk0/dir/file")]
    [InlineData("0:/dir/file", "/disk0/dir/file")]
    [InlineData("12:", "/disk12")]
    [InlineData(@"/tmp//a\.\b/../.c", "/tmp/a/.c")]
    [InlineData(@"0:\..\..\tmp", "/tmp")]
    [InlineData("/tmp/12:30", "/tmp/12:30")]
    [InlineData("/..", "/")]
    public void The_class_library_and_the_kernel_read_a_path_alike(string path, string full)
    {
        Assert.Equal(full, VirtualPath.Root.Resolve(path).ToString());
        Assert.Equal(full, PathPlug.GetFullPathInternal(path));
    }

    [Fact]
    public void Mistakes_get_the_errors_that_the_class_library_expects()
    {
        FileTree tree = _volume.Tree;
        _volume.MakeDirectory("/dir");
        _volume.Write("/dir/file", "");
        Fails(FileError.NotFound, () => _volume.Write("/missing/file", ""));
        Fails(FileError.NotDirectory, () => _volume.Write("/dir/file/below", ""));
        Fails(FileError.NotDirectory, () => _volume.Read("/dir/file/"));
        Fails(FileError.IsDirectory, () => _volume.Read("/dir"));
        Fails(FileError.IsDirectory, () => _volume.Rename("/dir/file", "/dir"));
        Fails(FileError.Exists, () => _volume.Open("/dir/file", FileMode.CreateNew));
        Fails(FileError.Exists, () => _volume.MakeDirectory(""));
        Fails(FileError.NotEmpty, () => _volume.Remove("/dir"));
        Fails(FileError.Busy, () => _volume.Remove(""));
        Fails(FileError.CrossDevice, () => tree.Rename("/disk0/dir", "/dir"));
        Fails(FileError.ReadOnly, () => tree.CreateDirectory("/dir"));
        Fails(FileError.NameTooLong, () => _volume.Write("/" + new string('n', 256), ""));
        Assert.Equal([new DirectoryItem("disk0", FileKind.Directory)], tree.List("/"));
    }

    [Fact]
    public void RAM_fills_up_with_contents_and_with_names()
    {
        using FileHandle file = _volume.Open("/file");
        Fails(FileError.NoSpace, () => file.Write(0, new byte[100_000]));
        Fails(FileError.NoSpace, () => file.SetLength(long.MaxValue));
        Fails(FileError.NoSpace, () => Enumerable.Range(0, 1000).ToList().ForEach(index => _volume.Write($"/{index}", "")));
        Assert.Equal(0, file.Status.Length);
    }

    [Fact]
    public void Locks_conflict_where_they_overlap_and_end_with_their_handle()
    {
        using FileHandle second = _volume.Open("/file");
        using (FileHandle first = _volume.Open("/file"))
        {
            first.Lock(0, 100, LockKind.Exclusive);
            first.Lock(40, 60, LockKind.None);
            second.Lock(40, 60, LockKind.Shared);
            first.Lock(50, 55, LockKind.Shared);
            Fails(FileError.WouldBlock, () => second.Lock(39, 40, LockKind.Shared));
            Fails(FileError.WouldBlock, () => second.Lock(50, 51, LockKind.Exclusive));
        }

        second.Lock(0, 100, LockKind.Exclusive);
    }

    [Fact]
    public void Duplicates_share_a_position_and_the_last_one_closes_the_file()
    {
        var context = new FileContext(_volume.Tree, descriptorLimit: 5);
        context.ChangeDirectory("0:");
        int first = context.Open(context.Resolve("file"u8), OpenFlags.Create | OpenFlags.WriteOnly);
        int second = context.Descriptors.Duplicate(first);
        Assert.Equal((3, 4), (first, second));
        Fails(FileError.TooManyOpenFiles, () => context.Open("/disk0/file", OpenFlags.ReadOnly));
        context.Descriptors.Find(first).Write("one "u8);
        context.Descriptors.Close(first);
        using (FileLease lease = context.Descriptors.Lease(second))
        {
            context.Descriptors.Close(second);
            lease.File.Write("two"u8);
        }

        Assert.Equal(("one two", 0), (_volume.ReadText("/file"), _volume.Volume.OpenFiles));
        Fails(FileError.BadDescriptor, () => context.Descriptors.Close(second));
        Fails(FileError.BadDescriptor, () => context.Descriptors.Lease(-1));
    }
}

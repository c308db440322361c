using CosmosKernel.Bcl.Files;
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
    public void Range_locks_of_two_processes_conflict_where_they_overlap_and_end_with_their_handle()
    {
        MemoryAccount one = new(long.MaxValue), other = new(long.MaxValue);
        using FileHandle second = _volume.Open("/file");
        using (FileHandle first = _volume.Open("/file"))
        {
            Assert.Equal(Refusal.None, first.TryLockRange(one, 0, 100, LockKind.Exclusive));
            Assert.Equal(Refusal.None, first.TryLockRange(one, 40, 60, LockKind.None));
            Assert.Equal(Refusal.None, second.TryLockRange(other, 40, 60, LockKind.Shared));
            Assert.Equal(Refusal.None, first.TryLockRange(one, 50, 55, LockKind.Shared));
            Assert.Equal(FileLocks.InUse, second.TryLockRange(other, 39, 40, LockKind.Shared));
            Assert.Equal(FileLocks.InUse, second.TryLockRange(other, 50, 51, LockKind.Exclusive));
            Assert.Equal(3 * RangeLock.Cost, one.Balance);
        }

        Assert.Equal(Refusal.None, second.TryLockRange(other, 0, 100, LockKind.Exclusive));
        Assert.Equal((0, RangeLock.Cost), (one.Balance, other.Balance));
    }

    [Fact]
    public void Range_locks_are_bounded_by_the_file_and_by_the_account()
    {
        using FileHandle file = _volume.Open("/file");
        MemoryAccount poor = new(10 * RangeLock.Cost), rich = new(long.MaxValue);
        FileError Take(MemoryAccount account, int index) => file.TryLockRange(account, 2 * index, (2 * index) + 1, LockKind.Shared).Error;

        Assert.Equal(10, Enumerable.Range(0, 20).Count(index => Take(poor, index) == FileError.None));
        Assert.Equal(FileError.OutOfMemory, Take(poor, 20));
        Assert.Equal(
            FileLocks.MaxRanges - 10, Enumerable.Range(0, FileLocks.MaxRanges).Count(index => Take(rich, index) == FileError.None));
        Assert.Equal(FileError.NoLocks, Take(rich, FileLocks.MaxRanges));
        Assert.Equal(Refusal.None, file.TryLockRange(poor, 0, long.MaxValue, LockKind.None));
        Assert.Equal(0, poor.Balance);
    }

    [Fact]
    public void Whole_file_locks_belong_to_handles()
    {
        using FileHandle second = _volume.Open("/file");
        using (FileHandle first = _volume.Open("/file"))
        {
            Assert.True(first.TryLockWhole(LockKind.Shared) && second.TryLockWhole(LockKind.Shared));
            Assert.False(first.TryLockWhole(LockKind.Exclusive));
            Assert.True(second.TryLockWhole(LockKind.None) && first.TryLockWhole(LockKind.Exclusive));
            Assert.False(second.TryLockWhole(LockKind.Shared));
            Assert.True(second.TryLockWhole(LockKind.None));
            Assert.False(second.TryLockWhole(LockKind.Exclusive));
        }

        Assert.True(second.TryLockWhole(LockKind.Exclusive));
    }
}

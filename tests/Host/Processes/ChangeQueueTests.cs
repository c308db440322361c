using System.Runtime.InteropServices;
using System.Text;
using CosmosKernel.Abi;
using CosmosKernel.Storage.Files;
using CosmosKernel.Storage.Watching;
using static CosmosKernel.Tests.Host.Processes.TestProcess;

namespace CosmosKernel.Tests.Host.Processes;

public class ChangeQueueTests
{
    private const int HeaderSize = 16;
    private const long AccountLimit = 4000;

    private readonly TestProcess _process = new(AccountLimit);
    private readonly long _queue;

    public ChangeQueueTests()
    {
        _queue = _process.Call(ServiceCall.CreateChangeQueue);
        _process.Set(_queue, DescriptorOption.NonBlocking, 1);
    }

    [Fact]
    public void Only_the_wanted_changes_are_told_and_writes_in_a_row_as_one()
    {
        Watch("/tmp", Change.Modified | Change.Deleted);
        long file = _process.Open("/tmp/a");
        Assert.Equal(Readiness.None, _process.Poll(_queue, Readiness.Readable));

        _process.Write(file, "one");
        _process.Write(file, "two");
        _process.OnPath(ServiceCall.RemoveFile, "/tmp/a");
        Assert.Equal(Readiness.Readable, _process.Poll(_queue, Readiness.Readable));
        Assert.Equal([(Change.Modified, "a"), (Change.Deleted, "a")], Take());
    }

    [Fact]
    public void A_queue_that_nobody_reads_overflows_and_then_goes_on()
    {
        const int Many = 200;
        Watch("/tmp", Change.Created);
        for (int number = 0; number < Many; number++)
        {
            Assert.Equal(0, _process.OnPath(ServiceCall.CreateDirectory, $"/tmp/{number}"));
        }

        List<(Change What, string Name)> told = Take();
        Assert.Equal(Change.Overflow, told[^1].What);
        Assert.Equal(Enumerable.Range(0, told.Count - 1).Select(number => $"{number}"), told[..^1].Select(record => record.Name));

        _process.OnPath(ServiceCall.CreateDirectory, "/tmp/later");
        Assert.Equal([(Change.Created | Change.OfDirectory, "later")], Take());
    }

    [Fact]
    public void A_watch_ends_with_its_directory()
    {
        _process.OnPath(ServiceCall.CreateDirectory, "/tmp/d");
        long watch = Watch("/tmp/d", Change.Created);
        _process.OnPath(ServiceCall.RemoveDirectory, "/tmp/d");

        Assert.Equal([(Change.WatchEnded, "")], Take());
        Assert.Equal(Failure(FileError.InvalidArgument), _process.Call(ServiceCall.UnwatchDirectory, _queue, watch));
    }

    [Fact]
    public void Only_a_directory_can_be_watched()
    {
        _process.Open("/tmp/a");
        Assert.Equal(Failure(FileError.NotDirectory), Watch("/tmp/a", Change.Created));
        Assert.Equal(Failure(FileError.NotFound), Watch("/tmp/b", Change.Created));
    }

    private unsafe long Watch(string path, Change wanted)
    {
        fixed (byte* text = Encoding.UTF8.GetBytes(path))
        {
            return _process.Call(ServiceCall.WatchDirectory, _queue, (long)text, path.Length, (long)wanted);
        }
    }

    private List<(Change What, string Name)> Take()
    {
        byte[] buffer = new byte[AccountLimit];
        Span<byte> rest = buffer.AsSpan(0, (int)_process.OnBytes(ServiceCall.Read, _queue, buffer));
        List<(Change, string)> records = [];
        while (MemoryMarshal.Cast<byte, int>(rest) is [_, int change, _, int nameSize, ..])
        {
            records.Add(((Change)change, Encoding.UTF8.GetString(rest.Slice(HeaderSize, nameSize)).TrimEnd('\0')));
            rest = rest[(HeaderSize + nameSize)..];
        }

        return records;
    }
}

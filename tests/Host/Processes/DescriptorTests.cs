using System.Runtime.ExceptionServices;
using CosmosKernel.Abi;
using CosmosKernel.Platform.Files;
using CosmosKernel.Storage.Files;
using static CosmosKernel.Tests.Host.Processes.TestProcess;

namespace CosmosKernel.Tests.Host.Processes;

public class DescriptorTests
{
    [Fact]
    public void Duplicates_share_a_position_and_the_last_one_closes_the_file()
    {
        var process = new TestProcess(descriptorLimit: 5);
        long first = process.Open("/tmp/file");
        long second = process.Call(ServiceCall.Duplicate, first);
        Assert.Equal((3, 4), (first, second));
        Assert.Equal(Failure(FileError.TooManyOpenFiles), process.Open("/tmp/file"));
        process.Write(first, "one ");
        process.Call(ServiceCall.Close, first);
        using (FileLease lease = process.Files.Descriptors.Lease(second))
        {
            process.Call(ServiceCall.Close, second);
            lease.File.Write(CallerBuffer.Of("two"u8));
        }

        Assert.Equal(0, process.Volume.OpenFiles);
        Assert.Equal(Failure(FileError.BadDescriptor), process.Call(ServiceCall.Close, second));
        Assert.Equal("BadDescriptor", process.Read(-1));
        Assert.Equal("one two", process.Read(process.Open("/tmp/file")));
    }

    [Fact]
    public void An_expected_failure_throws_nothing()
    {
        var process = new TestProcess();
        long file = process.Open("/tmp/file"), other = process.Open("/tmp/file");
        (int reader, int writer) = process.CreatePipe(blocks: false);
        (int gone, int broken) = process.CreatePipe();
        process.Call(ServiceCall.Close, gone);
        process.Call(ServiceCall.Lock, file, None, 0, (long)LockKind.Exclusive);
        int thread = Environment.CurrentManagedThreadId, thrown = 0;
        void Count(object sender, FirstChanceExceptionEventArgs arguments) =>
            thrown += Environment.CurrentManagedThreadId == thread ? 1 : 0;

        AppDomain.CurrentDomain.FirstChanceException += Count;
        long[] results =
        [
            process.Open("/tmp/none", OpenFlags.ReadOnly),
            process.Open("/tmp/none/file"),
            process.Open("/tmp/file", OpenFlags.Create | OpenFlags.Exclusive),
            process.Open("/disk7/file"),
            process.OnPath(ServiceCall.RemoveFile, "/tmp/none"),
            process.OnPath(ServiceCall.RemoveDirectory, "/tmp/file"),
            process.OnPath(ServiceCall.CreateDirectory, "/tmp/file"),
            process.OnPath(ServiceCall.OpenDirectory, "/tmp/none"),
            process.OnPath(ServiceCall.ChangeDirectory, "/tmp/file"),
            process.OnBytes(ServiceCall.Read, reader, new byte[1]),
            process.Write(broken, "x"),
            process.Call(ServiceCall.Seek, writer),
            process.Call(ServiceCall.Lock, other, None, 0, (long)LockKind.Shared),
            process.Call(ServiceCall.FindEndedChild, 7),
        ];
        AppDomain.CurrentDomain.FirstChanceException -= Count;

        Assert.Equal(
            "NotFound NotFound Exists NoDevice NotFound NotDirectory Exists NotFound NotDirectory "
                + "WouldBlock BrokenPipe NotSeekable WouldBlock NoChild",
            string.Join(' ', results.Select(result => (FileError)(-result))));
        Assert.Equal(0, thrown);
    }

    [Fact]
    public void The_lowest_free_number_is_used_among_many()
    {
        var process = new TestProcess();
        long[] descriptors = [.. Enumerable.Range(0, 20_000).Select(_ => process.Open("/tmp/file"))];
        Assert.Equal(Enumerable.Range(3, 20_000).Select(number => (long)number), descriptors);
        process.Call(ServiceCall.Close, 17_000);
        process.Call(ServiceCall.Close, 9);
        Assert.Equal([9, 17_000, 20_003], Enumerable.Range(0, 3).Select(_ => process.Open("/tmp/file")));
    }

    [Theory]
    [InlineData("files")]
    [InlineData("listings")]
    [InlineData("pipes")]
    [InlineData("locks")]
    [InlineData("watches")]
    [InlineData("connections")]
    public unsafe void What_a_process_makes_the_kernel_hold_is_bounded_and_comes_back(string what)
    {
        const int Limit = 200_000;
        var process = new TestProcess(Limit);
        long file = process.Open("/tmp/file");
        (int reader, _) = process.CreatePipe();
        byte[] address = Address($"\0{Guid.NewGuid()}");
        long listener = process.Call(ServiceCall.CreateSocket, SocketNumbers.LocalFamily, SocketNumbers.StreamType);
        process.OnBytes(ServiceCall.Bind, listener, address);
        process.Call(ServiceCall.Listen, listener, int.MaxValue);
        long Then(long descriptor, Func<long, long> next) => descriptor < 0 ? descriptor : next(descriptor);
        long FillPipe()
        {
            int* ends = stackalloc int[2];
            long result = process.Call(ServiceCall.CreatePipe, (long)ends);
            int writer = ends[1];
            return Then(result, _ => process.Write(writer, "x"));
        }

        long result = 0;
        for (int round = 0; result >= 0 && round < Limit; round++)
        {
            result = what switch
            {
                "files" => process.Open("/tmp/file"),
                "listings" => process.OnPath(ServiceCall.OpenDirectory, "/tmp"),
                "pipes" => FillPipe(),
                "locks" => process.Call(ServiceCall.Lock, file, 2 * round, 1, (long)LockKind.Shared),
                "watches" =>
                    Then(process.Call(ServiceCall.CreateEventPort), port => process.Call(ServiceCall.WatchDescriptor, port, reader, 1)),
                _ => Then(
                    process.Call(ServiceCall.CreateSocket, SocketNumbers.LocalFamily, SocketNumbers.StreamType),
                    client => Then(process.OnBytes(ServiceCall.Connect, client, address), _ => process.Call(ServiceCall.Close, client))),
            };
        }

        Assert.Equal(Failure(FileError.OutOfMemory), result);
        Assert.InRange(process.Files.Account.Balance, Limit * 9 / 10, Limit);
        process.Files.Descriptors.CloseAll();
        Assert.Equal((0, 0), (process.Files.Account.Balance, process.Volume.OpenFiles));
    }
}

using CosmosKernel.Abi;
using CosmosKernel.Platform.Terminal;
using CosmosKernel.Storage.Files;
using static CosmosKernel.Tests.Host.Processes.TestProcess;

namespace CosmosKernel.Tests.Host.Processes;

public class PipeTests
{
    private const int Capacity = 64 * 1024;

    private readonly TestProcess _process = new();

    [Fact]
    public void A_pipe_holds_64_KB_and_splits_no_short_write()
    {
        (int reader, int writer) = _process.CreatePipe(blocks: false);
        Assert.Equal(Capacity, _process.OnBytes(ServiceCall.Write, writer, new byte[Capacity + 1]));
        Assert.Equal(100, _process.OnBytes(ServiceCall.Read, reader, new byte[100]));
        Assert.Equal(Readiness.None, _process.Poll(writer, Readiness.Writable));
        Assert.Equal(Failure(FileError.WouldBlock), _process.OnBytes(ServiceCall.Write, writer, new byte[101]));
        Assert.Equal(100, _process.OnBytes(ServiceCall.Write, writer, new byte[5000]));
    }

    [Theory]
    [InlineData(long.MaxValue)]
    [InlineData(6000)]
    public async Task Bytes_arrive_whole_and_in_order_whatever_the_sizes(long accountLimit)
    {
        var process = new TestProcess(accountLimit);
        (int reader, int writer) = process.CreatePipe();
        byte[] sent = new byte[3_000_000];
        new Random(1).NextBytes(sent);
        Task<long> writing = Begin(() =>
        {
            var random = new Random(2);
            for (int done = 0, length; done < sent.Length; done += length)
            {
                length = Math.Min(random.Next(1 << random.Next(19)), sent.Length - done);
                process.OnBytes(ServiceCall.Write, writer, sent[done..(done + length)]);
            }

            return process.Call(ServiceCall.Close, writer);
        });

        var received = new MemoryStream();
        var sizes = new Random(3);
        for (long count = 1; count > 0;)
        {
            byte[] buffer = new byte[1 + sizes.Next(1 << sizes.Next(18))];
            count = process.OnBytes(ServiceCall.Read, reader, buffer);
            received.Write(buffer, 0, (int)count);
        }

        Assert.Equal(0, await writing);
        Assert.Equal(sent, received.ToArray());
    }

    [Fact]
    public async Task Closing_a_descriptor_ends_a_wait_on_it_though_its_number_is_used_again()
    {
        (int reader, _) = _process.CreatePipe();
        _process.Call(ServiceCall.Duplicate, reader);
        Task<string> reading = Begin(() => _process.Read(reader));
        _process.Call(ServiceCall.Close, reader);
        Assert.Equal(reader, _process.Open("/tmp/file"));
        Assert.Equal("BadDescriptor", await reading);
    }

    [Fact]
    public async Task A_token_ends_the_kernels_wait_and_takes_no_byte()
    {
        (int reader, int writer) = _process.CreatePipe();
        using var cancellation = new CancellationTokenSource();
        Task<string> reading = Begin(() =>
        {
            using ConsoleReads.Scope scope = ConsoleReads.CancelOn(cancellation.Token);
            return _process.Read(reader);
        });
        await cancellation.CancelAsync();
        Assert.Equal("Canceled", await reading);
        _process.Write(writer, "kept");
        Assert.Equal("kept", _process.Read(reader));
    }

    [Fact]
    public async Task Poll_waits_for_data_and_tells_of_closed_ends()
    {
        (int reader, int writer) = _process.CreatePipe();
        Assert.Equal(Readiness.None, _process.Poll(reader, Readiness.Readable, milliseconds: 5));
        Task<Readiness> polling = Begin(() => _process.Poll(reader, Readiness.Readable, None));
        _process.Write(writer, "x");
        Assert.Equal(Readiness.Readable, await polling);
        _process.Call(ServiceCall.Close, writer);
        Assert.Equal(Readiness.Readable | Readiness.HungUp, _process.Poll(reader, Readiness.Readable));
        Assert.Equal(Readiness.NotOpen, _process.Poll(writer, Readiness.Writable));
        Assert.Equal(Readiness.Readable, _process.Poll(_process.Open("/tmp/file"), Readiness.Readable));
    }

    [Fact]
    public async Task An_event_port_reports_each_change_once_and_forgets_closed_files()
    {
        long port = _process.Call(ServiceCall.CreateEventPort);
        long balance = _process.Files.Account.Balance;
        (int reader, int writer) = _process.CreatePipe(blocks: false);
        _process.Write(writer, "early");
        _process.Call(ServiceCall.WatchDescriptor, port, reader, (long)Readiness.Readable, 7);
        Assert.Equal([(7, Readiness.Readable)], _process.TakeEvents(port));
        Assert.Empty(_process.TakeEvents(port));

        Task<(long, Readiness)[]> waiting = Begin(() => _process.TakeEvents(port, None));
        _process.Write(writer, "late");
        Assert.Equal([(7, Readiness.Readable)], await waiting);

        _process.Read(reader);
        _process.Call(ServiceCall.Close, writer);
        Assert.Equal([(7, Readiness.HungUp)], _process.TakeEvents(port));
        _process.Call(ServiceCall.Close, reader);
        Assert.Empty(_process.TakeEvents(port));
        Assert.Equal(balance, _process.Files.Account.Balance);
        Assert.Equal(Failure(FileError.NotPermitted), _process.Call(ServiceCall.WatchDescriptor, port, port, (long)Readiness.Readable));
    }
}

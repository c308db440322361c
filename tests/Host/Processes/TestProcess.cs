using System.Text;
using CosmosKernel.Abi;
using CosmosKernel.Platform.Files;
using CosmosKernel.Processes;
using CosmosKernel.Storage.Files;
using CosmosKernel.Storage.Ram;

namespace CosmosKernel.Tests.Host.Processes;

/// <summary>The table of services as the kernel calls it, over a volume in RAM.</summary>
internal sealed unsafe class TestProcess
{
    public const long None = -1;

    private readonly KernelProcess _process;

    public TestProcess(long accountLimit = long.MaxValue, int descriptorLimit = FileContext.MaxDescriptors)
    {
        var tree = new FileTree();
        tree.Mounts.Add(new Mount("tmp", Volume, "ram"));
        Files = new FileContext(tree, new MemoryAccount(accountLimit), descriptorLimit);
        _process = new KernelProcess(Files);
    }

    public RamFileSystem Volume { get; } = new(1 << 24);

    public FileContext Files { get; }

    public static long Failure(FileError error) => -(long)error;

    public static byte[] Address(string path) => [SocketNumbers.LocalFamily, 0, .. Encoding.UTF8.GetBytes(path)];

    public long Call(ServiceCall call, long first = 0, long second = 0, long third = 0, long fourth = 0) =>
        _process.Call(call, first, second, third, fourth);

    public long OnPath(ServiceCall call, string path, long third = 0)
    {
        fixed (byte* text = Encoding.UTF8.GetBytes(path))
        {
            return Call(call, (long)text, Encoding.UTF8.GetByteCount(path), third);
        }
    }

    /// <summary>For the calls that take a descriptor and then a buffer.</summary>
    public long OnBytes(ServiceCall call, long descriptor, byte[] bytes, long fourth = None)
    {
        fixed (byte* start = bytes)
        {
            return Call(call, descriptor, (long)start, bytes.Length, fourth);
        }
    }

    public long Open(string path, OpenFlags flags = OpenFlags.Create | OpenFlags.ReadWrite) => OnPath(ServiceCall.Open, path, (long)flags);

    public long Write(long descriptor, string text) => OnBytes(ServiceCall.Write, descriptor, Encoding.UTF8.GetBytes(text));

    public string Read(long descriptor, long offset = None)
    {
        byte[] buffer = new byte[256];
        long count = OnBytes(ServiceCall.Read, descriptor, buffer, offset);
        return count < 0 ? $"{(FileError)(-count)}" : Encoding.UTF8.GetString(buffer, 0, (int)count);
    }

    public (int Reader, int Writer) CreatePipe(bool blocks = true)
    {
        int* ends = stackalloc int[2];
        Assert.Equal(0, Call(ServiceCall.CreatePipe, (long)ends));
        Set(ends[0], DescriptorOption.NonBlocking, blocks ? 0 : 1);
        Set(ends[1], DescriptorOption.NonBlocking, blocks ? 0 : 1);
        return (ends[0], ends[1]);
    }

    public void Set(long descriptor, DescriptorOption option, long value) =>
        Assert.Equal(0, Call(ServiceCall.SetOption, descriptor, (long)option, value));

    public Readiness Poll(long descriptor, Readiness wanted, long milliseconds = 0)
    {
        var record = new PollRecord { Descriptor = (int)descriptor, Wanted = wanted };
        long ready = Call(ServiceCall.Poll, (long)&record, 1, milliseconds);
        Assert.Equal(record.Found == Readiness.None ? 0 : 1, ready);
        return record.Found;
    }

    public (long Tag, Readiness Found)[] TakeEvents(long port, long milliseconds = 0)
    {
        var events = new EventRecord[16];
        fixed (EventRecord* start = events)
        {
            long count = Call(ServiceCall.TakeEvents, port, (long)start, events.Length, milliseconds);
            return [.. events[..(int)count].Select(record => (record.Tag, (Readiness)record.Found))];
        }
    }

    /// <summary>Returns once the call has begun to sleep, or has ended.</summary>
    public static Task<T> Begin<T>(Func<T> call)
    {
        var result = new TaskCompletionSource<T>();
        var thread = new Thread(() => result.SetResult(call())) { IsBackground = true };
        thread.Start();
        SpinWait.SpinUntil(() => result.Task.IsCompleted || thread.ThreadState.HasFlag(ThreadState.WaitSleepJoin));
        return result.Task.WaitAsync(TimeSpan.FromMinutes(1));
    }
}

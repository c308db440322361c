using System.Runtime.CompilerServices;
using System.Text;
using CosmosKernel.Abi;
using CosmosKernel.Platform.Files;
using CosmosKernel.Platform.Waiting;
using CosmosKernel.Processes.SystemFolders;
using CosmosKernel.Storage.Files;

namespace CosmosKernel.Processes.Services;

/// <summary>One system call. Its arguments are bare numbers until one of these members has checked them.</summary>
internal unsafe ref struct Request(ServedProcess process, ServiceRequest* raw, Waiter? waiter)
{
    /// <summary>In place of a descriptor, an offset or a time limit.</summary>
    public const long None = -1;

    private const int MaxPathBytes = 3 * VirtualPath.MaxLength;

    public readonly ServedProcess Process => process;

    public readonly FileContext Files => process.Files;

    public readonly ServiceCall Call => raw->Call;

    public readonly int Thread => raw->Thread;

    /// <summary>Null unless the call has had to wait.</summary>
    public Waiter? BegunWaiter { get; private set; } = waiter;

    public Waiter Waiter => BegunWaiter ??= process.CreateWaiter(Thread);

    /// <summary>The cause of the call's failure, if its number does not say it.</summary>
    public string? Words { get; private set; }

    /// <summary>What goes with the answer.</summary>
    public ReadOnlySpan<byte> ReplyBytes { get; private set; }

    public readonly long this[int index]
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => raw->Arguments[index];
    }

    /// <summary>The address at the index, and the length after it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public readonly CallerBuffer Buffer(int index) => Buffer(this[index], this[index + 1]);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public readonly CallerBuffer Buffer(long address, long length) =>
        length is >= 0 and <= int.MaxValue ? process.Buffer(address, (int)length) : throw CallerBuffer.BadAddress();

    public readonly CallerBuffer Pointer<T>(int index)
        where T : unmanaged => process.Buffer(this[index], sizeof(T));

    public readonly byte[] PathBytes(int index) => ReadAll(Buffer(index), MaxPathBytes, FileError.NameTooLong);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public readonly VirtualPath Path(int index)
    {
        bool isCarried = raw->PathLength != 0 && index == raw->PathArgument;
        return isCarried ? Resolve(new ReadOnlySpan<byte>(raw->Carried, raw->PathLength)) : Path(Buffer(index));
    }

    public readonly VirtualPath Path(CallerBuffer text) =>
        Resolve(text.TryGetSpan(out Span<byte> local) ? local : ReadAll(text, MaxPathBytes, FileError.NameTooLong));

    /// <summary>
    /// The last step of a call that changes nothing: sends a page at most to the address at the index. A program gets the bytes with
    /// the answer, which becomes a failure if the address is wrong.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Reply(int index, ReadOnlySpan<byte> bytes)
    {
        raw->ReplyAddress = this[index];
        ReplyBytes = bytes;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Reply<T>(int index, in T record)
        where T : unmanaged
    {
        *(T*)raw->Carried = record;
        Reply(index, new ReadOnlySpan<byte>(raw->Carried, sizeof(T)));
    }

    public readonly FileLease Lease(int index) => Files.Descriptors.Lease(this[index]);

    /// <summary>A number that must lie in a range.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public readonly long Number(int index, long lowest, long highest = long.MaxValue) =>
        this[index] >= lowest && this[index] <= highest ? this[index] : throw OutOfRange(index);

    /// <summary>Milliseconds, or <see cref="None"/> for no limit.</summary>
    public readonly TimeSpan? TimeLimit(int index) =>
        Number(index, None, int.MaxValue) is not None and long milliseconds ? TimeSpan.FromMilliseconds(milliseconds) : null;

    public static byte[] ReadAll(CallerBuffer buffer, int limit, FileError tooLong)
    {
        if (buffer.Length > limit)
        {
            throw new FileSystemException(tooLong, $"The text is longer than {limit} bytes");
        }

        byte[] bytes = new byte[buffer.Length];
        buffer.Read(bytes);
        return bytes;
    }

    /// <summary>Writes UTF-8 and a zero into the buffer at the index, and returns the length without that.</summary>
    public readonly long WriteText(int index, string text)
    {
        CallerBuffer buffer = Buffer(index);
        byte[] bytes = Encoding.UTF8.GetBytes(text + '\0');
        if (bytes.Length > buffer.Length)
        {
            return FileError.BufferTooSmall.ToResult();
        }

        buffer.Write(bytes.AsSpan());
        return bytes.Length - 1;
    }

    /// <summary>The call's result: its failure if it was refused, and else the given one.</summary>
    public long Answer(Refusal refusal, long result = 0)
    {
        Words = refusal.Words;
        return refusal.IsRefused ? refusal.Error.ToResult() : result;
    }

    public bool IsTimeUp(TimeSpan? limit) => limit == TimeSpan.Zero || (limit is not null && Waiter.HasWaited(limit.Value));

    /// <summary>The result of a call that is to be tried again when a file may have become ready.</summary>
    public long WaitFor(OpenFile file)
    {
        Waiter.Watch(file);
        return ServiceRequest.MustWait;
    }

    /// <summary>The result of a call that would block on its descriptor, which decides whether and how long it waits.</summary>
    public long WaitOrRefuse(OpenFile file, Readiness wanted, OpenFile? watched = null)
    {
        if (file.IsNonBlocking || IsTimeUp(file.TimeLimitFor(wanted)))
        {
            return Results.WouldBlock;
        }

        Waiter.File = file;
        return WaitFor(watched ?? file);
    }

    /// <summary>
    /// For a call that may wait. A descriptor that was closed meanwhile must not lead to the next file that got its number.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public readonly FileLease LeaseAsBefore(int index)
    {
        FileLease lease = Lease(index);
        if (BegunWaiter?.File is { } earlier && earlier != lease.File)
        {
            lease.Dispose();
            throw new FileSystemException(FileError.BadDescriptor, "The descriptor has been closed");
        }

        return lease;
    }

    [SkipLocalsInit]
    private readonly VirtualPath Resolve(ReadOnlySpan<byte> path)
    {
        Span<char> characters = stackalloc char[ServiceRequest.CarryCapacity];
        if (path.Length > characters.Length)
        {
            return Resolve(Encoding.UTF8.GetString(path));
        }

        int allBits = 0;
        characters = characters[..path.Length];
        for (int index = 0; index < characters.Length; index++)
        {
            characters[index] = (char)path[index];
            allBits |= path[index];
        }

        return Resolve(char.IsAscii((char)allBits) ? characters : Encoding.UTF8.GetString(path));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private readonly VirtualPath Resolve(scoped ReadOnlySpan<char> path) =>
        ProcessFolder.ForCaller(Files.WorkingDirectory.Resolve(path), process.Id);

    private static FileSystemException OutOfRange(int index) => new(FileError.InvalidArgument, $"Argument {index + 1} is out of range");
}

using CosmosKernel.Abi;
using CosmosKernel.Platform.Files;
using CosmosKernel.Platform.Waiting;
using CosmosKernel.Storage.Files;

namespace CosmosKernel.Processes.Streams;

/// <summary>One end of a pipe.</summary>
internal sealed class Pipe : OpenFile
{
    private readonly PipeBuffer _buffer;
    private readonly bool _reads;

    private Pipe(PipeBuffer buffer, Watchers watchers, bool reads)
    {
        _buffer = buffer;
        _reads = reads;
        Watchers = watchers;
    }

    public override FileStatus Status => new(FileKind.Pipe);

    public override Readiness Readiness => _reads ? _buffer.ForReader : _buffer.ForWriter;

    public override Watchers Watchers { get; }

    public static (OpenFile Reader, OpenFile Writer) Create(MemoryAccount account)
    {
        Watchers readers = new();
        Watchers writers = new();
        var buffer = new PipeBuffer(account, readers, writers);
        return (new Pipe(buffer, readers, reads: true), new Pipe(buffer, writers, reads: false));
    }

    public override long Read(CallerBuffer target) => _reads ? _buffer.Read(target) : throw OtherEnd();

    public override long Write(CallerBuffer source) => _reads ? throw OtherEnd() : _buffer.Write(source);

    public override long? GetOption(DescriptorOption option) => option switch
    {
        DescriptorOption.BytesAvailable => _buffer.Count,
        DescriptorOption.Capacity => PipeBuffer.Capacity,
        _ => base.GetOption(option),
    };

    protected override void Close()
    {
        if (_reads)
        {
            _buffer.CloseReading();
        }
        else
        {
            _buffer.CloseWriting();
        }
    }

    private static FileSystemException OtherEnd() => new(FileError.BadDescriptor, "That is the pipe's other end");
}

using CosmosKernel.Platform.Files;
using CosmosKernel.Shell.Streams;
using CosmosKernel.Storage.Files;

namespace CosmosKernel.Shell.Commands.Programs;

/// <summary>A redirection of the shell, as a program's descriptor. The shell's end stays open for as long as the descriptor does.</summary>
internal sealed class ChannelFile : StagedFile
{
    private readonly Channel _channel;
    private readonly FileAccess _access;

    public ChannelFile(Channel channel, FileAccess access)
    {
        _channel = channel;
        _access = access;
        channel.Hold();
    }

    public override FileStatus Status => new(FileKind.Pipe);

    protected override long ReadChunk(long offset, Span<byte> buffer) => ChannelFor(FileAccess.Read).Read(buffer, CancellationToken.None);

    protected override void WriteChunk(long offset, ReadOnlySpan<byte> bytes)
    {
        Channel channel = ChannelFor(FileAccess.Write);
        try
        {
            channel.Write(bytes, CancellationToken.None);
        }
        catch (IOException error)
        {
            throw new FileSystemException(
                error.HResult == (int)FileError.NoSpace ? FileError.NoSpace : FileError.InputOutput, error.Message);
        }
    }

    protected override void Close() => _channel.Release();

    private Channel ChannelFor(FileAccess use)
    {
        string allowed = _access == FileAccess.Read ? "read" : "write";
        return use == _access ? _channel : throw new FileSystemException(FileError.BadDescriptor, $"That stream is only to {allowed}");
    }
}

using CosmosKernel.Platform.Files;
using CosmosKernel.Platform.Terminal;
using CosmosKernel.Shell.Streams;
using CosmosKernel.Storage.Files;

namespace CosmosKernel.Shell.Commands.Programs;

/// <summary>A pipe or a redirection of the shell, as a program's descriptor. The shell's end stays open for as long as the descriptor does.</summary>
internal sealed class ChannelFile : OpenFile
{
    private readonly Channel _channel;
    private readonly FileAccess _access;

    public ChannelFile(Channel channel, FileAccess access)
    {
        (_channel, _access) = (channel, access);
        channel.Hold();
    }

    public override FileStatus Status => new(FileKind.Pipe);

    public override int Read(Span<byte> buffer) => ChannelFor(FileAccess.Read).Read(buffer, ConsoleReads.Cancellation);

    public override void Write(ReadOnlySpan<byte> bytes)
    {
        Channel channel = ChannelFor(FileAccess.Write);
        try
        {
            channel.Write(bytes, ConsoleReads.Cancellation);
        }
        catch (BrokenPipeException error)
        {
            throw new FileSystemException(FileError.BrokenPipe, error.Message);
        }
        catch (IOException error)
        {
            throw new FileSystemException(error.HResult == (int)FileError.NoSpace ? FileError.NoSpace : FileError.InputOutput, error.Message);
        }
    }

    protected override void Close() => _channel.Release();

    private Channel ChannelFor(FileAccess use) =>
        use == _access ? _channel : throw new FileSystemException(FileError.BadDescriptor, $"That stream is only to {(_access == FileAccess.Read ? "read" : "write")}");
}

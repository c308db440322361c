using CosmosKernel.Abi;
using CosmosKernel.Platform.Files;
using CosmosKernel.Platform.Waiting;
using CosmosKernel.Storage.Files;

namespace CosmosKernel.Processes.Sockets;

/// <summary>What sockets of every family have in common.</summary>
internal abstract class SocketFile : OpenFile
{
    private int _receiveTimeout;
    private int _sendTimeout;

    public sealed override FileStatus Status => new(FileKind.Socket);

    public sealed override Watchers Watchers { get; } = new();

    public sealed override TimeSpan? TimeLimitFor(Readiness wanted)
    {
        int milliseconds = wanted == Readiness.Readable ? _receiveTimeout : _sendTimeout;
        return milliseconds > 0 ? TimeSpan.FromMilliseconds(milliseconds) : null;
    }

    public override long? GetOption(DescriptorOption option) => option switch
    {
        DescriptorOption.ReceiveTimeout => _receiveTimeout,
        DescriptorOption.SendTimeout => _sendTimeout,
        _ => base.GetOption(option),
    };

    public override bool TrySetOption(DescriptorOption option, long value)
    {
        switch (option)
        {
            case DescriptorOption.ReceiveTimeout:
                _receiveTimeout = (int)Math.Clamp(value, 0, int.MaxValue);
                return true;
            case DescriptorOption.SendTimeout:
                _sendTimeout = (int)Math.Clamp(value, 0, int.MaxValue);
                return true;
            default:
                return base.TrySetOption(option, value);
        }
    }
}

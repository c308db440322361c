using System.Text;

namespace CosmosKernel.Shell.Streams;

/// <summary>Where a command's bytes come from or go. It closes when its last holder lets go, as a job may outlive its script.</summary>
internal abstract class Channel
{
    private int _holders = 1;

    public virtual bool IsTerminal => false;

    /// <summary>Whether a write has found that nothing more can be taken.</summary>
    public bool IsBroken { get; protected set; }

    public ChannelLines Lines => field ??= new(this);

    /// <summary>How text is written to it.</summary>
    public virtual Encoding Encoding => TextForm.Utf8.Encoding;

    public abstract int Read(Span<byte> buffer, CancellationToken cancellation);

    public abstract void Write(ReadOnlySpan<byte> bytes, CancellationToken cancellation);

    public void Hold() => Interlocked.Increment(ref _holders);

    public void Release()
    {
        if (Interlocked.Decrement(ref _holders) == 0)
        {
            Close();
        }
    }

    protected virtual void Close()
    {
    }
}

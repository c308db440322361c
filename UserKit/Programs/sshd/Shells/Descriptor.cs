using System.Runtime.InteropServices;
using CosmosKernel.Abi;

namespace CosmosKernel.Sshd.Shells;

/// <summary>
/// A descriptor that is closed only when no call uses it, so a thread that comes late cannot reach the file of another session which has
/// got its number.
/// </summary>
internal sealed unsafe class Descriptor : SafeHandle
{
    private const int None = -1;

    private readonly SystemCall _call;

    public Descriptor(SystemCall call, long number)
        : base(None, ownsHandle: true)
    {
        _call = call;
        SetHandle((nint)number);
    }

    public override bool IsInvalid => handle == None;

    public int Number => (int)handle;

    /// <summary>Makes a call whose first argument it is. Returns a negative number for a failure.</summary>
    public long Call(ServiceCall call, long second = 0, long third = 0)
    {
        bool isHeld = false;
        try
        {
            DangerousAddRef(ref isHeld);
            return _call(call, handle, second, third, None);
        }
        catch (ObjectDisposedException)
        {
            return None;
        }
        finally
        {
            if (isHeld)
            {
                DangerousRelease();
            }
        }
    }

    /// <summary>Waits for bytes. Returns 0 at the end, and for a failure.</summary>
    public int Read(Span<byte> buffer)
    {
        fixed (byte* start = buffer)
        {
            return (int)Math.Max(Call(ServiceCall.Read, (long)start, buffer.Length), 0);
        }
    }

    /// <summary>Waits until all is written. Returns false if the reader has gone.</summary>
    public bool TryWrite(ReadOnlySpan<byte> bytes)
    {
        fixed (byte* start = bytes)
        {
            return Call(ServiceCall.Write, (long)start, bytes.Length) == bytes.Length;
        }
    }

    protected override bool ReleaseHandle() => _call(ServiceCall.Close, handle, 0, 0, 0) == 0;
}

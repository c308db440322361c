using CosmosKernel.Terminal;

namespace CosmosKernel.Devices;

/// <summary>A way to a terminal elsewhere, which shows the console's session and types into it. The bytes are UTF-8.</summary>
public abstract class SerialLine : ConsoleDevice
{
    internal override void Connect(Device? owner, TerminalSession session)
    {
        base.Connect(owner, session);
        session.Mirrored += Mirror;
    }

    internal override void Disconnect()
    {
        Session?.Mirrored -= Mirror;
        base.Disconnect();
    }

    /// <summary>Sends the console's output. Calls come one at a time, and each holds up the writer until it returns.</summary>
    protected abstract void Send(ReadOnlySpan<byte> bytes);

    /// <summary>Hands on a byte that has arrived. If the console has no room, call <see cref="WaitForRoom"/> and try again.</summary>
    protected bool TryType(byte value)
    {
        bool isTaken = Session?.Input.TryAddSerial(value) ?? true;
        Session?.LeaveHistory();
        return isTaken;
    }

    /// <summary>Waits until somebody has read half of the console's 64 KB of input.</summary>
    protected void WaitForRoom() => Session?.Input.WaitForRoom();

    private void Mirror(ReadOnlySpan<byte> bytes)
    {
        try
        {
            Send(bytes);
        }
        catch (Exception error) when (error is not OutOfMemoryException)
        {
            LeaveOut(error);
        }
    }
}

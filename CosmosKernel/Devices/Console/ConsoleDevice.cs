using CosmosKernel.Terminal;

namespace CosmosKernel.Devices;

/// <summary>
/// A <see cref="Keyboard"/>, a <see cref="SerialLine"/> or a <see cref="Beeper"/>. It is part of the console from the moment that it is
/// given to <see cref="Device.Offer"/>. One that throws is logged, and taken off the console.
/// </summary>
public abstract class ConsoleDevice
{
    private Device? _owner;

    private protected ConsoleDevice()
    {
    }

    private protected TerminalSession? Session { get; private set; }

    internal virtual void Connect(Device? owner, TerminalSession session)
    {
        _owner = owner;
        Session = session;
    }

    internal virtual void Disconnect() => Session = null;

    private protected void LeaveOut(Exception error)
    {
        Disconnect();
        _owner?.Log($"taken off the console: {error.Message}");
    }
}

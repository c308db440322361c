using CosmosKernel.Terminal;

namespace CosmosKernel.Devices;

/// <summary>What sounds the console's bell, and the tones of <see cref="Console.Beep()"/>.</summary>
public abstract class Beeper : ConsoleDevice
{
    internal override void Connect(Device? owner, TerminalSession session)
    {
        base.Connect(owner, session);
        session.Sounded += Sound;
    }

    internal override void Disconnect()
    {
        Session?.Sounded -= Sound;
        base.Disconnect();
    }

    /// <summary>Starts a tone in place of the current one, and returns at once. Both values are above zero.</summary>
    protected abstract void Play(int hertz, TimeSpan duration);

    private void Sound(Tone tone)
    {
        try
        {
            if (tone is { Hertz: > 0, Milliseconds: > 0 })
            {
                Play(tone.Hertz, TimeSpan.FromMilliseconds(tone.Milliseconds));
            }
        }
        catch (Exception error) when (error is not OutOfMemoryException)
        {
            LeaveOut(error);
        }
    }
}

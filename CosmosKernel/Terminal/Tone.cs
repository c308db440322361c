namespace CosmosKernel.Terminal;

/// <summary>A sound for the speaker.</summary>
internal readonly record struct Tone(int Hertz, int Milliseconds)
{
    /// <summary>The same as <see cref="Console.Beep()"/> makes on Windows.</summary>
    public static Tone Bell => new(800, 200);
}

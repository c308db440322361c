namespace Cosmos.System;

public class KeyEvent
{
    public KeyEvent()
    {
    }

    public KeyEvent(char keyChar, ConsoleKeyEx key, bool shift, bool alt, bool control, KeyEventType type)
    {
        (KeyChar, Key, Type) = (keyChar, key, type);
        Modifiers = (shift ? ConsoleModifiers.Shift : 0) | (alt ? ConsoleModifiers.Alt : 0) | (control ? ConsoleModifiers.Control : 0);
    }

    public enum KeyEventType
    {
        Make,
        Break,
    }

    /// <summary>'\0' for a key that types nothing, which in Cosmos includes Enter and Escape.</summary>
    public char KeyChar { get; set; }

    public ConsoleKeyEx Key { get; set; }

    public ConsoleModifiers Modifiers { get; set; }

    public KeyEventType Type { get; set; }
}

using IL2CPU.API.Attribs;

namespace CosmosKernel.Bcl.Terminal;

/// <summary>Describes the terminal to <see cref="Console"/>, which would otherwise look for a terminfo file. The strings are in terminfo's notation.</summary>
[Plug("System.TerminalFormatStrings, System.Console")]
internal static class TerminalFormatStringsPlug
{
    private const int ConsoleColorCount = 16;

    public static void Ctor(
        object self,
        object? database,
        [FieldAccess(Name = "Foreground")] ref string foreground,
        [FieldAccess(Name = "Background")] ref string background,
        [FieldAccess(Name = "Reset")] ref string reset,
        [FieldAccess(Name = "MaxColors")] ref int maxColors,
        [FieldAccess(Name = "CursorVisible")] ref string cursorVisible,
        [FieldAccess(Name = "CursorInvisible")] ref string cursorInvisible,
        [FieldAccess(Name = "CursorAddress")] ref string cursorAddress,
        [FieldAccess(Name = "CursorLeft")] ref string cursorLeft,
        [FieldAccess(Name = "Title")] ref string title,
        [FieldAccess(Name = "Bell")] ref string bell,
        [FieldAccess(Name = "Clear")] ref string clear,
        [FieldAccess(Name = "ClrEol")] ref string clearToEndOfLine,
        [FieldAccess(Name = "KeyFormatToConsoleKey")] ref Dictionary<string, ConsoleKeyInfo> keys)
    {
        foreground = "\e[%?%p1%{8}%<%t3%p1%d%e9%p1%{8}%-%d%;m";
        background = "\e[%?%p1%{8}%<%t4%p1%d%e10%p1%{8}%-%d%;m";
        reset = "\e[39;49m";
        maxColors = ConsoleColorCount;
        cursorVisible = "\e[?25h";
        cursorInvisible = "\e[?25l";
        cursorAddress = "\e[%i%p1%d;%p2%dH";
        cursorLeft = "\b";
        title = "\e]0;%p1%s\a";
        bell = "\a";
        clear = "\e[H\e[2J\e[3J";
        clearToEndOfLine = "\e[K";

        // The class library knows xterm's other keys by itself.
        keys = new(StringComparer.Ordinal) { ["\e[Z"] = new ConsoleKeyInfo('\t', ConsoleKey.Tab, shift: true, alt: false, control: false) };
    }
}

namespace CosmosKernel.Shell.Display;

/// <summary>The control sequences that the shell sends. Tints use only the 16 basic colours, so a terminal's own theme applies.</summary>
internal static class Ansi
{
    public const string Reset = "\e[0m";
    public const string Inverse = "\e[7m";
    public const string EraseRestOfLine = "\e[K";
    public const string EraseRestOfScreen = "\e[J";
    public const string ClearScreen = "\e[H\e[2J";
    public const string HideCursor = "\e[?25l";
    public const string ShowCursor = "\e[?25h";
    public const string EnterAlternateScreen = "\e[?1049h";
    public const string LeaveAlternateScreen = "\e[?1049l";

    public static string Up(int rows) => rows > 0 ? $"\e[{rows}A" : "";

    public static string Down(int rows) => rows > 0 ? $"\e[{rows}B" : "";

    public static string Right(int columns) => columns > 0 ? $"\e[{columns}C" : "";

    /// <summary>Rows and columns count from 0.</summary>
    public static string MoveTo(int row, int column) => $"\e[{row + 1};{column + 1}H";

    public static string PaletteColor(byte index) => $"\e[38;5;{index}m";

    public static string Paint(string text, Tint tint) => tint == Tint.None || text.Length == 0 ? text : Start(tint) + text + Reset;

    private static string Start(Tint tint) => tint switch
    {
        Tint.Heading => "\e[1;97m",
        Tint.Muted => "\e[90m",
        Tint.Accent => "\e[96m",
        Tint.Directory => "\e[94m",
        Tint.Good => "\e[92m",
        Tint.Warning => "\e[93m",
        _ => "\e[91m",
    };
}

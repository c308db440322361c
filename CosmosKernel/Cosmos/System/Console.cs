using Cosmos.HAL;
using CosmosKernel.Compatibility;
using CosmosKernel.Compatibility.Departures;
using Terminal = System.Console;

namespace Cosmos.System;

/// <summary>The console, in bytes of code page 437. All instances share one screen and cursor with <see cref="Terminal"/>.</summary>
public class Console(TextScreenBase? textScreen)
{
    public TextScreenBase mText = textScreen ?? new TextScreen();

    public TextScreenBase Text => mText;

    public int X { get => ConsoleDepartures.get_CursorLeft(); set => ConsoleDepartures.set_CursorLeft(value); }

    public int Y { get => ConsoleDepartures.get_CursorTop(); set => ConsoleDepartures.set_CursorTop(value); }

    public int Cols => mText.Cols;

    public int Rows => mText.Rows;

    public ConsoleColor Foreground { get => ConsoleDepartures.get_ForegroundColor(); set => Terminal.ForegroundColor = value; }

    public ConsoleColor Background { get => ConsoleDepartures.get_BackgroundColor(); set => Terminal.BackgroundColor = value; }

    public int CursorSize { get => mText.GetCursorSize(); set => mText.SetCursorSize(value); }

    public bool CursorVisible { get => mText.GetCursorVisible(); set => mText.SetCursorVisible(value); }

    public void Clear() => Terminal.Clear();

    public void Write(byte aChar) => Terminal.Write(CodePage437.Glyph(aChar));

    public void Write(byte[]? aText) =>
        Terminal.Write(Array.ConvertAll(aText ?? [], code => (char)code is '\n' or '\r' or '\t' ? (char)code : CodePage437.Glyph(code)));

    public void Write(string? aText) => Terminal.Write(aText);

    public void WriteChar(char aChar) => Terminal.Write(aChar);

    public void WriteLine(string? aText) => Terminal.WriteLine(aText);

    public void NewLine() => Terminal.WriteLine();
}

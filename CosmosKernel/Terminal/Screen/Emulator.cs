using System.Buffers;
using System.Text;

namespace CosmosKernel.Terminal.Screen;

/// <summary>
/// Carries out a program's output on a <see cref="TextScreen"/>, and copies to <c>mirror</c> what makes a second terminal show the same.
/// Only sequences that were understood and ask nothing are copied, so that terminal never answers and never enters a mode of its own.
/// </summary>
internal sealed class Emulator(TextScreen screen, IBufferWriter<byte> mirror, Action<string> reply, Action<Tone> sound) : IOutputHandler
{
    private const int InsertMode = 4;
    private const int WrapMode = 7;
    private const int CursorMode = 25;
    private const int AlternateScreenMode = 47;
    private const int ClearedAlternateScreenMode = 1047;
    private const int SavedCursorMode = 1048;
    private const int FullScreenMode = 1049;

    private Tone _bell = Tone.Bell;

    public string Title { get; private set; } = "";

    public void Print(ReadOnlySpan<byte> text)
    {
        screen.Print(text);
        mirror.Write(text);
    }

    public void Print(Rune character)
    {
        screen.Print(character);
        mirror.Advance(character.EncodeToUtf8(mirror.GetSpan(character.Utf8SequenceLength)));
    }

    public void Control(byte code)
    {
        switch (code)
        {
            case ControlCodes.Bell: sound(_bell); break;
            case ControlCodes.Backspace: screen.MoveTo(screen.Column - 1, screen.Row); break;
            case ControlCodes.Tab: screen.MoveByTabs(1); break;
            case ControlCodes.Return: screen.MoveTo(0, screen.Row); break;
            case ControlCodes.VerticalTab or ControlCodes.FormFeed: screen.LineFeed(); break;
            case ControlCodes.LineFeed:
                Control(ControlCodes.Return);
                screen.LineFeed();
                break;
            default: return;
        }

        mirror.Write([code]);
    }

    public void Escape(char intermediate, char final, ReadOnlySpan<byte> source)
    {
        switch (intermediate, final)
        {
            case ('\0', '7'): screen.SaveCursor(); break;
            case ('\0', '8'): screen.RestoreCursor(); break;
            case ('\0', 'D'): screen.LineFeed(); break;
            case ('\0', 'M'): screen.ReverseLineFeed(); break;
            case ('\0', 'E'):
                screen.MoveTo(0, screen.Row);
                screen.LineFeed();
                break;
            case ('\0', 'c'):
                screen.UseAlternate(false);
                screen.ResetModes();
                screen.EraseRows(0, screen.Rows);
                screen.MoveTo(0, 0);
                _bell = Tone.Bell;
                break;
            default: return;
        }

        mirror.Write(source);
    }

    public void Command(ControlSequence sequence, char final, ReadOnlySpan<byte> source)
    {
        switch (sequence.Prefix, sequence.Intermediate, final)
        {
            case ('\0', '\0', _) when Move(sequence, final) || Edit(sequence, final):
                break;
            case ('\0', '\0', 'm'): screen.Style = screen.Style.Apply(sequence); break;
            case ('\0', '!', 'p'): screen.ResetModes(); break;
            case ('\0', ' ', 'q'):
                screen.CursorShape = sequence[0] switch { 3 or 4 => CursorShape.Underline, 5 or 6 => CursorShape.Bar, _ => CursorShape.Block };
                break;
            case ('\0' or '?', '\0', 'h' or 'l'):
                SetModes(sequence, final);
                return;
            case ('\0', '\0', _):
                ServeLocally(sequence, final);
                return;
            default: return;
        }

        mirror.Write(source);
    }

    public void SystemCommand(ReadOnlySpan<byte> text)
    {
        if (text is [(byte)'0' or (byte)'2', (byte)';', .. var title])
        {
            Title = new string(Array.FindAll(Encoding.UTF8.GetString(title).ToCharArray(), character => !char.IsControl(character)));
            Encoding.UTF8.GetBytes($"\e]0;{Title}\a", mirror);
        }
    }

    private bool Move(ControlSequence sequence, char final)
    {
        int count = sequence.AtLeastOne(0);
        switch (final)
        {
            case 'A': screen.MoveDown(-count); break;
            case 'B' or 'e': screen.MoveDown(count); break;
            case 'C' or 'a': screen.MoveTo(screen.Column + count, screen.Row); break;
            case 'D': screen.MoveTo(screen.Column - count, screen.Row); break;
            case 'E' or 'F':
                screen.MoveTo(0, screen.Row);
                screen.MoveDown(final == 'E' ? count : -count);
                break;
            case 'G' or '`': screen.MoveTo(count - 1, screen.Row); break;
            case 'H' or 'f': screen.MoveTo(sequence.AtLeastOne(1) - 1, count - 1); break;
            case 'I': screen.MoveByTabs(count); break;
            case 'Z': screen.MoveByTabs(-count); break;
            case 'd': screen.MoveTo(screen.Column, count - 1); break;
            case 'r': screen.SetRegion(count - 1, sequence[1] == 0 ? screen.Rows : sequence[1]); break;
            case 's': screen.SaveCursor(); break;
            case 'u': screen.RestoreCursor(); break;
            default: return false;
        }

        return true;
    }

    private bool Edit(ControlSequence sequence, char final)
    {
        int count = sequence.AtLeastOne(0);
        switch (final, sequence[0])
        {
            case ('@', _): screen.InsertCells(count); break;
            case ('P', _): screen.InsertCells(-count); break;
            case ('L', _): screen.InsertRows(count); break;
            case ('M', _): screen.InsertRows(-count); break;
            case ('S', _): screen.ShiftRegion(-count); break;
            case ('T', _) when sequence.Count == 1: screen.ShiftRegion(count); break;
            case ('X', _): screen.EraseCells(screen.Column, screen.Column + count); break;
            case ('K', 0): screen.EraseCells(screen.Column, screen.Columns); break;
            case ('K', 1): screen.EraseCells(0, screen.Column + 1); break;
            case ('K', 2): screen.EraseCells(0, screen.Columns); break;
            case ('J', 0):
                screen.EraseRows(screen.Row + 1, screen.Rows);
                return Edit(sequence, 'K');
            case ('J', 1):
                screen.EraseRows(0, screen.Row);
                return Edit(sequence, 'K');
            case ('J', 2): screen.EraseRows(0, screen.Rows); break;
            case ('J', 3): screen.EraseHistory(); break;
            default: return false;
        }

        return true;
    }

    private void SetModes(ControlSequence sequence, char final)
    {
        string prefix = sequence.Prefix == '?' ? "?" : "";
        for (int index = 0; index < sequence.Count; index++)
        {
            if (SetMode(sequence.Prefix, sequence[index], isOn: final == 'h'))
            {
                Encoding.UTF8.GetBytes($"\e[{prefix}{sequence[index]}{final}", mirror);
            }
        }
    }

    private bool SetMode(char prefix, int mode, bool isOn)
    {
        switch (prefix, mode)
        {
            case ('\0', InsertMode): screen.Inserts = isOn; break;
            case ('?', WrapMode): screen.Wraps = isOn; break;
            case ('?', CursorMode): screen.IsCursorVisible = isOn; break;
            case ('?', AlternateScreenMode or ClearedAlternateScreenMode): screen.UseAlternate(isOn); break;
            case ('?', SavedCursorMode) when isOn: screen.SaveCursor(); break;
            case ('?', SavedCursorMode): screen.RestoreCursor(); break;
            case ('?', FullScreenMode) when isOn:
                screen.SaveCursor();
                screen.UseAlternate(true);
                break;
            case ('?', FullScreenMode):
                screen.UseAlternate(false);
                screen.RestoreCursor();
                break;
            default: return false;
        }

        return true;
    }

    /// <summary>Queries, and the Linux console's sequences for the pitch and length of the bell.</summary>
    private void ServeLocally(ControlSequence sequence, char final)
    {
        switch (final, sequence[0])
        {
            case ('c', 0): reply("\e[?6c"); break;
            case ('n', 5): reply("\e[0n"); break;
            case ('n', 6): reply($"\e[{screen.Row + 1};{screen.Column + 1}R"); break;
            case ('t', 18): reply($"\e[8;{screen.Rows};{screen.Columns}t"); break;
            case (']', 10): _bell = _bell with { Hertz = sequence.Count > 1 ? sequence[1] : Tone.Bell.Hertz }; break;
            case (']', 11): _bell = _bell with { Milliseconds = sequence.Count > 1 ? sequence[1] : Tone.Bell.Milliseconds }; break;
        }
    }
}

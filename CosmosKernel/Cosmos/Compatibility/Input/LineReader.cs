using System.Text;
using Cosmos.System;
using CosmosKernel.Terminal;

namespace CosmosKernel.Compatibility.Input;

/// <summary><c>Console.In</c> as Cosmos has it: a line can be edited with the arrow keys, and the input never ends.</summary>
internal sealed class LineReader(Func<KeyEvent> readKey, TerminalSession session) : TextReader
{
    private readonly Queue<char> _unread = [];

    public override int Peek() => _unread.TryPeek(out char next) ? next : -1;

    public override int Read()
    {
        if (_unread.Count == 0)
        {
            Array.ForEach($"{Edit()}\n".ToCharArray(), _unread.Enqueue);
        }

        return _unread.Dequeue();
    }

    public override int Read(char[] buffer, int index, int count)
    {
        int done = 0;
        while (done < count && (done == 0 || _unread.Count > 0))
        {
            buffer[index + done++] = (char)Read();
        }

        return done;
    }

    /// <summary>Kernels call <see cref="Read()"/> to pause, so what that has left is not taken for the next line.</summary>
    public override string ReadLine()
    {
        _unread.Clear();
        return Edit();
    }

    private string Edit()
    {
        var line = new StringBuilder();
        int position = 0;
        for (KeyEvent key = readKey(); key.Key is not (ConsoleKeyEx.Enter or ConsoleKeyEx.NumEnter); key = readKey())
        {
            switch (key.Key)
            {
                case ConsoleKeyEx.Backspace when position > 0:
                    line.Remove(--position, 1);
                    MoveBack(1);
                    ShowAhead($"{line.ToString(position, line.Length - position)} ");
                    break;
                case ConsoleKeyEx.Delete when position < line.Length:
                    line.Remove(position, 1);
                    ShowAhead($"{line.ToString(position, line.Length - position)} ");
                    break;
                case ConsoleKeyEx.LeftArrow or ConsoleKeyEx.Home when position > 0:
                    int distance = key.Key == ConsoleKeyEx.Home ? position : 1;
                    position -= distance;
                    MoveBack(distance);
                    break;
                case ConsoleKeyEx.RightArrow or ConsoleKeyEx.End when position < line.Length:
                    string passed = line.ToString(position, key.Key == ConsoleKeyEx.End ? line.Length - position : 1);
                    position += passed.Length;
                    Show(passed);
                    break;
                case not ConsoleKeyEx.Backspace when !char.IsControl(key.KeyChar):
                    line.Insert(position++, key.KeyChar);
                    Show($"{key.KeyChar}");
                    ShowAhead(line.ToString(position, line.Length - position));
                    break;
            }
        }

        Send($"{line.ToString(position, line.Length - position)}\n");
        return line.ToString();
    }

    /// <summary>The terminal wraps only when the next character comes, so one is sent to make it.</summary>
    private void Show(string text) => Send(text.Length > 0 && (session.Cursor.Column + text.Length) % session.Columns == 0 ? $"{text} \b" : text);

    private void ShowAhead(string text)
    {
        Show(text);
        MoveBack(text.Length);
    }

    private void MoveBack(int distance)
    {
        int column = session.Cursor.Column - distance;
        int rows = (session.Columns - 1 - column) / session.Columns;
        Send(rows == 0 ? new string('\b', distance) : $"\e[{rows}A\e[{column + (rows * session.Columns) + 1}G");
    }

    private void Send(string text) => session.Write(Encoding.UTF8.GetBytes(text));
}

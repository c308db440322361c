using System.Buffers;
using System.Diagnostics.CodeAnalysis;
using System.Text;
using CosmosKernel.Terminal.Input;
using CosmosKernel.Terminal.Keyboard;
using CosmosKernel.Terminal.Screen;

namespace CosmosKernel.Terminal;

/// <summary>One terminal without its hardware: programs write and read bytes, and drivers bring keys and fetch frames. Thread-safe.</summary>
internal sealed class TerminalSession : IKeyListener
{
    /// <summary>A long write lets go of the screen this often, so that it can be drawn.</summary>
    private const int ChunkSize = 2048;

    // Held for a whole write, even while the serial line is slow. Taken before _screenLock.
    private readonly Lock _writeLock = new();
    private readonly ArrayBufferWriter<byte> _mirrored = new();

    private readonly Lock _screenLock = new();
    private TextScreen _screen;
    private Emulator _emulator;
    private OutputParser _parser;

    public TerminalSession(int columns, int rows, TimeProvider time)
    {
        Input = new InputQueue(time);
        Keys = new KeyTranslator(this);
        CreateScreen(columns, rows);
    }

    /// <summary>There may be something new to draw.</summary>
    public event Action? Changed;

    /// <summary>The handler must return at once.</summary>
    public event Action<Tone>? Sounded;

    /// <summary>The output for a second terminal. A write returns after this has.</summary>
    public event Action<ReadOnlySpan<byte>>? Mirrored;

    public InputQueue Input { get; }

    public KeyTranslator Keys { get; }

    public int Columns => _screen.Columns;

    public int Rows => _screen.Rows;

    public int CursorColumn => _screen.Column;

    public bool IsCursorVisible => _screen.IsCursorVisible;

    public string Title => _emulator.Title;

    public (int Column, int Row) Cursor
    {
        get
        {
            lock (_screenLock)
            {
                return (_screen.Column, _screen.Row);
            }
        }
    }

    /// <summary>Starts anew with a blank screen, unless the size stays. Nobody may be copying frames meanwhile.</summary>
    public void Resize(int columns, int rows)
    {
        lock (_screenLock)
        {
            if ((columns, rows) != (Columns, Rows))
            {
                TextScreen old = _screen;
                CreateScreen(columns, rows);
                (_screen.Style, _screen.IsCursorVisible, _screen.CursorShape) = (old.Style, old.IsCursorVisible, old.CursorShape);
            }
        }
    }

    public void Write(ReadOnlySpan<byte> bytes)
    {
        lock (_writeLock)
        {
            for (int start = 0; start < bytes.Length; start += ChunkSize)
            {
                _mirrored.ResetWrittenCount();
                lock (_screenLock)
                {
                    _parser.Parse(bytes.Slice(start, Math.Min(ChunkSize, bytes.Length - start)));
                }

                Changed?.Invoke();
                Mirrored?.Invoke(_mirrored.WrittenSpan);
            }
        }
    }

    /// <summary>Undoes what a program that was cut short may have left on. Only what is on is touched, so the cursor stays where it is.</summary>
    public void RestoreModes() => Write([.. _screen.IsAlternate ? "\e[r\e[?1049l"u8 : [], .. "\e[0m\e[?25h"u8]);

    public void CopyTo(Frame frame)
    {
        lock (_screenLock)
        {
            _screen.CopyTo(frame);
        }
    }

    public void Type(string key)
    {
        LeaveHistory();
        if (!Input.TryAdd(Encoding.UTF8.GetBytes(key)))
        {
            Sound(Tone.Bell);
        }
    }

    public void ScrollBack(int halfScreens)
    {
        lock (_screenLock)
        {
            if (!_screen.ScrollBack(halfScreens * (Rows / 2)))
            {
                return;
            }
        }

        Changed?.Invoke();
    }

    /// <summary>Returns the view to where typing shows.</summary>
    public void LeaveHistory() => ScrollBack(-TextScreen.HistoryRows);

    [MemberNotNull(nameof(_screen), nameof(_emulator), nameof(_parser))]
    private void CreateScreen(int columns, int rows)
    {
        _screen = new TextScreen(columns, rows);
        _emulator = new Emulator(_screen, _mirrored, reply => Input.AddReply(Encoding.UTF8.GetBytes(reply)), Sound);
        _parser = new OutputParser(_emulator);
    }

    private void Sound(Tone tone) => Sounded?.Invoke(tone);
}

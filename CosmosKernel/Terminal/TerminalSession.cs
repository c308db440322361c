using System.Buffers;
using System.Diagnostics.CodeAnalysis;
using System.Text;
using CosmosKernel.Terminal.Input;
using CosmosKernel.Terminal.Keyboard;
using CosmosKernel.Terminal.Screen;

namespace CosmosKernel.Terminal;

/// <summary>
/// One terminal without its hardware: programs write and read bytes, and drivers bring keys and fetch frames. Thread-safe.
/// <para>
/// With an <see cref="OutputQueue"/> it is shown elsewhere. The terminal there gets all output and answers the queries, and the model
/// here only follows the cursor's column and the modes. Code that must not wait for that terminal uses <see cref="TryWrite"/>.
/// </para>
/// </summary>
[SuppressMessage("Design", "CA1001", Justification = "The token source has no timer and no wait handle.")]
internal sealed class TerminalSession : IKeyListener
{
    /// <summary>A long write lets go of the screen this often, so that it can be drawn.</summary>
    private const int ChunkSize = 2048;

    private const int FewestModelRows = 2;

    private readonly CancellationTokenSource _hungUp = new();

    // Held for a whole write, even while the serial line is slow. Taken before _screenLock.
    private readonly Lock _writeLock = new();
    private readonly ArrayBufferWriter<byte> _mirrored = new();

    private readonly Lock _screenLock = new();
    private TextScreen _screen;
    private Emulator _emulator;
    private OutputParser _parser;

    public TerminalSession(int columns, int rows, TimeProvider time, OutputQueue? remote = null)
    {
        Remote = remote;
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

    /// <summary>The handler must return at once.</summary>
    public event Action? Resized;

    public InputQueue Input { get; }

    /// <summary>Null unless the terminal is shown elsewhere.</summary>
    public OutputQueue? Remote { get; }

    /// <summary>Cancelled when nobody is at the terminal any more.</summary>
    public CancellationToken HungUp => _hungUp.Token;

    public bool HasRoom => Remote?.HasRoom ?? true;

    public KeyTranslator Keys { get; }

    public int Columns => _screen.Columns;

    public int Rows { get; private set; }

    public (int Columns, int Rows) Size => (Columns, Rows);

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
            if ((columns, rows) == Size)
            {
                return;
            }

            TextScreen old = _screen;
            CreateScreen(columns, rows);
            (_screen.Style, _screen.IsCursorVisible, _screen.CursorShape) = (old.Style, old.IsCursorVisible, old.CursorShape);
            if (Remote is not null)
            {
                // The terminal there keeps what it shows.
                _screen.UseAlternate(old.IsAlternate);
                _screen.MoveTo(old.Column, 0);
            }
        }

        Input.WakeReaders();
        Resized?.Invoke();
    }

    /// <summary>Waits while a terminal elsewhere is behind.</summary>
    public void Write(ReadOnlySpan<byte> bytes)
    {
        for (int done = TryWrite(bytes); done < bytes.Length; done += TryWrite(bytes[done..]))
        {
            Remote?.WaitForRoom();
        }
    }

    /// <summary>Returns how many bytes there was room for.</summary>
    public int TryWrite(ReadOnlySpan<byte> bytes) => Write(bytes, needsRoom: true);

    /// <summary>Never waits for a terminal elsewhere, which loses the bytes if it is far behind.</summary>
    public void Echo(ReadOnlySpan<byte> bytes) => Write(bytes, needsRoom: false);

    /// <summary>From now on output is dropped, and a wait for a key is cancelled.</summary>
    public void HangUp()
    {
        Remote?.Close();
        _hungUp.CancelQuietly();
        Input.Close();
    }

    /// <summary>Undoes what a program that was cut short may have left on. Only what is on is touched, so the cursor stays put.</summary>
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

    public void Sound(Tone tone) => Sounded?.Invoke(tone);

    [MemberNotNull(nameof(_screen), nameof(_emulator), nameof(_parser))]
    private void CreateScreen(int columns, int rows)
    {
        TextScreen screen = Remote is null ? new(columns, rows) : new(columns, FewestModelRows, historyRows: 0);
        var emulator = new Emulator(screen, _mirrored, Reply, Sound);
        _parser = new OutputParser(emulator);
        _emulator = emulator;
        _screen = screen;
        Rows = rows;
    }

    private int Write(ReadOnlySpan<byte> bytes, bool needsRoom)
    {
        int done = 0;
        lock (_writeLock)
        {
            while (done < bytes.Length && (HasRoom || !needsRoom))
            {
                ReadOnlySpan<byte> chunk = bytes.Slice(done, Math.Min(ChunkSize, bytes.Length - done));
                _mirrored.ResetWrittenCount();
                lock (_screenLock)
                {
                    _parser.Parse(chunk);
                }

                Remote?.Add(chunk);
                Changed?.Invoke();
                Mirrored?.Invoke(_mirrored.WrittenSpan);
                done += chunk.Length;
            }
        }

        return done;
    }

    private void Reply(string answer)
    {
        if (Remote is null)
        {
            Input.AddReply(Encoding.UTF8.GetBytes(answer));
        }
    }
}

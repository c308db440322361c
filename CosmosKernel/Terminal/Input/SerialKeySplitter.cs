using System.Buffers;
using System.Text;

namespace CosmosKernel.Terminal.Input;

/// <summary>
/// Finds the keys in the bytes of a serial line: a UTF-8 character, an escape sequence, or either after the ESC that means Alt.
/// CR, LF, CR LF and telnet's CR NUL become one Enter, and both forms of Backspace become one. Not thread-safe.
/// </summary>
internal sealed class SerialKeySplitter(Action<ReadOnlySpan<byte>> emit, TimeProvider time)
{
    public const int MaxKeyLength = 32;

    /// <summary>Only the silence after it tells the Escape key from the start of a sequence.</summary>
    private static readonly TimeSpan EscapeTimeout = TimeSpan.FromMilliseconds(100);
    private static readonly TimeSpan SequenceTimeout = TimeSpan.FromSeconds(1);

    private readonly byte[] _key = new byte[MaxKeyLength];
    private int _length;
    private long _lastEscapeByteTime;
    private bool _followsReturn;

    public bool IsBetweenKeys => _length == 0;

    public void Add(byte next)
    {
        bool isSecondHalfOfEnter = _followsReturn && next is ControlCodes.LineFeed or 0;
        _followsReturn = next == ControlCodes.Return;
        if (isSecondHalfOfEnter)
        {
            return;
        }

        next = next switch
        {
            ControlCodes.LineFeed => ControlCodes.Return,
            ControlCodes.Backspace => ControlCodes.Delete,
            _ => next,
        };
        Expire();
        if (!Continues(next))
        {
            Flush();
        }

        _key[_length++] = next;
        if (_length == MaxKeyLength || IsComplete(_key.AsSpan(0, _length)))
        {
            Flush();
        }
        else if (_key[0] == ControlCodes.Escape)
        {
            _lastEscapeByteTime = time.GetTimestamp();
        }
    }

    /// <summary>Emits an unfinished sequence whose time is up. Otherwise returns how long it has left, if there is one.</summary>
    public TimeSpan? Expire()
    {
        if (_length == 0 || _key[0] != ControlCodes.Escape)
        {
            return null;
        }

        TimeSpan left = (_length == 1 ? EscapeTimeout : SequenceTimeout) - time.GetElapsedTime(_lastEscapeByteTime);
        if (left > TimeSpan.Zero)
        {
            return left;
        }

        Flush();
        return null;
    }

    private static bool IsComplete(ReadOnlySpan<byte> key) => key switch
    {
        [ControlCodes.Escape] or [ControlCodes.Escape, (byte)'[' or (byte)'O'] => false,

        // The Linux console's F1 to F5 have a second bracket.
        [ControlCodes.Escape, (byte)'[', (byte)'['] => false,
        [ControlCodes.Escape, (byte)'[' or (byte)'O', .., byte last] => last is >= (byte)'@' or (byte)'$',
        _ => Rune.DecodeFromUtf8(key[0] == ControlCodes.Escape ? key[1..] : key, out _, out _) != OperationStatus.NeedMoreData,
    };

    private bool Continues(byte next) => _key.AsSpan(0, _length) switch
    {
        [] => true,
        [ControlCodes.Escape] => next is not (ControlCodes.Escape or ControlCodes.Interrupt or ControlCodes.Quit),
        [ControlCodes.Escape, (byte)'[' or (byte)'O', ..] => next is >= (byte)' ' and < ControlCodes.Delete,
        _ => next is >= 0x80 and < 0xC0,
    };

    private void Flush()
    {
        int length = _length;
        _length = 0;
        emit(_key.AsSpan(0, length));
    }
}

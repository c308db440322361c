using System.Buffers;
using System.Text;

namespace CosmosKernel.Terminal.Screen;

/// <summary>Splits output into UTF-8 text, controls and sequences, wherever the writes happen to end. It accepts any bytes.</summary>
internal sealed class OutputParser(IOutputHandler handler)
{
    private const int MaxSequenceLength = 512;
    private const int IntroducerLength = 2;

    private readonly ControlSequence _sequence = new();
    private readonly byte[] _pending = new byte[MaxSequenceLength];
    private int _length;
    private State _state;

    private enum State
    {
        Text,
        Utf8,
        Escape,
        Command,
        String,
    }

    private ReadOnlySpan<byte> Pending => _pending.AsSpan(0, _length);

    private bool IsTooLong => _length == MaxSequenceLength;

    public void Parse(ReadOnlySpan<byte> bytes)
    {
        while (!bytes.IsEmpty)
        {
            int run = 0;
            while (_state == State.Text && run < bytes.Length && bytes[run] is >= (byte)' ' and < ControlCodes.Delete)
            {
                run++;
            }

            if (run > 0)
            {
                handler.Print(bytes[..run]);
                bytes = bytes[run..];
            }
            else if (Take(bytes[0]))
            {
                bytes = bytes[1..];
            }
        }
    }

    /// <summary>Returns false when the byte only ended what came before, and must be looked at again as text.</summary>
    private bool Take(byte next)
    {
        switch (_state, next)
        {
            case (State.Utf8, _):
                return ContinueCharacter(next);
            case (_, ControlCodes.Cancel or ControlCodes.Substitute):
                _state = State.Text;
                return true;
            case (State.String, _):
                return ContinueString(next);
            case (_, ControlCodes.Escape):
                Begin(State.Escape);
                Keep(next);
                return true;
            case (_, < (byte)' ' or ControlCodes.Delete):
                handler.Control(next);
                return true;
            case (State.Text, _):
                Begin(State.Utf8);
                return ContinueCharacter(next);
            case (_, > ControlCodes.Delete):
                _state = State.Text;
                return false;
            default:
                Keep(next);
                ContinueSequence((char)next);
                return true;
        }
    }

    private void Begin(State state)
    {
        _state = state;
        _length = 0;
        _sequence.Clear();
    }

    private void Keep(byte next)
    {
        if (!IsTooLong)
        {
            _pending[_length++] = next;
        }
    }

    private bool ContinueCharacter(byte next)
    {
        Keep(next);
        if (Rune.DecodeFromUtf8(Pending, out Rune character, out int used) == OperationStatus.NeedMoreData)
        {
            return true;
        }

        _state = State.Text;
        if (!Rune.IsControl(character))
        {
            handler.Print(character);
        }

        return used == _length;
    }

    private void ContinueSequence(char next)
    {
        bool isCommand = _state == State.Command;
        if (next < (isCommand ? '@' : '0'))
        {
            _sequence.Add(next);
            return;
        }

        _state = (_length, next) switch
        {
            (IntroducerLength, '[') => State.Command,
            (IntroducerLength, ']' or 'P' or 'X' or '^' or '_') => State.String,
            _ => State.Text,
        };
        if (_state != State.Text || _sequence.IsMalformed || IsTooLong)
        {
            return;
        }

        if (isCommand)
        {
            handler.Command(_sequence, next, Pending);
        }
        else
        {
            handler.Escape(_sequence.Intermediate, next, Pending);
        }
    }

    // Any control ends a string, so one that a binary file began cannot swallow the prompt.
    private bool ContinueString(byte next)
    {
        if (next >= ' ')
        {
            Keep(next);
            return true;
        }

        _state = State.Text;
        if (next is ControlCodes.Bell or ControlCodes.Escape && _pending[1] == ']' && !IsTooLong)
        {
            handler.SystemCommand(Pending[IntroducerLength..]);
        }

        return next == ControlCodes.Bell;
    }
}

namespace CosmosKernel.Terminal.Screen;

/// <summary>The parts of an escape or control sequence (ECMA-48, 5.4), collected byte by byte.</summary>
internal sealed class ControlSequence
{
    private const int MaxParameters = 32;
    private const int MaxValue = ushort.MaxValue;

    private readonly int[] _values = new int[MaxParameters];
    private readonly bool[] _followsColon = new bool[MaxParameters];
    private bool _hasParameterBytes;

    /// <summary>The number of parameters. An empty one counts, and is 0.</summary>
    public int Count { get; private set; }

    /// <summary>One of <c>&lt; = &gt; ?</c> before the parameters, or 0.</summary>
    public char Prefix { get; private set; }

    public char Intermediate { get; private set; }

    public bool IsMalformed { get; private set; }

    public int this[int index] => index < Count ? _values[index] : 0;

    /// <summary>A parameter that is a distance or a position, for which 0 means 1.</summary>
    public int AtLeastOne(int index) => Math.Max(this[index], 1);

    /// <summary>How many parameters from this one on are joined to the one before by colons.</summary>
    public int CountSubparameters(int index)
    {
        int end = index;
        while (end < Count && _followsColon[end])
        {
            end++;
        }

        return end - index;
    }

    public void Clear()
    {
        Count = 1;
        _values[0] = 0;
        Prefix = Intermediate = '\0';
        IsMalformed = _hasParameterBytes = false;
    }

    /// <summary>Takes a parameter or intermediate byte, from space to <c>?</c>.</summary>
    public void Add(char symbol)
    {
        IsMalformed |= Intermediate != 0;
        switch (symbol)
        {
            case < '0':
                Intermediate = symbol;
                break;
            case <= '9':
                _values[Count - 1] = Math.Min(_values[Count - 1] * 10 + (symbol - '0'), MaxValue);
                break;
            case ':' or ';' when Count < MaxParameters:
                _followsColon[Count] = symbol == ':';
                _values[Count++] = 0;
                break;
            default:
                IsMalformed |= _hasParameterBytes;
                Prefix = symbol;
                break;
        }

        _hasParameterBytes = true;
    }
}

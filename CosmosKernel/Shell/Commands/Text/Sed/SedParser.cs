using System.Text;
using CosmosKernel.Shell.Running;

namespace CosmosKernel.Shell.Commands.Text.Sed;

/// <summary>Reads a script of <c>sed</c>.</summary>
internal sealed class SedParser(string script, bool isExtended)
{
    private const string WithoutArgument = "=dDgGhHlnNpPxz";
    private const char End = '\0';

    private readonly List<SedInstruction> _instructions = [];
    private readonly Stack<SedInstruction> _openBlocks = [];
    private int _position;

    private char Next => _position < script.Length ? script[_position] : End;

    /// <exception cref="UsageException">The script is not valid.</exception>
    public List<SedInstruction> Parse()
    {
        while (Skip(" \t\n;") != End)
        {
            if (Next == '#')
            {
                ReadUntil("\n");
            }
            else
            {
                ReadInstruction();
            }
        }

        if (_openBlocks.Count > 0)
        {
            throw Mistake("a '{' is not closed");
        }

        foreach (SedInstruction branch in _instructions.Where(instruction => instruction.Letter is 'b' or 't' or 'T'))
        {
            int label = _instructions.FindIndex(other => other.Letter == ':' && other.Text == branch.Text);
            branch.Number = branch.Text.Length == 0 ? _instructions.Count : label;
            if (branch.Number < 0)
            {
                throw new UsageException($"there is no label '{branch.Text}'");
            }
        }

        return _instructions;
    }

    private void ReadInstruction()
    {
        SedAddress? first = ReadAddress();
        SedAddress? last = null;
        if (first is not null && Skip(" \t") == ',')
        {
            _position++;
            last = ReadAddress() ?? throw Mistake("an address is missing after ','");
        }

        if (first is { IsRelative: true } || (first is { Line: 0, Step: 0 } && last?.Pattern is null))
        {
            throw Mistake("lines count from 1");
        }

        bool isNegated = Skip(" \t") == '!';
        var instruction = new SedInstruction(Skip("! \t"), first, last, isNegated);
        _position++;
        _instructions.Add(instruction);
        ReadArguments(instruction);
        if (instruction.Letter is not ('{' or ':') && Skip(" \t") is not (End or ';' or '\n' or '}' or '#'))
        {
            throw Mistake($"'{Next}' cannot follow '{instruction.Letter}'");
        }
    }

    private void ReadArguments(SedInstruction instruction)
    {
        switch (instruction.Letter)
        {
            case '{':
                _openBlocks.Push(instruction);
                break;
            case '}':
                SedInstruction block = _openBlocks.Count > 0 ? _openBlocks.Pop() : throw Mistake("this '}' closes nothing");
                block.Number = _instructions.Count;
                break;
            case ':' or 'b' or 't' or 'T':
                Skip(" \t");
                instruction.Text = ReadUntil(" \t\n;}");
                break;
            case 'a' or 'i' or 'c':
                instruction.Text = ReadText();
                break;
            case 'q' or 'Q':
                Skip(" \t");
                instruction.Number = (byte)(ReadNumber() ?? 0);
                break;
            case 'r':
                instruction.Text = ReadFileName();
                break;
            case 'w':
                instruction.OutputFile = ReadFileName();
                break;
            case 's':
                ReadSubstitution(instruction);
                break;
            case 'y':
                ReadTransliteration(instruction);
                break;
            case char letter when !WithoutArgument.Contains(letter):
                throw Mistake(letter is End or '\n' ? "a command is missing" : $"there is no command '{letter}'");
        }
    }

    private SedAddress? ReadAddress()
    {
        if (Skip(" \t") is '/' or '\\')
        {
            Take('\\');
            string pattern = ReadDelimited(ReadDelimiter(), isPattern: true);
            return new() { Pattern = SedPatterns.Compile(pattern, isExtended, ignoresCase: Take('I')) };
        }

        if (Take('$'))
        {
            return new() { IsLast = true };
        }

        bool isRelative = Take('+');
        return ReadNumber() is { } line ? new() { Line = line, IsRelative = isRelative, Step = Take('~') ? ReadNumber() ?? 0 : 0 } : null;
    }

    private void ReadSubstitution(SedInstruction instruction)
    {
        char delimiter = ReadDelimiter();
        string pattern = ReadDelimited(delimiter, isPattern: true);
        instruction.Text = ReadDelimited(delimiter, isPattern: false);
        instruction.Number = 1;
        bool ignoresCase = false;
        while (Next is 'g' or 'p' or 'i' or 'I' or (>= '1' and <= '9'))
        {
            instruction.IsGlobal |= Take('g');
            instruction.Prints |= Take('p');
            ignoresCase |= Take('i') || Take('I');
            instruction.Number = (int)Math.Min(ReadNumber() ?? instruction.Number, int.MaxValue);
        }

        instruction.OutputFile = Take('w') ? ReadFileName() : null;
        instruction.Pattern = SedPatterns.Compile(pattern, isExtended, ignoresCase);
        string text = instruction.Text;
        for (int index = 0; index + 1 < text.Length; index += text[index] == '\\' ? 2 : 1)
        {
            if (text[index] == '\\' && char.IsAsciiDigit(text[index + 1]) && text[index + 1] - '0' > instruction.Pattern?.GroupCount)
            {
                throw Mistake($"the pattern has no group for \\{text[index + 1]}; a group is written \\( \\), or ( ) with -E");
            }
        }
    }

    private void ReadTransliteration(SedInstruction instruction)
    {
        char delimiter = ReadDelimiter();
        instruction.Text = Unescape(ReadDelimited(delimiter, isPattern: false));
        instruction.OtherText = Unescape(ReadDelimited(delimiter, isPattern: false));
        if (instruction.Text.Length != instruction.OtherText.Length)
        {
            throw Mistake("the two lists of 'y' differ in length");
        }
    }

    private char ReadDelimiter() => Next is End or '\n' or '\\' ? throw Mistake("a delimiter such as '/' is missing") : script[_position++];

    /// <summary>Escapes stay, but for that of the delimiter. In a pattern's set, the delimiter is plain.</summary>
    private string ReadDelimited(char delimiter, bool isPattern)
    {
        var text = new StringBuilder();
        while (!Take(delimiter))
        {
            int start = _position;
            if (Next == End)
            {
                throw Mistake($"a closing '{delimiter}' is missing");
            }

            if (Take('\\'))
            {
                bool dropsBackslash = Next == '\n' || (Next == delimiter && delimiter != '&');
                start += dropsBackslash ? 1 : 0;
            }
            else if (isPattern && Next == '[')
            {
                _position = PosixPattern.FindEndOfSet(script, _position) ?? _position;
            }

            _position = Math.Min(_position + 1, script.Length);
            text.Append(script.AsSpan(start.._position));
        }

        return text.ToString();
    }

    /// <summary>Both <c>a text</c> and <c>a\</c> with the text on the next lines.</summary>
    private string ReadText()
    {
        if (Skip(" \t") == End)
        {
            throw Mistake("the text is missing");
        }

        if (Take('\\'))
        {
            Take('\n');
        }

        int start = _position;
        while (Next is not (End or '\n'))
        {
            _position = Math.Min(_position + (Next == '\\' ? 2 : 1), script.Length);
        }

        return Unescape(script[start.._position]);
    }

    private static string Unescape(string text)
    {
        var plain = new StringBuilder();
        for (int index = 0; index < text.Length;)
        {
            char next = text[index++];
            plain.Append(next == '\\' && index < text.Length ? SedPatterns.ReadControl(text, ref index) ?? text[index++] : next);
        }

        return plain.ToString();
    }

    private string ReadFileName() => Skip(" \t") is End or '\n' ? throw Mistake("a file's name is missing") : ReadUntil("\n");

    private long? ReadNumber()
    {
        int start = _position;
        Skip("0123456789");
        return long.TryParse(script.AsSpan(start.._position), out long number) ? number : null;
    }

    private string ReadUntil(string ends)
    {
        int start = _position;
        while (Next != End && !ends.Contains(Next))
        {
            _position++;
        }

        return script[start.._position];
    }

    /// <summary>Returns the character that follows those.</summary>
    private char Skip(string characters)
    {
        while (characters.Contains(Next))
        {
            _position++;
        }

        return Next;
    }

    private bool Take(char wanted)
    {
        bool isNext = Next == wanted;
        _position += isNext ? 1 : 0;
        return isNext;
    }

    private UsageException Mistake(string what) => new($"at character {Math.Min(_position, script.Length)} of the script, {what}");
}

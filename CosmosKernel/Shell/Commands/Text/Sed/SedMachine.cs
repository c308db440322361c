using System.Text;
using System.Text.RegularExpressions;
using CosmosKernel.Shell.Commands.Files;
using CosmosKernel.Shell.Streams;

namespace CosmosKernel.Shell.Commands.Text.Sed;

/// <summary>Runs a script of <c>sed</c> over one stream after another.</summary>
internal sealed class SedMachine(FileWork work, List<SedInstruction> script, bool isQuiet) : IDisposable
{
    private const string StandardOutput = "/dev/stdout";

    private readonly Dictionary<string, Channel> _outputFiles = [];
    private readonly List<SedInstruction> _additions = [];
    private SedSpace _pattern = new(work.Context.Memory);
    private SedSpace _hold = new(work.Context.Memory);
    private LongestMatches? _lastPattern;
    private bool _hasReplaced;

    private enum Outcome
    {
        GoOn,
        Print,
        Drop,
        Restart,
    }

    /// <summary>Set by <c>q</c> and <c>Q</c>.</summary>
    public int? QuitStatus { get; private set; }

    /// <summary>Empties the files that <c>w</c> names, whether it ever runs or not.</summary>
    public void CreateOutputFiles() => work.ForEach(
        script.Select(instruction => instruction.OutputFile).OfType<string>().Where(name => name != StandardOutput).Distinct(),
        file => _outputFiles[file.Typed] = file.Path == NullChannel.Path
            ? new NullChannel()
            : FileChannel.Create(file.Path, isBuffered: true));

    public void Run(SedStream stream)
    {
        foreach (SedInstruction instruction in script)
        {
            instruction.HasOpened = instruction.First is { Line: 0, Step: 0 };
            instruction.RangeStart = instruction.HasOpened ? 0 : null;
        }

        for (var outcome = Outcome.Drop; QuitStatus is null;)
        {
            if (outcome != Outcome.Restart)
            {
                if (stream.Read() is not { } line)
                {
                    return;
                }

                _pattern.Text = line;
                _hasReplaced = false;
            }

            outcome = RunScript(stream);
            EndCycle(stream, prints: outcome == Outcome.Print);
        }
    }

    public void Dispose() => Running.Redirections.ReleaseAll(_outputFiles.Values);

    private Outcome RunScript(SedStream stream)
    {
        for (int next = 0; next < script.Count;)
        {
            work.Context.Cancellation.ThrowIfCancellationRequested();
            SedInstruction instruction = script[next++];
            bool isDue = Selects(instruction, stream) != instruction.IsNegated;
            if (instruction.Letter == '{' ? !isDue : isDue && Branches(instruction))
            {
                next = instruction.Number;
            }
            else if (isDue && Obey(instruction, stream) is not Outcome.GoOn and var outcome)
            {
                return outcome;
            }
        }

        return Outcome.Print;
    }

    private bool Branches(SedInstruction instruction)
    {
        if (instruction.Letter is not ('t' or 'T'))
        {
            return instruction.Letter == 'b';
        }

        bool branches = _hasReplaced == (instruction.Letter == 't');
        _hasReplaced = false;
        return branches;
    }

    private Outcome Obey(SedInstruction instruction, SedStream stream)
    {
        switch (instruction.Letter)
        {
            case 's':
                Substitute(instruction, stream);
                break;
            case 'y':
                _pattern.Text = string.Concat(_pattern.Text.Select(character =>
                    instruction.Text.IndexOf(character) is >= 0 and int index ? instruction.OtherText[index] : character));
                break;
            case 'd':
                return Outcome.Drop;
            case 'D':
                int end = _pattern.Text.IndexOf('\n');
                _pattern.Text = _pattern.Text[(end + 1)..];
                return end < 0 ? Outcome.Drop : Outcome.Restart;
            case 'n' or 'N':
                return ReadNext(stream, adds: instruction.Letter == 'N');
            case 'q' or 'Q':
                QuitStatus = instruction.Number;
                return instruction.Letter == 'q' ? Outcome.Print : Outcome.Drop;
            case 'c':
                if (instruction.RangeStart is null || instruction.IsNegated)
                {
                    stream.Write(instruction.Text, isFromInput: false);
                }

                return Outcome.Drop;
            case 'g' or 'G' or 'h' or 'H' or 'x' or 'z':
                MoveText(instruction.Letter);
                break;
            default:
                Print(instruction, stream);
                break;
        }

        return Outcome.GoOn;
    }

    private void MoveText(char letter)
    {
        switch (letter)
        {
            case 'g':
                _pattern.Text = _hold.Text;
                break;
            case 'G':
                _pattern.AddLine(_hold.Text);
                break;
            case 'h':
                _hold.Text = _pattern.Text;
                break;
            case 'H':
                _hold.AddLine(_pattern.Text);
                break;
            case 'x':
                (_pattern, _hold) = (_hold, _pattern);
                break;
            default:
                _pattern.Text = "";
                break;
        }
    }

    private void Print(SedInstruction instruction, SedStream stream)
    {
        switch (instruction.Letter)
        {
            case 'p':
                stream.Write(_pattern.Text, isFromInput: true);
                break;
            case 'P':
                stream.Write(_pattern.Text.Split('\n', count: 2)[0], isFromInput: false);
                break;
            case 'l':
                stream.Write(Escapes.Spell(Encoding.UTF8.GetBytes(_pattern.Text)) + '$', isFromInput: false);
                break;
            case '=':
                stream.Write($"{stream.Number}", isFromInput: false);
                break;
            case 'i':
                stream.Write(instruction.Text, isFromInput: false);
                break;
            case 'a' or 'r':
                _additions.Add(instruction);
                break;
            case 'w':
                WriteToFile(instruction.OutputFile);
                break;
        }
    }

    private void WriteToFile(string? name)
    {
        if (name == StandardOutput)
        {
            work.Output.Write(_pattern.Text + '\n');
        }
        else if (name is not null)
        {
            _outputFiles[name].Write(Encoding.UTF8.GetBytes(_pattern.Text + '\n'), work.Context.Cancellation);
        }
    }

    private Outcome ReadNext(SedStream stream, bool adds)
    {
        if (stream.IsAtEnd)
        {
            return Outcome.Print;
        }

        EndCycle(stream, prints: !adds);
        if (adds)
        {
            _pattern.AddLine(stream.Read()!);
        }
        else
        {
            _pattern.Text = stream.Read()!;
        }

        return Outcome.GoOn;
    }

    private void EndCycle(SedStream stream, bool prints)
    {
        if (prints && !isQuiet)
        {
            stream.Write(_pattern.Text, isFromInput: true);
        }

        foreach (SedInstruction addition in _additions)
        {
            if (addition.Letter == 'a')
            {
                stream.Write(addition.Text, isFromInput: false);
            }
            else if (Operand.Resolve(work.Context, addition.Text) is { Exists: true } file)
            {
                using var input = Input.Open(work, file);
                for (LineReader lines = input.ReadLines(); lines.TryRead(out ReadOnlySpan<byte> line);)
                {
                    stream.Write(work.Context.Legacy.Decode(line), isFromInput: false);
                }
            }
        }

        _additions.Clear();
    }

    private void Substitute(SedInstruction instruction, SedStream stream)
    {
        string text = _pattern.Text;
        StringBuilder? result = null;
        int copied = 0;
        int count = 0;
        foreach (Match match in Use(instruction.Pattern).Find(text, includesEmpty: true))
        {
            work.Context.Cancellation.ThrowIfCancellationRequested();
            if (++count < instruction.Number)
            {
                continue;
            }

            result ??= new();
            result.Append(text, copied, match.Index - copied);
            SedPatterns.AppendReplacement(result, instruction.Text, match);
            _pattern.Reserve(result.Length);
            copied = match.Index + match.Length;
            if (!instruction.IsGlobal)
            {
                break;
            }
        }

        if (result is null)
        {
            return;
        }

        _pattern.Text = result.Append(text.AsSpan(copied)).ToString();
        _hasReplaced = true;
        if (instruction.Prints)
        {
            stream.Write(_pattern.Text, isFromInput: true);
        }

        WriteToFile(instruction.OutputFile);
    }

    private LongestMatches Use(LongestMatches? pattern) =>
        _lastPattern = pattern ?? _lastPattern ?? throw new Running.UsageException("an empty pattern needs an earlier one");

    private bool Selects(SedInstruction instruction, SedStream stream)
    {
        if (instruction.First is not { } first || instruction.Last is not { } last)
        {
            return instruction.First is null || Matches(instruction.First, stream);
        }

        bool opensNow = instruction.RangeStart is null;
        if (opensNow)
        {
            // The first line of a range by number may have been dropped before it came here.
            bool opens = first is { Line: long line, Step: 0 } ? !instruction.HasOpened && stream.Number >= line : Matches(first, stream);
            if (!opens)
            {
                return false;
            }

            (instruction.RangeStart, instruction.HasOpened) = (stream.Number, true);
        }

        long? end = last.IsRelative ? instruction.RangeStart + last.Line : last.Line;
        if (end is null ? (!opensNow || last.IsLast) && Matches(last, stream) : stream.Number >= end)
        {
            instruction.RangeStart = null;
        }

        return !(stream.Number > end) || (opensNow && Matches(first, stream));
    }

    private bool Matches(SedAddress address, SedStream stream) => address switch
    {
        { IsLast: true } => stream.IsAtEnd,
        { Line: long line, Step: 0 } => stream.Number == line,
        { Line: long line } => stream.Number >= line && (stream.Number - line) % address.Step == 0,
        _ => Use(address.Pattern).IsMatch(_pattern.Text),
    };
}

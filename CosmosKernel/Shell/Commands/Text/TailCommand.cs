using CosmosKernel.Shell.Commands.Files;
using CosmosKernel.Shell.Running;
using CosmosKernel.Shell.Streams;

namespace CosmosKernel.Shell.Commands.Text;

internal sealed class TailCommand() : TextCommand("tail", "Show the last lines")
{
    private const int UsualLines = 10;
    private const int WindowGrowth = 8;

    /// <summary>For more than this, a file is read twice, and no line is held.</summary>
    private const int MostHeldLines = 10_000;

    private static readonly TimeSpan FollowInterval = TimeSpan.FromMilliseconds(200);
    private static readonly CommandOption Lines = new('n', "lines", $"So many lines in place of {UsualLines}; +2 starts at line 2", "COUNT")
    {
        TakesBareNumber = true,
    };

    private static readonly CommandOption Bytes = new('c', "bytes", "So many bytes, as they are; +2 starts at byte 2", "SIZE");
    private static readonly CommandOption Follow = new('f', "follow", "Go on showing what is added to the file, until Ctrl+C")
    {
        OtherLetter = 'F',
    };

    public override IReadOnlyList<CommandOption> Options => [Lines, Bytes, Follow, NoHeadings, Headings];

    protected override void Run(CommandContext context, FileWork work)
    {
        CommandOption unit = context.LastOf(Lines, Bytes) ?? Lines;
        string amount = context.Value(unit) ?? $"{UsualLines}";
        bool countsFromStart = amount.StartsWith('+');
        long count = unit == Bytes ? ByteCount.Parse(amount.TrimStart('+', '-'))
            : long.TryParse(amount.TrimStart('+', '-'), out long lines) ? lines
            : throw new UsageException($"'{amount}' is not a number of lines");
        if (context.Has(Follow) && context.Arguments.Count > 1)
        {
            throw new UsageException("--follow takes one file");
        }

        ForEachSection(work, input =>
        {
            TextForm? form = null;
            if (unit == Bytes)
            {
                ShowBytes(work, input, count, countsFromStart);
            }
            else
            {
                form = countsFromStart ? ShowFromLine(work.Output, input, count) : ShowLastLines(work, input, count);
            }

            if (context.Has(Follow) && input.IsFile)
            {
                ShowAdditions(work, input, form);
            }
        });
    }

    private static void ShowBytes(FileWork work, Input input, long count, bool countsFromStart)
    {
        OutputBuffer output = work.Output;
        if (countsFromStart || input.IsFile)
        {
            input.Skip(Math.Max(countsFromStart ? count - 1 : input.End - count, 0));
            Chunks.Read(input, output.Write);
            return;
        }

        var last = new HeldBytes(work.Context.Memory, "to hold so many bytes");
        Chunks.Read(input, chunk =>
        {
            last.Add(chunk.ToArray());
            while (last.Count > 1 && last.Length - last.Oldest.Length >= count)
            {
                last.Take();
            }
        });
        while (last.Count > 0)
        {
            int surplus = (int)Math.Max(last.Length - count, 0);
            output.Write(last.Take().AsSpan(surplus));
        }
    }

    private static TextForm ShowFromLine(OutputBuffer output, Input input, long first)
    {
        long toPass = first - 1;
        var text = CleanText.Open(input);
        Chunks.Read(text, chunk => output.Write(chunk[Chunks.PassLines(chunk, ref toPass)..]));
        return text.Form;
    }

    /// <summary>Of a large file only the end is read: more and more, until it holds a line too many, which may be a part of one.</summary>
    private static TextForm ShowLastLines(FileWork work, Input input, long count)
    {
        if (input.IsFile && count > MostHeldLines)
        {
            long lines = CountLines(input);
            input.Position = 0;
            return ShowFromLine(work.Output, input, lines - count + 1);
        }

        var text = CleanText.Open(input);
        for (long window = Chunks.Size; input.IsFile && window < input.End; window *= WindowGrowth)
        {
            long start = input.Position;
            input.Position = (input.End - window) / sizeof(uint) * sizeof(uint);
            if (TryShowLast(work, new CleanText(input, text.Form), count, isWhole: false))
            {
                return text.Form;
            }

            input.Position = start;
        }

        TryShowLast(work, text, count, isWhole: true);
        return text.Form;
    }

    private static long CountLines(Input input)
    {
        long ends = 0;
        bool isWithinLine = false;
        Chunks.Read(CleanText.Open(input), chunk =>
        {
            ends += chunk.Count((byte)'\n');
            isWithinLine = chunk[^1] != '\n';
        });
        return ends + (isWithinLine ? 1 : 0);
    }

    private static bool TryShowLast(FileWork work, CleanText text, long count, bool isWhole)
    {
        var last = new HeldBytes(work.Context.Memory, "to hold so many lines");
        var lines = new LineReader(text, work.Context.Memory);
        while (lines.TryRead(out ReadOnlySpan<byte> line))
        {
            last.Add(lines.WasTerminated ? [.. line, (byte)'\n'] : line.ToArray());
            if (last.Count > count)
            {
                last.Take();
                isWhole = true;
            }
        }

        while (isWhole && last.Count > 0)
        {
            work.Output.Write(last.Take());
        }

        return isWhole;
    }

    private static void ShowAdditions(FileWork work, Input input, TextForm? form)
    {
        while (true)
        {
            work.Output.Flush();
            work.Context.Cancellation.WaitHandle.WaitOne(FollowInterval);
            input.Extend();

            // Text that starts anew has a form of its own.
            CleanText? text = form is null ? null : input.Position == 0 ? CleanText.Open(input) : new CleanText(input, form);
            form = text?.Form;
            Chunks.Read(text ?? (Stream)input, work.Output.Write);
        }
    }
}

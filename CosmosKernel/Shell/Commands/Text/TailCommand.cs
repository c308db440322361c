using CosmosKernel.Shell.Commands.Files;
using CosmosKernel.Shell.Running;
using CosmosKernel.Shell.Streams;

namespace CosmosKernel.Shell.Commands.Text;

internal sealed class TailCommand() : TextCommand("tail", "Show the last lines")
{
    private const int UsualLines = 10;
    private const int WindowGrowth = 8;

    private static readonly TimeSpan FollowInterval = TimeSpan.FromMilliseconds(200);
    private static readonly CommandOption Lines = new('n', "lines", $"So many lines in place of {UsualLines}; +2 starts at line 2", "COUNT") { TakesBareNumber = true };
    private static readonly CommandOption Bytes = new('c', "bytes", "So many bytes, as they are; +2 starts at byte 2", "SIZE");
    private static readonly CommandOption Follow = new('f', "follow", "Go on showing what is added to the file, until Ctrl+C");

    public override IReadOnlyList<CommandOption> Options => [Lines, Bytes, Follow];

    protected override void Run(CommandContext context, FileWork work)
    {
        string amount = context.Value(Bytes) ?? context.Value(Lines) ?? $"{UsualLines}";
        bool countsFromStart = amount.StartsWith('+');
        long count = context.Has(Bytes) ? ByteCount.Parse(amount.TrimStart('+', '-'))
            : long.TryParse(amount.TrimStart('+', '-'), out long lines) ? lines
            : throw new UsageException($"'{amount}' is not a number of lines");
        if (context.Has(Follow) && context.Arguments.Count > 1)
        {
            throw new UsageException("--follow takes one file");
        }

        ForEachSection(work, input =>
        {
            TextForm? form = null;
            if (context.Has(Bytes))
            {
                ShowBytes(work.Output, input, count, countsFromStart);
            }
            else
            {
                form = countsFromStart ? ShowFromLine(work.Output, input, count) : ShowLastLines(work.Output, input, count);
            }

            if (context.Has(Follow) && input.IsFile)
            {
                ShowAdditions(work, input, form);
            }
        });
    }

    private static void ShowBytes(OutputBuffer output, Input input, long count, bool countsFromStart)
    {
        if (countsFromStart || input.IsFile)
        {
            input.Skip(Math.Max(countsFromStart ? count - 1 : input.End - count, 0));
            Chunks.Read(input, output.Write);
            return;
        }

        Queue<byte[]> last = [];
        long held = 0;
        Chunks.Read(input, chunk =>
        {
            last.Enqueue(chunk.ToArray());
            for (held += chunk.Length; last.Count > 1 && held - last.Peek().Length >= count;)
            {
                held -= last.Dequeue().Length;
            }
        });
        foreach (byte[] chunk in last)
        {
            output.Write(chunk.AsSpan((int)Math.Max(held - count, 0)));
            held -= chunk.Length;
        }
    }

    private static TextForm ShowFromLine(OutputBuffer output, Input input, long first)
    {
        long toPass = first - 1;
        var text = CleanText.Open(input);
        Chunks.Read(text, chunk => output.Write(chunk[Chunks.PassLines(chunk, ref toPass)..]));
        return text.Form;
    }

    /// <summary>Of a large file only the end is read: more and more of it, until it holds a line too many, which may be a part of one.</summary>
    private static TextForm ShowLastLines(OutputBuffer output, Input input, long count)
    {
        var text = CleanText.Open(input);
        for (long window = Chunks.Size; input.IsFile && window < input.End; window *= WindowGrowth)
        {
            long start = input.Position;
            input.Position = (input.End - window) / sizeof(uint) * sizeof(uint);
            if (TryShowLast(output, new CleanText(input, text.Form), count, isWhole: false))
            {
                return text.Form;
            }

            input.Position = start;
        }

        TryShowLast(output, text, count, isWhole: true);
        return text.Form;
    }

    private static bool TryShowLast(OutputBuffer output, CleanText text, long count, bool isWhole)
    {
        Queue<byte[]> last = [];
        var lines = new LineReader(text);
        while (lines.TryRead(out ReadOnlySpan<byte> line))
        {
            last.Enqueue(lines.WasTerminated ? [.. line, (byte)'\n'] : line.ToArray());
            isWhole |= last.Count > count && last.TryDequeue(out _);
        }

        while (isWhole && last.TryDequeue(out byte[]? line))
        {
            output.Write(line);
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

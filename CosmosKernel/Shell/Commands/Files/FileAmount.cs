namespace CosmosKernel.Shell.Commands.Files;

/// <summary>The size of a job, or of what is done of it. Directories count as files.</summary>
internal readonly record struct FileAmount(long Bytes, long Files)
{
    /// <summary>About so many bytes are copied in the time that it takes to make an empty file.</summary>
    private const long BytesPerFile = 256 * 1024;

    public long Effort => Bytes + (Files * BytesPerFile);

    public static FileAmount operator +(FileAmount left, FileAmount right) => new(left.Bytes + right.Bytes, left.Files + right.Files);

    /// <param name="context">The command that was given the paths.</param>
    /// <param name="paths">As they were typed.</param>
    /// <param name="countsContents">Whether an argument counts with all that is in it, or as one empty file.</param>
    public static FileAmount Measure(CommandContext context, IEnumerable<string> paths, Func<Operand, bool> countsContents)
    {
        FileAmount total = default;
        Stack<Operand> waiting = [];
        foreach (string path in paths)
        {
            Try(context, () =>
            {
                var operand = Operand.Resolve(context, path);
                if (countsContents(operand))
                {
                    waiting.Push(operand);
                }
                else
                {
                    total += new FileAmount(0, 1);
                }
            });
        }

        while (waiting.TryPop(out Operand? item))
        {
            Try(context, () =>
            {
                total += new FileAmount(item.IsDirectory ? 0 : new FileInfo(item.Path).Length, 1);
                (item.IsDirectory ? item.List() : []).ForEach(waiting.Push);
            });
        }

        return total;
    }

    private static void Try(CommandContext context, Action action)
    {
        context.Cancellation.ThrowIfCancellationRequested();
        try
        {
            action();
        }
        catch (Exception error) when (FileWork.IsFileError(error))
        {
            // The work reports it when it gets there.
        }
    }
}

using CosmosKernel.Shell.Running;

namespace CosmosKernel.Shell.Commands.Files;

/// <summary>What <c>find</c> does with the files that it finds.</summary>
internal sealed class FindActions(FileWork work)
{
    private const string PathMark = "{}";

    private readonly List<ArgumentBatch> _batches = [];

    /// <summary>Without an action, the paths are shown.</summary>
    public bool HasAny { get; set; }

    public bool Deletes { get; set; }

    public bool Prunes { get; set; }

    public bool IsDepthFirst { get; set; }

    public bool IsPruned { get; set; }

    public bool HasQuit { get; set; }

    public bool Print(Operand item)
    {
        work.Output.Write(work.Context.Paint(item.Shown, item.IsDirectory ? Tint.Directory : Tint.None) + '\n');
        return true;
    }

    public bool PrintWithNull(Operand item)
    {
        work.Output.Write(work.Context.Paint(item.Typed, Tint.None) + '\0');
        return true;
    }

    public static bool Delete(Operand item)
    {
        if (item.EndsWithDots || item.IsMountPoint)
        {
            return true;
        }

        if (item.IsDirectory && item.List().Count > 0)
        {
            throw new CommandException("is not empty");
        }

        if (!item.IsDirectory && item.Info.Attributes.HasFlag(FileAttributes.ReadOnly))
        {
            throw new CommandException("is read-only; 'rm -f' removes it");
        }

        item.Info.Delete();
        return true;
    }

    public Predicate<Operand> RunForEach(List<Argument> command) => item =>
        Run(command.ConvertAll(word => word.Text.Contains(PathMark, StringComparison.Ordinal) ? Fill(word, item) : word));

    public Predicate<Operand> RunForMany(List<Argument> command)
    {
        var batch = new ArgumentBatch(command);
        _batches.Add(batch);
        return item =>
        {
            batch.Add(new(item.Typed, IsFileName: true));
            if (batch.IsFull)
            {
                Run(batch);
            }

            return true;
        };
    }

    public void Finish() => _batches.FindAll(batch => batch.Count > 0).ForEach(Run);

    private static Argument Fill(Argument word, Operand item) =>
        new(word.Text.Replace(PathMark, item.Typed), IsFileName: word.Text.StartsWith(PathMark, StringComparison.Ordinal));

    private void Run(ArgumentBatch batch)
    {
        if (!Run(batch.Take()))
        {
            work.CountFailure();
        }
    }

    private bool Run(List<Argument> words)
    {
        work.Output.Flush();
        int status = StageRunner.RunApart(words, work.Context.Scope);
        if (status is ExitStatus.NotFound or ExitStatus.BrokenPipe)
        {
            HasQuit = true;
            work.CountFailure();
        }

        return status == ExitStatus.Success;
    }
}

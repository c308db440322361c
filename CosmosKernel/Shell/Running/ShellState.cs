namespace CosmosKernel.Shell.Running;

/// <summary>What commands change. One thread owns it: a job and each stage of a pipeline get a copy.</summary>
internal sealed class ShellState(string directory)
{
    public string Directory { get; private set; } = directory;

    public string? PreviousDirectory { get; private set; }

    public Variables Variables { get; private init; } = CreateVariables(directory);

    /// <summary>The value of <c>$?</c>.</summary>
    public int Status { get; set; }

    public int? LastJob { get; set; }

    /// <summary>Set by <c>exit</c>, until the script has ended.</summary>
    public bool IsExiting { get; set; }

    /// <summary>Makes the kernel's own working directory follow. A copy has none.</summary>
    public Action<string>? Entering { get; init; }

    public void ChangeDirectory(string path)
    {
        Entering?.Invoke(path);
        (PreviousDirectory, Directory) = (Directory, path);
        Variables.Set("PWD", path);
    }

    public ShellState Copy() => new(Directory) { PreviousDirectory = PreviousDirectory, Variables = Variables.Copy(), Status = Status, LastJob = LastJob };

    private static Variables CreateVariables(string directory)
    {
        var variables = new Variables();
        variables.Set("PWD", directory);
        return variables;
    }
}

using CosmosKernel.Shell.Syntax;

namespace CosmosKernel.Shell.Running;

/// <summary>What commands change. One thread owns it: a job, each stage of a pipeline, <c>( )</c> and <c>$( )</c> get a copy.</summary>
internal sealed class ShellState(string directory)
{
    public string Directory { get; private set; } = directory;

    public string? PreviousDirectory { get; private set; }

    public Variables Variables { get; private init; } = CreateVariables(directory);

    public Dictionary<string, Stage> Functions { get; private init; } = [];

    public Dictionary<string, Alias> Aliases { get; private init; } = [];

    /// <summary><c>$0</c>, and the arguments of the script or the function.</summary>
    public ParameterList Parameters { get; set; } = ParameterList.Of(Scope.ShellName, []);

    public ShellOptions Options { get; set; }

    /// <summary>The value of <c>$?</c>.</summary>
    public int Status { get; set; }

    public int? LastJob { get; set; }

    public Flow Flow { get; set; }

    /// <summary>How many loops <c>break</c> or <c>continue</c> has yet to reach.</summary>
    public int LoopsToLeave { get; set; }

    public bool IsExiting => Flow == Flow.Exit;

    public bool IsCopy { get; private init; }

    /// <summary>Makes the kernel's own working directory follow. A copy has none.</summary>
    public Action<string>? Entering { get; init; }

    public void ChangeDirectory(string path)
    {
        Entering?.Invoke(path);
        (PreviousDirectory, Directory) = (Directory, path);
        Variables.Set("PWD", path);
    }

    public ShellState Copy() => new(Directory)
    {
        PreviousDirectory = PreviousDirectory,
        Variables = Variables.Copy(),
        Functions = new(Functions),
        Aliases = new(Aliases),
        Parameters = Parameters,
        Options = Options,
        Status = Status,
        LastJob = LastJob,
        IsCopy = true,
    };

    /// <summary>A script that runs by itself gets the variables, but no functions, aliases or options.</summary>
    public ShellState CopyForScript()
    {
        ShellState copy = Copy();
        copy.Functions.Clear();
        copy.Aliases.Clear();
        copy.Options = ShellOptions.None;
        return copy;
    }

    private static Variables CreateVariables(string directory)
    {
        var variables = new Variables();
        variables.Set("PWD", directory);
        return variables;
    }
}

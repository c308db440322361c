using CosmosKernel.Shell.Expansion;
using CosmosKernel.Shell.Syntax;

namespace CosmosKernel.Shell.Running;

/// <summary>Everything that can be run by name.</summary>
internal sealed class CommandCatalog
{
    private readonly Dictionary<string, Command> _byName = [];

    /// <summary>A later command replaces an earlier one of the same name.</summary>
    public CommandCatalog(IEnumerable<Command> commands)
    {
        List<Command> all = [.. commands];
        all.ForEach(command => _byName[command.Name] = command);
        All = all.FindAll(command => _byName[command.Name] == command);
        foreach (Command command in All.Reverse())
        {
            foreach (string alias in command.Aliases)
            {
                _byName.TryAdd(alias, command);
            }
        }
    }

    public IReadOnlyList<Command> All { get; }

    /// <summary>Finds a program by its name and the working directory.</summary>
    public Func<string, string, Command?> FindProgram { get; init; } = (_, _) => null;

    public Func<IEnumerable<string>> ProgramNames { get; init; } = () => [];

    public IEnumerable<string> Names => _byName.Keys.Concat(Programs).Distinct();

    /// <summary>The programs that no command hides. A disk that cannot be read must not spoil help or Tab.</summary>
    public List<string> Programs
    {
        get
        {
            List<string> names = [];
            try
            {
                names.AddRange(ProgramNames().Where(name => !_byName.ContainsKey(name)));
            }
            catch (Exception error) when (error is IOException or UnauthorizedAccessException)
            {
                // Those that were found so far will do.
            }

            names.Sort(StringComparer.Ordinal);
            return names;
        }
    }

    public Command? FindBuiltIn(string name) => _byName.GetValueOrDefault(name);

    public Command? Find(string name, string directory) => FindBuiltIn(name) ?? name switch
    {
        "" => null,
        _ when name.Any(Paths.IsSeparator) && name.EndsWith(Script.Extension, StringComparison.OrdinalIgnoreCase) => new ScriptCommand(name),
        _ when IsJoinedCd(name) => null,
        _ => FindProgram(name, directory),
    };

    public string ExplainMissing(string name, string directory) => "no such command. " + (Suggestions.For(name, Names) switch
    {
        _ when IsJoinedCd(name) => $"Did you mean 'cd {name["cd".Length..]}'?",
        _ when Paths.IsDirectory(directory, name) => $"To enter the directory, type: cd {Quoting.Quote(name)}",
        _ when Paths.Exists(directory, name) => $"To run the file, type: {Quoting.Quote("./" + name)}",
        [] => "Type 'help' for a list.",
        var close => $"Did you mean {string.Join(" or ", close.Select(other => $"'{other}'"))}?",
    });

    /// <summary>DOS needs no space there.</summary>
    private static bool IsJoinedCd(string name) => name is "cd.." or "cd\\" or "cd/";
}

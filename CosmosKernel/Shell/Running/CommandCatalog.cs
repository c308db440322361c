using CosmosKernel.Shell.Commands.Programs;
using CosmosKernel.Shell.Expansion;
using CosmosKernel.Shell.Syntax;

namespace CosmosKernel.Shell.Running;

/// <summary>Everything that can be run by name.</summary>
internal sealed class CommandCatalog
{
    /// <summary>A program in a <c>bin</c> goes before any other built-in command, so that no new one takes a user's name away.</summary>
    private static readonly HashSet<string> OldestNames =
    [
        "cd", "pwd", "ls", "dir", "cp", "copy", "mv", "rm", "del", "mkdir", "rmdir", "touch", "find", "edit", "cat", "type", "grep",
        "head", "tail", "wc", "sort", "hexdump", "sha256sum", "df", "disks", "mount", "umount", "format", "fsck", "sync", "run", "ps",
        "kill", "ports", "acpi", "pci", "cpus", "irq", "threads", "top", "bells", "guard", "dmesg", "sleep", "stress", "mem", "date",
        "uptime", "version", "keymap", "shutdown", "poweroff", "reboot", "help", "echo", "clear", "cls", "history", "time", "source",
        "exit", "jobs", "fg", "wait", "set", "export", "unset", "true", "false", "chkdsk", "lspci",
    ];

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

    /// <summary>Capitals are as good as small letters, as in DOS.</summary>
    public Command? FindBuiltIn(string name) => _byName.GetValueOrDefault(name) ?? _byName.GetValueOrDefault(name.ToLowerInvariant());

    public Command? Find(string name, string directory)
    {
        if (_byName.TryGetValue(name, out Command? command))
        {
            return MayYield(name, command) && FindInBin(name, directory) is { } program and not ScriptCommand ? program : command;
        }

        if (name.Length == 0 || IsJoinedCd(name))
        {
            return null;
        }

        if (name.Any(Paths.IsSeparator))
        {
            return Script.IsScript(Paths.Resolve(directory, name), isInBin: false) ? new ScriptCommand(name) : FindProgram(name, directory);
        }

        return FindInBin(name, directory) ?? FindBuiltIn(name) ?? FindInBin(name + Script.Extension, directory);
    }

    public string ExplainMissing(string name, string directory) => "no such command. " + (Suggestions.For(name, Names) switch
    {
        _ when name == "[[" => "Write a condition with single brackets: [ -f FILE ]",
        _ when IsJoinedCd(name) => $"Did you mean 'cd {name["cd".Length..]}'?",
        _ when Paths.IsDirectory(directory, name) => $"To enter the directory, type: cd {Quoting.Quote(name)}",
        _ when Paths.Exists(directory, name) => $"To run the file, type: {Quoting.Quote("./" + name)}",
        [] => "Type 'help' for a list.",
        var close => $"Did you mean {string.Join(" or ", close.Select(other => $"'{other}'"))}?",
    });

    private static bool MayYield(string name, Command command) =>
        char.IsLetter(name[0]) && !OldestNames.Contains(name) && command.GetType().Assembly == typeof(Command).Assembly;

    private Command? FindInBin(string name, string directory) => FindProgram(name, directory) switch
    {
        ProgramCommand program when Script.IsScript(program.Path, isInBin: true) => new ScriptCommand(program.Path),
        var other => other,
    };

    /// <summary>DOS needs no space there.</summary>
    private static bool IsJoinedCd(string name) => name is "cd.." or "cd\\" or "cd/";
}

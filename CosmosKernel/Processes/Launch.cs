using System.Collections;
using CosmosKernel.Platform.Files;
using CosmosKernel.Processes.Ports;
using CosmosKernel.Storage.Files;

namespace CosmosKernel.Processes;

/// <summary>What a process starts with.</summary>
/// <param name="Path">Its program file.</param>
/// <param name="Arguments">The first is its own name.</param>
/// <param name="StandardFiles">Its input, output and error.</param>
internal sealed record Launch(VirtualPath Path, IReadOnlyList<string> Arguments, IReadOnlyList<OpenFile> StandardFiles)
{
    /// <summary>The programs on the boot medium, which no program can change.</summary>
    public const string ShippedFolder = "/bin";

    private const string SearchVariable = "PATH";

    /// <summary>Where a program is looked for by its bare name: <c>/bin</c>, and then the <c>bin</c> of each disk.</summary>
    public static IEnumerable<string> SearchFolders => Volumes.Tree.Mounts.All
        .Where(mount => mount.Name.StartsWith(VirtualPath.DiskPrefix, StringComparison.Ordinal))
        .Select(mount => mount.Path + "/bin")
        .Prepend(ShippedFolder);

    /// <summary>Each is NAME=VALUE.</summary>
    public IReadOnlyList<string> Environment { get; init; } = [];

    /// <summary>What it gets besides its <see cref="StandardFiles"/>.</summary>
    public IReadOnlyList<(int Descriptor, OpenFile File)> OtherFiles { get; init; } = [];

    public VirtualPath Directory { get; init; } = VirtualPath.Root;

    public PortSet Ports { get; init; } = PortSet.Empty;

    /// <summary>
    /// Makes an <see cref="Environment"/>, with those of the variables that programs expect which are not among the given ones.
    /// </summary>
    public static List<string> Describe(IReadOnlyDictionary<string, string> variables)
    {
        Dictionary<string, string> all = new(variables);
        all.TryAdd(SearchVariable, string.Join(':', SearchFolders));
        all.TryAdd("HOME", Volumes.Tree.Mounts.Find(VirtualPath.DiskPrefix + 0) is { Volume.IsReadOnly: false } disk ? disk.Path : "/tmp");
        all.TryAdd("TERM", "xterm-256color");
        all.TryAdd("LANG", "C.UTF-8");
        return [.. all.Select(variable => $"{variable.Key}={variable.Value}")];
    }

    /// <summary>The kernel's variables. Its PATH is made before the disks are known, so theirs are added.</summary>
    public static List<string> KernelEnvironment()
    {
        var variables = System.Environment.GetEnvironmentVariables().Cast<DictionaryEntry>()
            .ToDictionary(variable => $"{variable.Key}", variable => $"{variable.Value}");
        string[] named = variables.GetValueOrDefault(SearchVariable, "").Split(':', StringSplitOptions.RemoveEmptyEntries);
        variables[SearchVariable] = string.Join(':', named.Union(SearchFolders));
        return Describe(variables);
    }
}

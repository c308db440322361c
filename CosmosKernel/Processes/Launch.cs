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
    /// <summary>Each is NAME=VALUE.</summary>
    public IReadOnlyList<string> Environment { get; init; } = [];

    public VirtualPath Directory { get; init; } = VirtualPath.Root;

    public PortSet Ports { get; init; } = PortSet.Empty;

    public static List<string> KernelEnvironment()
    {
        List<string> variables = [];
        foreach (DictionaryEntry variable in System.Environment.GetEnvironmentVariables())
        {
            variables.Add($"{variable.Key}={variable.Value}");
        }

        return variables;
    }
}

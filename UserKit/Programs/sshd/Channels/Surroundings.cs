using CosmosKernel.Sshd.Shells;

namespace CosmosKernel.Sshd.Channels;

/// <summary>What the channels of one login share.</summary>
/// <param name="Kernel">Starts the shells.</param>
/// <param name="Home">The first working directory.</param>
/// <param name="StartThread">Starts a named thread whose failure ends the connection, and nothing else.</param>
internal sealed record Surroundings(Kernel Kernel, string Home, Func<string, Action, Thread> StartThread)
{
    /// <summary>Each is NAME=VALUE.</summary>
    public IReadOnlyList<string> Variables { get; init; } = [];
}

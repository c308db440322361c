using CosmosKernel.Platform.Files;
using CosmosKernel.Platform.Terminal;
using CosmosKernel.Storage.Files;
using CosmosKernel.Terminal;

namespace CosmosKernel.Processes.Shells;

/// <summary>What a shell session starts with.</summary>
/// <param name="Command">The lines to run. If it is empty, they come from the input.</param>
/// <param name="Environment">Each is NAME=VALUE.</param>
/// <param name="Directory">Its working directory.</param>
/// <param name="StandardFiles">Its input, output and error: three pipes, or one terminal three times.</param>
internal sealed record ShellLaunch(
    string Command, IReadOnlyList<string> Environment, VirtualPath Directory, IReadOnlyList<OpenFile> StandardFiles)
{
    public TerminalSession? Terminal => (StandardFiles[0] as TerminalFile)?.Session;
}

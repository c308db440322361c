namespace CosmosKernel.Shell.Running;

/// <summary>A command was given words that its definition does not allow.</summary>
internal sealed class UsageException(string message) : CommandException(message);

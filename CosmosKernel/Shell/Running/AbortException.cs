namespace CosmosKernel.Shell.Running;

/// <summary>A mistake after which the commands that follow could do harm. It ends the script, or the line that was typed.</summary>
internal sealed class AbortException(string message) : CommandException(message);

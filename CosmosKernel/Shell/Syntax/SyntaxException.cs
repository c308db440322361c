namespace CosmosKernel.Shell.Syntax;

/// <summary>A line that the shell cannot read. None of it runs.</summary>
internal sealed class SyntaxException(string message) : CommandException(message);

namespace CosmosKernel.Shell.Syntax;

/// <summary><c>NAME=VALUE</c> before a command, or alone.</summary>
internal sealed record Assignment(string Name, Word Value);

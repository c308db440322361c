namespace CosmosKernel.Shell.Syntax;

/// <summary>One command of a pipeline.</summary>
internal sealed record Stage(List<Assignment> Assignments, List<Word> Words, List<Redirection> Redirections);

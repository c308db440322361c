namespace CosmosKernel.Shell.Syntax;

/// <summary>A piece of a word: literal text, or the name of a variable.</summary>
internal readonly record struct WordPart(string Text, bool IsQuoted, bool IsVariable = false);

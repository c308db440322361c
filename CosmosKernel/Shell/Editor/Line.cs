namespace CosmosKernel.Shell.Editor;

/// <summary>A line, and the characters that end it in the file. The last line has none.</summary>
internal readonly record struct Line(string Text, string End);

namespace CosmosKernel.Shell.Editor;

/// <summary>A line, and an index into its text. Both count from 0.</summary>
internal readonly record struct Position(int Row, int Index);

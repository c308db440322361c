namespace CosmosKernel.Shell.Streams;

/// <summary>A write to a pipe whose reader has gone. A command lets it pass, and then ends quietly.</summary>
internal sealed class BrokenPipeException() : IOException("Nothing reads from the pipe any more");

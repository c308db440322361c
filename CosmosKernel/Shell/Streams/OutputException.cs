namespace CosmosKernel.Shell.Streams;

/// <summary>A write to the file of a redirection has failed. It ends the command, and is no fault of the file that the command was reading.</summary>
internal sealed class OutputException(string message, int hresult) : IOException(message, hresult);

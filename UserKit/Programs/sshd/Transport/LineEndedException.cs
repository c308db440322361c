namespace CosmosKernel.Sshd.Transport;

/// <summary>The client has gone, so there is nobody to tell.</summary>
internal sealed class LineEndedException(string message) : Exception(message);

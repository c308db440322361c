namespace CosmosKernel.Sshd.Channels;

/// <summary>Ends the threads of a channel that has been closed. It is no <see cref="IOException"/>, which would mean a file.</summary>
internal sealed class ChannelClosedException() : Exception("The channel is closed");

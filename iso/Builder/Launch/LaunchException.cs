namespace CosmosKernel.Builder.Launch;

/// <summary>A reason why a virtual machine cannot start, worded for the person who asked for it.</summary>
internal sealed class LaunchException(string message) : Exception(message);

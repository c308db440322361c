namespace CosmosKernel.Tests.Kernel.Checks;

internal sealed class CheckFailedException(string message) : Exception(message);

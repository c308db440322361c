namespace CosmosKernel.Platform.Files;

/// <summary>One process's view of the files.</summary>
internal sealed class FileContext(int descriptorLimit)
{
    private const int KernelDescriptorLimit = 4096;

    public static FileContext Kernel { get; } = new(KernelDescriptorLimit);

    public DescriptorTable Descriptors { get; } = new(descriptorLimit);
}

namespace CosmosKernel.Builder.Metadata;

/// <summary>A P/Invoke: the native function, and the metadata token of the method that stands for it.</summary>
internal sealed record NativeImport(string Library, string Function, string Assembly, int Token);

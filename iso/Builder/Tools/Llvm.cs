namespace CosmosKernel.Builder.Tools;

/// <summary>The paths of the two LLVM programs that a build needs.</summary>
internal sealed record Llvm(string Clang, string Linker);

using CosmosKernel.Platform;

namespace Internal.Runtime.CompilerHelpers;

/// <summary>ILCompiler calls this by its name before a kernel's <c>Main</c>. Unlike a module initializer, it never runs on the host.</summary>
internal static class LibraryInitializer
{
    public static void InitializeLibrary() => Machine.Start();
}

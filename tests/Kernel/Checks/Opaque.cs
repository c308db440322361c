using System.Runtime.CompilerServices;

namespace CosmosKernel.Tests.Kernel.Checks;

internal static class Opaque
{
    /// <summary>Hides a value from the compiler, which would otherwise work out a check's result at build time.</summary>
    [MethodImpl(MethodImplOptions.NoInlining)]
    public static T Value<T>(T value) => value;
}

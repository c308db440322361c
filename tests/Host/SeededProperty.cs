using CsCheck;

namespace CosmosKernel.Tests.Host;

internal static class SeededProperty
{
    /// <summary>
    /// Checks a property on the same cases in every run; CsCheck's own seed fixes only the first case.
    /// To shrink a failure, pass the seed that it prints to <c>Sample</c>.
    /// </summary>
    public static void SampleSeeded<T>(this Gen<T> cases, Action<T> assert, int count = 500)
    {
        Random seeds = new(1);
        for (int index = 0; index < count; index++)
        {
            cases.Sample(assert, seed: new PCG(1, (ulong)seeds.NextInt64()).ToString(), iter: 1, threads: 1);
        }
    }
}

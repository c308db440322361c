using IL2CPU.API.Attribs;

namespace CosmosKernel.Cryptography;

/// <summary>The seed of System.Text.Json's hashes is no key, and must be there on a machine that cannot make one.</summary>
[Plug("System.Marvin, System.Text.Json", IsOptional = true)]
internal static class JsonSeedPlug
{
    [PlugMethod(IsOptional = true)]
    public static ulong GenerateSeed() => (ulong)new Random().NextInt64();
}

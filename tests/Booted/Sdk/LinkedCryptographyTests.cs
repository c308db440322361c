using CosmosKernel.Builder.Linking;

namespace CosmosKernel.Tests.Booted.Sdk;

/// <summary>Only the cryptography that is reached is linked. <see cref="SdkTests"/> asks the same of the template's kernel.</summary>
public sealed class LinkedCryptographyTests
{
    [Fact]
    public void Hello_has_none() => Assert.Empty(FunctionsOfCryptography($"{Images.Program("hello")}.elf"));

    [Fact]
    public void The_shells_SHA256_brings_no_cipher_and_no_key()
    {
        string[] linked = FunctionsOfCryptography(Path.ChangeExtension(Images.Shipped, ".elf"));
        string[] unwanted = ["Rsa", "BigInteger", "Math_EC", "Asn1", "Engines", "HMac", "Tls", "X509"];
        Assert.Contains(linked, name => name.Contains("Sha256Digest"));
        Assert.DoesNotContain(linked, name => unwanted.Any(name.Contains));
    }

    internal static string[] FunctionsOfCryptography(string elf)
    {
        string[] libraries = ["CosmosKernel_BouncyCastle_", "CosmosKernel_Cryptography_", "System_Security_Cryptography_"];
        IEnumerable<string> names = new ElfFile(File.ReadAllBytes(elf)).Functions().Select(function => function.Name);
        return [.. names.Where(name => libraries.Any(name.StartsWith))];
    }
}

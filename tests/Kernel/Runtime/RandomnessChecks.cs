using System.Security.Cryptography;
using System.Text.Json;

namespace CosmosKernel.Tests.Kernel.Runtime;

internal static class RandomnessChecks
{
    /// <summary>More names than System.Text.Json compares one by one, so that it needs its seeded hash.</summary>
    private const int ManyNames = 50;

    [Check(Cpus = 1, Qemu = "-icount shift=0")]
    public static void AMachineWithoutEntropyMakesNoSecretButWorks()
    {
        Expect.Contains("no sound source", Expect.Throws<CryptographicException>(() => RandomNumberGenerator.GetBytes(1)).Message);
        Expect.Throws<IOException>(() => FirstByte("/dev/random"));

        Expect.True(FirstByte("/dev/urandom") >= 0);
        Expect.True(Guid.NewGuid() != Guid.NewGuid());
        Expect.True(new Random().NextInt64() != new Random().NextInt64());
        string json = $"{{{string.Join(',', Enumerable.Range(0, ManyNames).Select(name => $"\"{name}\":0"))}}}";
        using var document = JsonDocument.Parse(json, new JsonDocumentOptions { AllowDuplicateProperties = false });
        Expect.Equal(ManyNames, document.RootElement.GetPropertyCount());
    }

    private static int FirstByte(string path)
    {
        using FileStream device = File.OpenRead(path);
        return device.ReadByte();
    }
}

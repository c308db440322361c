using System.Security.Cryptography;
using CosmosKernel.Storage.Files;
using CosmosKernel.Storage.Generated;

namespace CosmosKernel.Processes.SystemFolders;

/// <summary><c>/dev</c>.</summary>
internal static class DeviceFolder
{
    private enum Device
    {
        Null = 1,
        Zero,
        Random,
    }

    public static Mount Create() => new("dev", new GeneratedFileSystem("devfs", Root()), "devices");

    private static GeneratedDirectory Root() => GeneratedDirectory.Of(
        ("null", () => new DeviceNode((long)Device.Null, _ => 0)),
        ("zero", () => new DeviceNode((long)Device.Zero, ReadZeros)),
        ("random", () => new DeviceNode((long)Device.Random, ReadRandom)),
        ("urandom", () => new DeviceNode((long)Device.Random, ReadRandom)));

    private static int ReadZeros(Span<byte> buffer)
    {
        buffer.Clear();
        return buffer.Length;
    }

    private static int ReadRandom(Span<byte> buffer)
    {
        RandomNumberGenerator.Fill(buffer);
        return buffer.Length;
    }
}

using CosmosKernel.Abi;
using CosmosKernel.Core;
using CosmosKernel.Storage.Files;
using CosmosKernel.Storage.Generated;

namespace CosmosKernel.Processes.SystemFolders;

/// <summary><c>/dev</c>.</summary>
internal static unsafe class DeviceFolder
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
        ("random", () => new DeviceNode((long)Device.Random, buffer => ReadRandom(NucleusCall.ReadSecret, buffer))),
        ("urandom", () => new DeviceNode((long)Device.Random, buffer => ReadRandom(NucleusCall.ReadRandom, buffer))));

    private static int ReadZeros(Span<byte> buffer)
    {
        buffer.Clear();
        return buffer.Length;
    }

    private static int ReadRandom(NucleusCall call, Span<byte> buffer)
    {
        fixed (byte* bytes = buffer)
        {
            return NucleusGate.Call(call, (long)bytes, buffer.Length) != (long)NucleusError.NotFound
                ? buffer.Length
                : throw new FileSystemException(FileError.InputOutput, "This machine has no sound source of randomness");
        }
    }
}

using System.Net;
using System.Numerics;
using System.Runtime.InteropServices;

namespace CosmosKernel.Tests.Network;

/// <summary>
/// What the cards' tests and their peer in the guest agree on. A connection starts with one <see cref="Request"/>, and a datagram
/// comes back as it is.
/// </summary>
internal static class PeerProtocol
{
    public const int Port = 9000;
    public const int BlockSize = 64 * 1024;
    public const string Ready = "the peer listens";

    private const ulong Multiplier = 0x9E37_79B9_7F4A_7C15;
    private const int Rotation = 29;

    public enum Request : byte
    {
        /// <summary>All comes back, until the client closes.</summary>
        Echo = 1,

        /// <summary>The request comes back, and the peer closes.</summary>
        Greet,

        /// <summary>A count and so many blocks follow. The answer is their hash.</summary>
        Take,

        /// <summary>A count follows. The answer is so many blocks, and their hash.</summary>
        Give,

        /// <summary>The peer gives back the memory of its garbage, and closes.</summary>
        Collect,
    }

    public static IPAddress Group => IPAddress.Parse("239.1.2.3");

    /// <summary>Sends blocks that never repeat, and returns their hash.</summary>
    public static ulong SendBlocks(Stream stream, int count)
    {
        byte[] block = new byte[BlockSize];
        ulong hash = 0;
        for (int sent = 0; sent < count; sent++)
        {
            foreach (ref ulong word in MemoryMarshal.Cast<byte, ulong>(block.AsSpan()))
            {
                word = (hash >> 1) + 1;
                hash = Mix(hash, word);
            }

            stream.Write(block);
        }

        return hash;
    }

    public static ulong ReceiveBlocks(Stream stream, int count)
    {
        byte[] block = new byte[BlockSize];
        ulong hash = 0;
        for (int received = 0; received < count; received++)
        {
            stream.ReadExactly(block);
            foreach (ulong word in MemoryMarshal.Cast<byte, ulong>(block.AsSpan()))
            {
                hash = Mix(hash, word);
            }
        }

        return hash;
    }

    public static void WriteNumber(Stream stream, ulong number) => stream.Write(BitConverter.GetBytes(number));

    public static ulong ReadNumber(Stream stream)
    {
        Span<byte> bytes = stackalloc byte[sizeof(ulong)];
        stream.ReadExactly(bytes);
        return BitConverter.ToUInt64(bytes);
    }

    /// <summary>Each step can be undone, so no wrong word is ever forgotten. Under emulation SHA-256 would take longer than TCP.</summary>
    private static ulong Mix(ulong hash, ulong word) => BitOperations.RotateLeft((hash ^ word) * Multiplier, Rotation) + 1;
}

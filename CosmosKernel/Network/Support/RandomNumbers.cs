using System.Runtime.InteropServices;

namespace CosmosKernel.Network;

/// <summary>The host's random bytes, fetched in bulk because each fetch is dear.</summary>
internal sealed class RandomNumbers(INetworkHost host)
{
    private readonly uint[] _numbers = new uint[64];
    private int _left;

    public uint Next()
    {
        if (_left == 0)
        {
            host.FillRandom(MemoryMarshal.AsBytes(_numbers.AsSpan()));
            _left = _numbers.Length;
        }

        return _numbers[--_left];
    }

    public ulong NextLong() => (ulong)Next() << 32 | Next();

    public long Below(long bound) => (long)((ulong)bound * Next() >> 32);
}

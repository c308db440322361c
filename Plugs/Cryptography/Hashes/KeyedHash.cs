using Org.BouncyCastle.Crypto.Macs;
using Org.BouncyCastle.Crypto.Parameters;
using Org.BouncyCastle.Utilities;

namespace CosmosKernel.Cryptography.Hashes;

/// <summary>An HMAC that can be copied halfway.</summary>
internal sealed class KeyedHash : HMac
{
    private readonly HashFunction _function;
    private readonly KeyParameter _key;

    public KeyedHash(HashFunction function, KeyParameter key)
        : base(function.Start())
    {
        _function = function;
        _key = key;
        Init(key);
    }

    /// <summary>All that an HMAC has besides its key is the state of its inner hash.</summary>
    public KeyedHash Copy()
    {
        var copy = new KeyedHash(_function, _key);
        ((IMemoable)copy.GetUnderlyingDigest()).Reset((IMemoable)GetUnderlyingDigest());
        return copy;
    }
}

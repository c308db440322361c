using System.Security.Cryptography;
using CosmosKernel.Sshd.Keys;
using CosmosKernel.Sshd.Wire;

namespace CosmosKernel.Sshd.Transport;

/// <summary>One agreement on algorithms and keys (RFC 4253, 7). It sends and receives nothing itself.</summary>
internal sealed class KeyExchange
{
    private const int CookieSize = 16;
    private const int Aes128KeySize = 16;
    private const int Aes256KeySize = 32;
    private const string HybridMethod = "mlkem768x25519-sha256";
    private const string ChaCha = "chacha20-poly1305@openssh.com";
    private const string Gcm128 = "aes128-gcm@openssh.com";
    private const string Gcm256 = "aes256-gcm@openssh.com";
    private const string Counter128 = "aes128-ctr";
    private const string Counter256 = "aes256-ctr";

    // The letters of RFC 4253, 7.2, for what the client sends. The next letter of each is for what the server sends.
    private const char NonceLetter = 'A';
    private const char KeyLetter = 'C';
    private const char MacLetter = 'E';

    private static readonly string[] Methods = ["curve25519-sha256", "curve25519-sha256@libssh.org", HybridMethod];
    private static readonly string[] HostKeyTypes = [PublicKey.Ed25519Type];
    private static readonly string[] Ciphers = [ChaCha, Gcm128, Gcm256, Counter128, Counter256];
    private static readonly string[] Macs = ["hmac-sha2-256"];
    private static readonly string[] Compressions = ["none"];

    private readonly byte[] _clientOffer;
    private readonly string _method;
    private readonly string _incomingCipher;
    private readonly string _outgoingCipher;
    private byte[] _secret = [];

    /// <summary>Chooses the algorithms, or throws with those that the client lacks.</summary>
    public KeyExchange(WireReader offer)
    {
        _clientOffer = offer.Whole.ToArray();
        offer.Raw(CookieSize);
        string[] methods = offer.Names();
        string[] hostKeyTypes = offer.Names();
        _method = Choose("key exchange", methods, Methods);
        Choose("host key", hostKeyTypes, HostKeyTypes);
        _incomingCipher = Choose("cipher", offer.Names(), Ciphers);
        _outgoingCipher = Choose("cipher", offer.Names(), Ciphers);
        ChooseMac(_incomingCipher, offer.Names());
        ChooseMac(_outgoingCipher, offer.Names());
        Choose("compression", offer.Names(), Compressions);
        Choose("compression", offer.Names(), Compressions);

        // The languages of both directions.
        offer.Names();
        offer.Names();
        HasGuessedWrong = offer.Flag() && (methods[0] != Methods[0] || hostKeyTypes[0] != HostKeyTypes[0]);
        IsStrict = methods.Contains("kex-strict-c-v00@openssh.com");
        TakesExtensions = methods.Contains("ext-info-c");
    }

    /// <summary>Whether the client's next packet belongs to another method, and is to be passed over.</summary>
    public bool HasGuessedWrong { get; }

    /// <summary>Whether the client asks for the rules that keep an attacker from removing the first packets.</summary>
    public bool IsStrict { get; }

    public bool TakesExtensions { get; }

    public byte[] Hash { get; private set; } = [];

    public static byte[] CreateOffer(bool isFirst)
    {
        WireWriter offer = new WireWriter(Message.Offer).Raw(RandomNumberGenerator.GetBytes(CookieSize));
        offer.Names(isFirst ? [.. Methods, "kex-strict-s-v00@openssh.com"] : Methods).Names(HostKeyTypes);
        offer.Names(Ciphers).Names(Ciphers).Names(Macs).Names(Macs).Names(Compressions).Names(Compressions);

        // No languages, no guess, and a reserved number.
        return offer.Text("").Text("").Flag(false).Number(0).Written.ToArray();
    }

    /// <summary>Returns the reply to the client's share.</summary>
    /// <param name="clientShare">Its public value.</param>
    /// <param name="versions">Both sides' first lines, as the hash takes them.</param>
    /// <param name="serverOffer">What <see cref="CreateOffer"/> gave.</param>
    /// <param name="hostKey">Signs the hash.</param>
    public WireWriter Agree(ReadOnlySpan<byte> clientShare, ReadOnlySpan<byte> versions, byte[] serverOffer, HostKey hostKey)
    {
        (byte[] serverShare, _secret) = _method == HybridMethod ? Agreement.Hybrid(clientShare) : Agreement.OnCurve(clientShare);
        WireWriter transcript = new WireWriter().Raw(versions).Blob(_clientOffer).Blob(serverOffer).Blob(hostKey.Blob);
        Hash = Digests.Sha256(transcript.Blob(clientShare).Blob(serverShare).Raw(_secret).Written);
        return new WireWriter(Message.ServerShare).Blob(hostKey.Blob).Blob(serverShare).Blob(hostKey.Sign(Hash));
    }

    public PacketCipher CreateCipher(byte[] sessionId, bool isOutgoing)
    {
        byte[] Derive(char letter, int size) => DeriveKey((byte)(letter + (isOutgoing ? 1 : 0)), sessionId, size);

        string name = isOutgoing ? _outgoingCipher : _incomingCipher;
        int aesKeySize = name is Gcm128 or Counter128 ? Aes128KeySize : Aes256KeySize;
        return name switch
        {
            ChaCha => new ChaChaCipher(Derive(KeyLetter, ChaChaCipher.KeysSize)),
            Gcm128 or Gcm256 => new GcmCipher(Derive(KeyLetter, aesKeySize), Derive(NonceLetter, GcmCipher.NonceSize)),
            _ => new CounterCipher(
                Derive(KeyLetter, aesKeySize), Derive(NonceLetter, CounterCipher.CounterSize), Derive(MacLetter, CounterCipher.MacSize)),
        };
    }

    private static string Choose(string kind, string[] wanted, string[] known)
    {
        if (Array.Find(wanted, known.Contains) is { } name)
        {
            return name;
        }

        throw new ProtocolException($"no {kind} in common; there is {string.Join(", ", known)}", DisconnectReason.KeyExchangeFailed);
    }

    // The other ciphers have tags of their own.
    private static void ChooseMac(string cipher, string[] wanted)
    {
        if (cipher is Counter128 or Counter256)
        {
            Choose("MAC", wanted, Macs);
        }
    }

    private byte[] DeriveKey(byte letter, byte[] sessionId, int size)
    {
        byte[] key = Digests.Sha256([.. _secret, .. Hash, letter, .. sessionId]);
        while (key.Length < size)
        {
            key = [.. key, .. Digests.Sha256([.. _secret, .. Hash, .. key])];
        }

        return key[..size];
    }
}

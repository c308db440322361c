using System.Security.Cryptography;
using Org.BouncyCastle.Tls;
using Org.BouncyCastle.Tls.Crypto.Impl;

namespace CosmosKernel.Cryptography.Tls;

/// <summary>AES-GCM for one direction of a connection. BouncyCastle's own adapter would expand the key again for each record.</summary>
#pragma warning disable CA1001 // BouncyCastle never says when it has done with a cipher, and this one holds only managed memory.
internal sealed class GcmRecords(bool encrypts) : TlsAeadCipherImpl
#pragma warning restore CA1001
{
    public const int TagSize = 16;

    private AesGcm? _cipher;
    private byte[] _recordNonce = [];
    private byte[]? _header;

    public void SetKey(byte[] key, int keyOff, int keyLen) => SetKey(key.AsSpan(keyOff, keyLen));

    public void SetKey(ReadOnlySpan<byte> key)
    {
        _cipher?.Dispose();
        _cipher = new AesGcm(key, TagSize);
    }

    public void Init(byte[] nonce, int macSize, byte[]? additionalData)
    {
        _recordNonce = nonce;
        _header = additionalData;
    }

    public int GetOutputSize(int inputLength) => encrypts ? inputLength + TagSize : inputLength - TagSize;

    public int DoFinal(byte[] input, int inputOffset, int inputLength, byte[] output, int outputOffset) =>
        DoFinal(_header, input, inputOffset, inputLength, output, outputOffset);

    public int DoFinal(byte[]? additionalData, byte[] input, int inputOffset, int inputLength, byte[] output, int outputOffset)
    {
        ReadOnlySpan<byte> source = input.AsSpan(inputOffset, inputLength);
        Span<byte> target = output.AsSpan(outputOffset, GetOutputSize(inputLength));
        if (encrypts)
        {
            _cipher!.Encrypt(_recordNonce, source, target[..^TagSize], target[^TagSize..], additionalData);
            return target.Length;
        }

        try
        {
            _cipher!.Decrypt(_recordNonce, source[..^TagSize], source[^TagSize..], target, additionalData);
            return target.Length;
        }
        catch (AuthenticationTagMismatchException)
        {
            throw new TlsFatalAlert(AlertDescription.bad_record_mac);
        }
    }

    public void Reset() => _header = null;
}

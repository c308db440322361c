using System.Security.Cryptography;
using System.Text;
using CosmosKernel.Sshd.Wire;
using Org.BouncyCastle.Math.EC.Rfc8032;

namespace CosmosKernel.Sshd.Keys;

/// <summary>The Ed25519 key by which clients know the machine. Its file has the format of <c>ssh-keygen</c>.</summary>
internal sealed class HostKey
{
    public const string FileName = "ssh_host_ed25519_key";

    private const string Label = "OPENSSH PRIVATE KEY";
    private const string Unprotected = "none";
    private const int BlockSize = 8;
    private const int LargestSize = 16 * 1024;

    private readonly byte[] _seed;
    private readonly byte[] _point = new byte[Ed25519.PublicKeySize];

    private HostKey(byte[] seed)
    {
        _seed = seed;
        Ed25519.GeneratePublicKey(seed, 0, _point, 0);
        Blob = new WireWriter().Text(PublicKey.Ed25519Type).Blob(_point).Written.ToArray();
    }

    /// <summary>The public half, as it is sent.</summary>
    public byte[] Blob { get; }

    private static ReadOnlySpan<byte> Magic => "openssh-key-v1\0"u8;

    /// <summary>A file that is there is never replaced, since clients would then take the machine for an impostor.</summary>
    public static HostKey LoadOrCreate(string directory)
    {
        string path = Path.Join(directory, FileName);
        if (!Path.Exists(path))
        {
            Create(directory, path);
        }

        try
        {
            return Parse(new FileInfo(path).Length <= LargestSize ? File.ReadAllText(path) : "");
        }
        catch (Exception error) when (error is ProtocolException or FormatException)
        {
            throw new IOException($"{path} is not an Ed25519 key without a passphrase. Restore it, or remove it to get a new one", error);
        }
    }

    public ReadOnlySpan<byte> Sign(byte[] message)
    {
        byte[] signature = new byte[Ed25519.SignatureSize];
        Ed25519.Sign(_seed, 0, _point, 0, message, 0, message.Length, signature, 0);
        return new WireWriter().Text(PublicKey.Ed25519Type).Blob(signature).Written;
    }

    // The file gets its name only when it is whole and on the disk.
    private static void Create(string directory, string path)
    {
        var key = new HostKey(RandomNumberGenerator.GetBytes(Ed25519.SecretKeySize));
        string unfinished = $"{path}.{Environment.ProcessId}.new";
        try
        {
            Directory.CreateDirectory(directory);
            using var file = new FileStream(unfinished, FileMode.Create, FileAccess.Write, FileShare.Delete, bufferSize: 0);
            file.Write(Encoding.ASCII.GetBytes(key.Format()));
            file.Flush(flushToDisk: true);
            File.Move(unfinished, path, overwrite: false);
            file.Flush(flushToDisk: true);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            if (File.Exists(unfinished))
            {
                File.Delete(unfinished);
            }

            throw new IOException($"the host key cannot be kept in {directory}; --directory names another place. {error.Message}", error);
        }
    }

    private static HostKey Parse(string text)
    {
        if (!PemEncoding.TryFind(text, out PemFields pem))
        {
            throw new FormatException();
        }

        var file = new WireReader(Convert.FromBase64String(text[pem.Base64Data]));
        Require(file.Raw((uint)Magic.Length).SequenceEqual(Magic));

        // The cipher, the way from a passphrase to its key, that way's options, and the number of keys.
        Require(file.Name() == Unprotected && file.Name() == Unprotected && file.Blob().IsEmpty && file.Number() == 1);
        ReadOnlySpan<byte> blob = file.Blob();
        var secret = new WireReader(file.Blob().ToArray());
        Require(secret.Number() == secret.Number() && secret.Name() == PublicKey.Ed25519Type);
        secret.Blob();
        ReadOnlySpan<byte> pair = secret.Blob();
        Require(pair.Length == Ed25519.SecretKeySize + Ed25519.PublicKeySize);
        var key = new HostKey(pair[..Ed25519.SecretKeySize].ToArray());
        Require(blob.SequenceEqual(key.Blob));
        return key;
    }

    private static void Require(bool holds)
    {
        if (!holds)
        {
            throw new FormatException();
        }
    }

    private string Format()
    {
        byte[] check = RandomNumberGenerator.GetBytes(sizeof(uint));
        WireWriter secret = new WireWriter().Raw(check).Raw(check).Raw(Blob).Blob([.. _seed, .. _point]).Text("CosmosKernel");
        for (byte padding = 1; secret.Written.Length % BlockSize != 0; padding++)
        {
            secret.Byte(padding);
        }

        WireWriter file = new WireWriter().Raw(Magic).Text(Unprotected).Text(Unprotected).Text("").Number(1).Blob(Blob);
        return PemEncoding.WriteString(Label, file.Blob(secret.Written).Written) + "\n";
    }
}

using System.Security.Cryptography;
using System.Text;
using CosmosKernel.Sshd.Keys;
using CosmosKernel.Sshd.Wire;

namespace CosmosKernel.Tests.Host.Ssh;

public sealed class KeyTests : IDisposable
{
    private readonly OpenSsh _ssh = new();

    private string Key => string.Join(' ', _ssh.PublicKey.Split(' ')[..2]);

    private byte[] Blob => Convert.FromBase64String(Key.Split(' ')[1]);

    public void Dispose() => _ssh.Dispose();

    [Fact]
    public void The_file_of_keys_is_read_however_it_was_saved()
    {
        Encoding[] encodings = [Encoding.UTF8, Encoding.Unicode, Encoding.BigEndianUnicode, Encoding.UTF32, Encoding.Latin1];
        foreach (string end in new[] { "\n", "\r\n", "\r" })
        {
            string text = $"# Zoë's{end}{end} \t{Key.Replace(' ', '\t')} zoë@PC {end}\x1A";
            byte[][] files =
            [
                .. encodings.Select(encoding => encoding.GetBytes(text)),
                .. encodings.Select(encoding => (byte[])[.. encoding.Preamble, .. encoding.GetBytes(text)]),
                [.. "# first\n"u8, .. Encoding.Unicode.Preamble, .. Encoding.Unicode.GetBytes(Key + end)],
                [.. "# first\n"u8, .. Encoding.UTF8.Preamble, .. Encoding.UTF8.GetBytes(Key)],
            ];
            Assert.All(files.Select(Read), keys => Assert.True(keys.Find(Blob) is not null && keys.Problems.Count == 0));
        }
    }

    [Theory]
    [InlineData("no-port-forwarding,no-X11-forwarding @", null)]
    [InlineData("restrict @", "the option 'restrict' is not enforced")]
    [InlineData("no-pty @", "the option 'no-pty' is not enforced")]
    [InlineData("cert-authority @", "the option 'cert-authority' is not enforced")]
    [InlineData("no-user-rc,command=\"echo \\\" a\" @", "the option 'command' is not enforced")]
    [InlineData("command=\"@\"", "there is no whole key")]
    [InlineData("x@", "ssh-ed25519 must stand before this key")]
    [InlineData("ssh-ed25519 AAAAC3NzaC1lZDI1NTE5AAAAIA==", "the key is cut short")]
    [InlineData("ssh-dss AAAAB3NzaC1kc3M=", "keys of the type ssh-dss are not supported")]
    [InlineData("-----BEGIN OPENSSH PRIVATE KEY-----", "this is a private key")]
    [InlineData("---- BEGIN SSH2 PUBLIC KEY ----", "this is PuTTY's form")]
    public void A_line_that_is_not_wholly_understood_is_named_and_admits_nobody(string line, string? problem)
    {
        AuthorizedKeys keys = Read(Encoding.UTF8.GetBytes("\n" + line.Replace("@", Key)));
        Assert.Equal(problem is null, keys.Find(Blob) is not null);
        Assert.Contains(problem is null ? "none" : $"authorized_keys:2: {problem}", keys.Problems.Append("none").First());
    }

    [Fact]
    public void A_short_RSA_key_is_refused() =>
        Assert.EndsWith("this has 1024", Read(Encoding.UTF8.GetBytes(_ssh.MakeKey("short", "rsa", 1024))).Problems[0]);

    [Fact]
    public void An_RSA_signature_holds_for_its_message_and_never_with_SHA_1()
    {
        using var rsa = RSA.Create(2048);
        RSAParameters half = rsa.ExportParameters(includePrivateParameters: false);
        var key = new PublicKey(new WireWriter().Text("ssh-rsa").Magnitude(half.Exponent).Magnitude(half.Modulus).Written.ToArray());
        byte[] Sign(string name, HashAlgorithmName hash) =>
            new WireWriter().Text(name).Blob(rsa.SignData("yes"u8, hash, RSASignaturePadding.Pkcs1)).Written.ToArray();

        Assert.True(key.Verify("rsa-sha2-256", "yes"u8, Sign("rsa-sha2-256", HashAlgorithmName.SHA256)));
        Assert.False(key.Verify("rsa-sha2-256", "no"u8, Sign("rsa-sha2-256", HashAlgorithmName.SHA256)));
        Assert.False(key.Verify("rsa-sha2-512", "yes"u8, Sign("rsa-sha2-256", HashAlgorithmName.SHA256)));
        Assert.False(key.SignsWith("ssh-rsa"));
    }

    [Fact]
    public void An_ECDSA_signature_holds_for_its_message_and_never_with_zeros()
    {
        const string Type = "ecdsa-sha2-nistp256";
        using var ecdsa = ECDsa.Create(ECCurve.NamedCurves.nistP256);
        ECPoint point = ecdsa.ExportParameters(includePrivateParameters: false).Q;
        var key = new PublicKey(new WireWriter().Text(Type).Text("nistp256").Blob([4, .. point.X, .. point.Y]).Written.ToArray());
        static byte[] Wrap(byte[] pair)
        {
            WireWriter numbers = new WireWriter().Magnitude(pair.AsSpan(..32)).Magnitude(pair.AsSpan(32..));
            return new WireWriter().Text(Type).Blob(numbers.Written).Written.ToArray();
        }

        byte[] signature = Wrap(ecdsa.SignData("yes"u8, HashAlgorithmName.SHA256));
        Assert.True(key.Verify(Type, "yes"u8, signature));
        Assert.False(key.Verify(Type, "no"u8, signature));
        Assert.False(key.Verify(Type, "yes"u8, Wrap(new byte[64])));
        Assert.False(key.Verify(Type, "yes"u8, signature[..^1]));
    }

    [Fact]
    public void The_host_key_has_the_format_of_ssh_keygen()
    {
        byte[] made = HostKey.LoadOrCreate(_ssh.PathOf("made")).Blob;
        using var keygen = new Client(_ssh.Folder, "sh", ["-c", $"chmod 600 made/*; ssh-keygen -yf made/{HostKey.FileName}"]);
        Assert.Equal($"ssh-ed25519 {Convert.ToBase64String(made)} CosmosKernel\n", keygen.Finish().Output);

        File.WriteAllText(_ssh.PathOf(HostKey.FileName), File.ReadAllText(_ssh.PathOf("id")).ReplaceLineEndings("\r\n"));
        Assert.Equal(Blob, HostKey.LoadOrCreate(_ssh.Folder).Blob);
    }

    [Fact]
    public void A_damaged_host_key_is_not_replaced()
    {
        string path = _ssh.PathOf(HostKey.FileName);
        File.WriteAllText(path, "");
        Assert.StartsWith($"{path} is not an Ed25519 key", Assert.Throws<IOException>(() => HostKey.LoadOrCreate(_ssh.Folder)).Message);
        Assert.Empty(File.ReadAllBytes(path));
    }

    private AuthorizedKeys Read(byte[] file)
    {
        File.WriteAllBytes(_ssh.PathOf(AuthorizedKeys.FileName), file);
        return AuthorizedKeys.Read(_ssh.Folder);
    }
}

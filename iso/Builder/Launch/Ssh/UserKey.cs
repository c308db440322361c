using System.Text.RegularExpressions;

namespace CosmosKernel.Builder.Launch.Ssh;

/// <summary>The public half of the key with which the user logs in. The secret half is never read.</summary>
/// <param name="File">Its <c>.pub</c> file.</param>
/// <param name="Line">What <c>authorized_keys</c> gets.</param>
/// <param name="Base64">The part of that line which is the key itself.</param>
internal sealed partial record UserKey(string File, string Line, string Base64)
{
    private const string Extension = ".pub";

    private static readonly string[] UsualNames = ["id_ed25519", "id_ecdsa", "id_rsa"];

    /// <summary>What <c>ssh -i</c> takes. Without a secret half on the disk, the public one tells the agent which key is meant.</summary>
    public string Identity => System.IO.File.Exists(File[..^Extension.Length]) ? File[..^Extension.Length] : File;

    /// <summary>The first key with a usual name in the home's <c>.ssh</c>.</summary>
    public static UserKey Find(string home)
    {
        string folder = Path.Combine(home, ".ssh");
        if (UsualNames.Select(name => Path.Combine(folder, name + Extension)).FirstOrDefault(System.IO.File.Exists) is { } file)
        {
            return Read(file);
        }

        throw new LaunchException(
            $"--ssh needs your public key, and {folder} has no id_ed25519.pub, id_ecdsa.pub or id_rsa.pub. "
            + "'ssh-keygen -t ed25519' makes one, and --ssh-key FILE names another.");
    }

    /// <param name="path">The file of either half.</param>
    public static UserKey Read(string path)
    {
        string file = Path.GetFullPath(path.EndsWith(Extension, StringComparison.OrdinalIgnoreCase) ? path : path + Extension);
        if (!System.IO.File.Exists(file))
        {
            throw new LaunchException($"There is no public key {file}.");
        }

        if (KeyPattern().Match(System.IO.File.ReadAllText(file).Trim()) is not { Success: true } key)
        {
            throw new LaunchException($"{file} is not an Ed25519, ECDSA or RSA public key as ssh-keygen writes it.");
        }

        return new UserKey(file, key.Value, key.Groups["key"].Value);
    }

    [GeneratedRegex(@"^(ssh-ed25519|ssh-rsa|ecdsa-sha2-nistp\d+)[ \t]+(?<key>AAAA[\w+/=]+)[^\r\n]*")]
    private static partial Regex KeyPattern();
}

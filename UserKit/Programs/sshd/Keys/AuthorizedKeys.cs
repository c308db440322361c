namespace CosmosKernel.Sshd.Keys;

/// <summary>Who may log in. A line that is not wholly understood lets nobody in, and is named in <see cref="Problems"/>.</summary>
internal sealed class AuthorizedKeys
{
    public const string FileName = "authorized_keys";

    private const int LargestSize = 256 * 1024;

    /// <summary>They forbid what this server never does.</summary>
    private static readonly string[] OptionsThatHold = ["no-port-forwarding", "no-agent-forwarding", "no-x11-forwarding", "no-user-rc"];

    private readonly List<PublicKey> _keys = [];

    // Whoever restricted a key did not mean another line to give it everything.
    private readonly List<byte[]> _restricted = [];
    private readonly List<string> _problems = [];

    public IReadOnlyList<string> Problems => _problems;

    public static AuthorizedKeys Read(string directory)
    {
        var keys = new AuthorizedKeys();
        string path = Path.Join(directory, FileName);
        try
        {
            KeyLine.Split(ReadFile(path)).ForEach(line => keys.Add(line, path));
            if (keys._keys.Count == 0)
            {
                keys._problems.Add($"{path} has no key that can be used, so nobody can log in");
            }
        }
        catch (Exception error) when (error is FileNotFoundException or DirectoryNotFoundException)
        {
            string hint = File.Exists(path + ".txt") ? $"Rename {FileName}.txt" : "Put your public key there";
            keys._problems.Add($"there is no {path}, so nobody can log in. {hint}");
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            keys._problems.Add($"{path} cannot be read, so nobody can log in: {error.Message}");
        }

        return keys;
    }

    public PublicKey? Find(byte[] blob) =>
        _restricted.Exists(other => other.SequenceEqual(blob)) ? null : _keys.Find(key => key.Blob.SequenceEqual(blob));

    private static byte[] ReadFile(string path)
    {
        using var file = new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite | FileShare.Delete, bufferSize: 0);
        if (file.Length > LargestSize)
        {
            throw new IOException($"it has more than {LargestSize} bytes");
        }

        byte[] bytes = new byte[file.Length];
        file.ReadExactly(bytes);
        return bytes;
    }

    private static string ExplainMissingKey(string line) => line switch
    {
        _ when line.Contains("PRIVATE KEY", StringComparison.Ordinal) => "this is a private key; the public one is in the .pub file",
        _ when line.Contains("BEGIN SSH2", StringComparison.Ordinal) => "this is PuTTY's form; 'ssh-keygen -i -f FILE' converts it",
        _ => "there is no whole key in this line",
    };

    private void Add(KeyLine line, string path)
    {
        try
        {
            _keys.Add(Parse(line));
        }
        catch (FormatException error)
        {
            _problems.Add($"{path}:{line.Number}: {error.Message}");
        }
    }

    private PublicKey Parse(KeyLine line)
    {
        var key = new PublicKey(line.Blob ?? throw new FormatException(ExplainMissingKey(line.Text)));
        if (line.KeyIndex == 0 || line.Words[line.KeyIndex - 1] != key.Type)
        {
            throw new FormatException($"{key.Type} must stand before this key");
        }

        IEnumerable<string> options = line.Words.Take(line.KeyIndex - 1).SelectMany(word => word.Split(','));
        if (options.Except(OptionsThatHold, StringComparer.OrdinalIgnoreCase).FirstOrDefault() is { } option)
        {
            _restricted.Add(key.Blob);
            throw new FormatException($"the option '{option.Split('=')[0]}' is not enforced, so this key cannot log in");
        }

        return key;
    }
}

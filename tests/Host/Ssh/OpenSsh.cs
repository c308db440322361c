namespace CosmosKernel.Tests.Host.Ssh;

/// <summary>OpenSSH's clients, with a folder, keys and known hosts of their own, aimed at one port on loopback.</summary>
internal sealed class OpenSsh : IDisposable
{
    public const string Host = "cosmos";

    public static readonly TimeSpan Patience =
        TimeSpan.FromSeconds(int.Parse(Environment.GetEnvironmentVariable("BOOT_TIMEOUT") ?? "180"));

    public OpenSsh() => MakeKey("id");

    public string Folder { get; } = Directory.CreateTempSubdirectory("ssh").FullName;

    public string PublicKey => File.ReadAllText(PathOf("id.pub"));

    public string PathOf(string name) => Path.Combine(Folder, name);

    /// <summary>Returns the line of the public key.</summary>
    public string MakeKey(string name, string type = "ed25519", int bits = 256)
    {
        using var keygen = new Client(Folder, "ssh-keygen", ["-q", "-N", "", "-C", "me@here", "-t", type, "-b", $"{bits}", "-f", name]);
        Assert.Equal(0, keygen.Finish().Status);
        return File.ReadAllText(PathOf(name + ".pub"));
    }

    public void AimAt(int port, string key = "id") => File.WriteAllText(PathOf("config"), $"""
        HostName 127.0.0.1
        Port {port}
        User me
        IdentityFile "{PathOf(key)}"
        IdentitiesOnly yes
        IdentityAgent none
        HostKeyAlias {Host}
        UserKnownHostsFile "{PathOf("known_hosts")}"
        GlobalKnownHostsFile /dev/null
        StrictHostKeyChecking accept-new
        BatchMode yes
        EscapeChar none
        LogLevel ERROR
        """);

    public Client Start(string program, params string[] arguments) => new(Folder, program, ["-F", "config", .. arguments]);

    public Outcome Run(string program, params string[] arguments)
    {
        using Client client = Start(program, arguments);
        return client.Finish();
    }

    public Outcome Exec(string command, params string[] options) => Run("ssh", [.. options, Host, command]);

    public Outcome Sftp(params string[] lines)
    {
        File.WriteAllLines(PathOf("batch"), lines);
        return Run("sftp", "-b", "batch", Host);
    }

    /// <summary>Logs in from a terminal of that size, and waits for the prompt.</summary>
    public Client LogIn(int columns = 80, int rows = 24)
    {
        string line = $"stty cols {columns} rows {rows}; tty; exec ssh -F config {Host}";
        var client = new Client(Folder, "script", ["-qefc", line, "/dev/null"]);
        client.Terminal = client.WaitFor(@"/dev/pts/\d+").Value;
        client.WaitForPrompt();
        return client;
    }

    public byte[] WriteNoise(string name, int length)
    {
        byte[] bytes = new byte[length];
        new Random(length).NextBytes(bytes);
        Directory.CreateDirectory(Path.GetDirectoryName(PathOf(name)));
        File.WriteAllBytes(PathOf(name), bytes);
        return bytes;
    }

    public void Dispose() => Directory.Delete(Folder, recursive: true);
}

using System.Net.Sockets;
using System.Text.RegularExpressions;
using CosmosKernel.Tests.Host.Ssh;

namespace CosmosKernel.Tests.Booted.Ssh;

/// <summary>OpenSSH against /bin/sshd. The protocol's corners are in tests/Host/Ssh.</summary>
public sealed class SshTests(SshMachine server) : IClassFixture<SshMachine>, IDisposable
{
    private Machine Machine => server.Machine;

    private OpenSsh Ssh => server.Ssh;

    public void Dispose()
    {
        server.Admit(Ssh.PublicKey);
        server.Aim();
    }

    [Fact]
    public void A_command_gives_its_output_errors_and_status()
    {
        Outcome outcome = Ssh.Exec("pwd; hello you; rtc");
        Assert.Equal(139, outcome.Status);
        Assert.StartsWith("/disk0\nHello, you!", outcome.Output);
        Assert.StartsWith("rtc: denied I/O port 0x70", outcome.Errors);
        using var keygen = new Client(Ssh.Folder, "ssh-keygen", ["-lf", "known_hosts"]);
        Assert.Contains(server.Fingerprint, keygen.Finish().Output);
    }

    [Theory]
    [InlineData("ecdsa", 384)]
    [InlineData("rsa", 2048)]
    public void Only_a_listed_key_gets_in(string type, int bits)
    {
        string key = Ssh.MakeKey(type, type, bits);
        server.Aim(key: type);
        Assert.Contains("Permission denied (publickey)", Ssh.Exec("true").Errors);
        server.Admit(key);
        Assert.Equal(new(0, "in\n"), Ssh.Exec("echo in"));
    }

    [Fact]
    public void A_password_and_an_empty_file_let_nobody_in()
    {
        Assert.Contains("Permission denied (publickey)", Ssh.Exec("true", "-o", "PreferredAuthentications=password").Errors);
        server.Admit("");
        Assert.Contains("Permission denied (publickey)", Ssh.Exec("true").Errors);
        Assert.Contains("is not authorized", Machine.Run("dmesg"));
    }

    [Fact]
    public void A_login_has_a_terminal_of_its_own()
    {
        using Client client = Ssh.LogIn(100, 30);
        client.Run("cd /tmp");
        Assert.Equal("/", Machine.Run("pwd"));

        client.Enter("edit note");
        client.WaitFor(@"\e\[30;1H");
        client.Resize(100, 40);
        client.WaitFor(@"\e\[40;1H");
        client.Type("hi\x13\x11");
        client.WaitForPrompt();
        Assert.Equal("hi", Machine.Run("cat /tmp/note"));

        client.Enter("top");
        client.WaitFor("shell session|sshd");
        client.Type("q");
        client.WaitForPrompt();

        client.Enter("snake");
        client.WaitFor("Q quits");
        client.Type("\x1c");
        client.WaitForPrompt();

        client.Enter("primes 100000000000");
        Machine.Wait("the program", () => Machine.Run("ps").Contains("primes"));
        client.Type("\x03");
        Assert.EndsWith("^C\n", client.WaitForPrompt());
        client.Enter("exit");
        Assert.Equal(130, client.WaitForEnd().Status);
    }

    [Fact]
    public void A_program_hears_of_a_new_size()
    {
        Assert.Equal(0, Ssh.Run("scp", "-c", "aes128-gcm@openssh.com", Images.Program("probe"), "cosmos:/tmp").Status);
        using Client client = Ssh.LogIn(90, 30);
        client.Enter("/tmp/probe window");
        client.WaitFor("width 90");
        client.Resize(120, 30);
        Assert.Contains("width 120", client.WaitForPrompt());
    }

    [Theory]
    [InlineData("-T")]
    [InlineData("-tt")]
    public void A_dropped_line_ends_its_session_and_programs(string terminal)
    {
        using Client client = Ssh.Start("ssh", terminal, OpenSsh.Host, "primes 100000000000 & primes 100000000000");
        Machine.Wait("both programs", () => Regex.Count(Machine.Run("ps"), "primes") == 2);
        client.Kill();
        Machine.Wait("their end", () => !Machine.Run("ps").Contains("primes") && !Machine.Run("threads").Contains("shell session"));
    }

    [Theory]
    [InlineData("-s", "chacha20-poly1305@openssh.com")]
    [InlineData("-O", "aes128-gcm@openssh.com")]
    public void Scp_copies_both_ways_while_the_keys_change(string protocol, string cipher)
    {
        var time = new DateTime(2020, 2, 3, 4, 5, 6, DateTimeKind.Utc);
        byte[] noise = Ssh.WriteNoise("tree/sub/naïve name", 400_001);
        File.SetLastWriteTimeUtc(Ssh.PathOf("tree/sub/naïve name"), time);
        string[] options = [protocol, "-rp", "-c", cipher, "-o", "RekeyLimit=100K"];
        Assert.Equal(new(0, ""), Ssh.Run("scp", [.. options, "tree", $"cosmos:tree{protocol}"]));
        Assert.Equal(new(0, ""), Ssh.Run("scp", [.. options, $"cosmos:/disk0/tree{protocol}", $"back{protocol}"]));
        Assert.Equal(noise, File.ReadAllBytes(Ssh.PathOf($"back{protocol}/sub/naïve name")));
        Assert.Equal(time, File.GetLastWriteTimeUtc(Ssh.PathOf($"back{protocol}/sub/naïve name")));
    }

    [Fact]
    public void A_program_that_sftp_has_brought_runs_but_gets_no_shell()
    {
        Outcome outcome = Ssh.Sftp("mkdir bin", $"put \"{Images.Program("hello")}\" bin/a", "rename bin/a bin/greet", "ls -l /");
        Assert.Equal((0, ""), (outcome.Status, outcome.Errors));
        Assert.Matches(@"drwxr-xr-x .* /?disk0\n", outcome.Output);
        Assert.StartsWith("Hello, world!", Ssh.Exec("greet").Output);

        Machine.Run("cp /bin/sshd /tmp/copy; /tmp/copy -p 23 > /tmp/23 &");
        Machine.Wait("the copy", () => Machine.Run("cat /tmp/23").Contains(server.Fingerprint));
        server.Aim(23);
        Assert.Contains("A shell is only for commands whose programs are all in /bin", Ssh.Exec("true").Errors);
    }

    [Fact]
    public void Logins_that_never_finish_are_bounded_in_time_and_number()
    {
        Assert.Equal(server.Fingerprint, server.Start(24, "--login-time 1"));
        using var late = new StreamReader(new NetworkStream(Machine.Connect(24), ownsSocket: true));
        Assert.Contains("no login within 1 s", late.ReadToEnd());

        List<StreamReader> idle = [];
        for (int count = 0; count < 40; count++)
        {
            idle.Add(new StreamReader(new NetworkStream(Machine.Connect(22), ownsSocket: true)));
            Assert.Equal("SSH-2.0-CosmosKernel", idle[^1].ReadLine());
        }

        Assert.Equal(new(0, "in\n"), Ssh.Exec("echo in"));
        Assert.Contains("gave way: 32 logins were under way", Machine.Run("dmesg"));
        idle.ForEach(reader => reader.Dispose());
    }
}

using System.Net;
using System.Net.Sockets;
using System.Text;
using CosmosKernel.Sshd;

namespace CosmosKernel.Tests.Host.Ssh;

public class LoginTests : ServerTest
{
    private static readonly Outcome Greeted = new(0, "hi\n");
    private static readonly Outcome Denied = new(255, "", "me@127.0.0.1: Permission denied (publickey).\n");

    [Theory]
    [InlineData("ed25519", 256, "ssh-ed25519")]
    [InlineData("ecdsa", 256, "ecdsa-sha2-nistp256")]
    [InlineData("ecdsa", 384, "ecdsa-sha2-nistp384")]
    [InlineData("ecdsa", 521, "ecdsa-sha2-nistp521")]
    [InlineData("rsa", 2048, "rsa-sha2-256")]
    [InlineData("rsa", 2048, "rsa-sha2-512")]
    public void A_key_gets_in_as_soon_as_it_is_listed(string type, int bits, string algorithm)
    {
        string key = Ssh.MakeKey("other", type, bits);
        Ssh.AimAt(Server.Port, "other");
        Assert.Equal(Denied, Ssh.Exec("echo hi"));
        File.AppendAllText(KeyFile, key);
        Assert.Equal(Greeted, Ssh.Exec("echo hi", "-o", $"PubkeyAcceptedAlgorithms={algorithm}"));
    }

    [Fact]
    public void A_listed_key_without_its_secret_stays_out()
    {
        // The seed is the 32 bytes before the last copy of the public half.
        string[] lines = File.ReadAllLines(Ssh.PathOf("id"));
        byte[] file = Convert.FromBase64String(string.Concat(lines[1..^1]));
        byte[] point = Convert.FromBase64String(Ssh.PublicKey.Split(' ')[1])[^32..];
        file[file.AsSpan().LastIndexOf(point) - 1] ^= 1;
        File.WriteAllLines(Ssh.PathOf("id"), [lines[0], Convert.ToBase64String(file), lines[^1]]);
        Assert.Equal(Denied, Ssh.Exec("echo hi"));
        Assert.Contains("a wrong signature", Log);
    }

    [Fact]
    public void No_other_method_is_offered() =>
        Assert.Equal(Denied, Ssh.Exec("echo hi", "-o", "PreferredAuthentications=password,keyboard-interactive,hostbased"));

    [Theory]
    [InlineData("")]
    [InlineData("# KEY")]
    [InlineData("command=\"echo no\" KEY")]
    [InlineData("KEYfrom=\"10.0.0.1\" KEY")]
    [InlineData(null)]
    public void A_file_that_does_not_admit_the_key_lets_nobody_in(string? text)
    {
        File.Delete(KeyFile);
        if (text is not null)
        {
            File.WriteAllText(KeyFile, text.Replace("KEY", Ssh.PublicKey));
        }

        Assert.Equal(Denied, Ssh.Exec("echo hi"));
        Assert.NotEmpty(Server.CheckKeys());
    }

    [Fact]
    public void Tries_are_counted()
    {
        string[] options = [.. Enumerable.Range(0, Login.MostRequests).SelectMany(number => new[] { "-i", $"wrong{number}" })];
        foreach (string name in options.Where(option => option != "-i"))
        {
            Ssh.MakeKey(name);
        }

        Outcome outcome = Ssh.Exec("echo hi", options);
        Assert.Equal((255, ""), (outcome.Status, outcome.Output));
        WaitForLog("20 tries to log in have failed");
    }

    [Fact]
    public void The_host_key_is_kept_and_has_the_fingerprint_that_is_shown()
    {
        string first = Server.Fingerprint;
        Assert.Equal(Greeted, Ssh.Exec("echo hi"));
        Restart();
        Assert.Equal(Greeted, Ssh.Exec("echo hi", "-o", "StrictHostKeyChecking=yes"));
        using var keygen = new Client(Ssh.Folder, "ssh-keygen", ["-lf", "known_hosts"]);
        Assert.Equal($"256 {first} cosmos (ED25519)\n", keygen.Finish().Output);
    }

    [Fact]
    public void A_login_that_never_finishes_is_ended_even_if_it_keeps_sending()
    {
        Restart("--login-time", "1");
        using Socket silent = Connect(), dripping = Connect();
        while (!Log.Contains($"{dripping.LocalEndPoint}: no login within 1 s"))
        {
            dripping.Send("S"u8, SocketFlags.None, out _);
            Thread.Sleep(50);
            Assert.DoesNotContain("does not speak", Log);
        }

        Assert.Contains("no login within 1 s", ReadToEnd(silent));
    }

    [Fact]
    public void Idle_connections_give_way_to_a_user()
    {
        Restart("--login-time", "1800");
        Socket[] idle = [.. Enumerable.Range(0, 2 * Server.MostPending).Select(_ => Connect())];
        Assert.Equal(Greeted, Ssh.Exec("echo hi"));
        Assert.All(idle[..(Server.MostPending + 1)], socket => ReadToEnd(socket));
        Assert.Equal(Server.MostPending + 1, Log.Split('\n').Count(line => line.Contains("gave way")));
        Array.ForEach(idle, socket => socket.Dispose());
    }

    [Theory]
    [InlineData("GET / HTTP/1.1\r\n", "does not speak SSH 2")]
    [InlineData("SSH-2.0-x\r\n\x7f\x7f\x7f\x7f", "a packet is damaged")]
    [InlineData("SSH-2.0-x\r\n\0\0\0\u000c\u007f...........", "a packet is damaged")]
    [InlineData("SSH-2.0-x\r\n\0\0\0\u000c\u0004\u0014..........", "a message is cut short")]
    [InlineData("SSH-2.0-x\r\n\0\0\0\u000c\u0004\u005a..........", "message 90 came within the key exchange")]
    public void What_is_not_the_protocol_ends_its_line_alone(string sent, string cause)
    {
        using Socket socket = Connect();
        socket.Send(Encoding.Latin1.GetBytes(sent));
        WaitForLog(cause);
        Assert.Equal(Greeted, Ssh.Exec("echo hi"));
    }

    private static string ReadToEnd(Socket socket)
    {
        using var reader = new StreamReader(new NetworkStream(socket), Encoding.Latin1);
        return reader.ReadToEnd();
    }

    private Socket Connect()
    {
        var socket = new Socket(AddressFamily.InterNetwork, SocketType.Stream, ProtocolType.Tcp);
        socket.ReceiveTimeout = (int)OpenSsh.Patience.TotalMilliseconds;
        socket.Connect(IPAddress.Loopback, Server.Port);
        return socket;
    }
}

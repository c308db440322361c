using System.Text.RegularExpressions;
using CosmosKernel.Sshd.Transport;
using CosmosKernel.Sshd.Wire;
using Renci.SshNet;

namespace CosmosKernel.Tests.Host.Ssh;

public class TransportTests : ServerTest
{
    public static TheoryData<string> Ciphers =>
        ["chacha20-poly1305@openssh.com", "aes128-gcm@openssh.com", "aes256-gcm@openssh.com", "aes128-ctr", "aes256-ctr"];

    [Theory]
    [MemberData(nameof(Ciphers))]
    public void Data_passes_whole_while_both_sides_renew_the_keys(string cipher)
    {
        Restart("--rekey-after", "100");
        Assert.InRange(CountExchangesOfAnEcho("-c", cipher, "-o", "RekeyLimit=100K"), 3, 100);
    }

    [Fact]
    public void The_client_may_renew_the_keys() => Assert.InRange(CountExchangesOfAnEcho("-o", "RekeyLimit=100K"), 3, 100);

    [Fact]
    public void The_server_renews_the_keys()
    {
        Assert.Equal(1, CountExchangesOfAnEcho());
        Restart("--rekey-after", "100");
        Assert.InRange(CountExchangesOfAnEcho(), 3, 100);
    }

    [Theory]
    [MemberData(nameof(Ciphers))]
    public void A_changed_packet_ends_the_line(string cipher)
    {
        using var relay = new Relay(Server.Port);
        Ssh.AimAt(relay.Port);
        using Client client = Ssh.Start("ssh", "-c", cipher, OpenSsh.Host, "cat");
        client.Type("one\n");
        client.WaitFor("one\n");
        relay.Change = bytes => [.. bytes[..^1], (byte)(bytes[^1] ^ 1)];
        client.Type("two\n");
        Assert.Equal("one\n", client.WaitForEnd().Output);
        WaitForLog("a packet is damaged");
    }

    [Fact]
    public void A_packet_that_is_slipped_in_before_the_key_exchange_ends_the_line()
    {
        byte[] ignorable = [0, 0, 0, 12, 6, 2, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0];
        using var relay = new Relay(Server.Port);
        relay.Change = bytes =>
        {
            int versionEnd = bytes.AsSpan().StartsWith("SSH-"u8) ? bytes.IndexOf((byte)'\n') + 1 : 0;
            return versionEnd == 0 ? bytes : [.. bytes[..versionEnd], .. ignorable, .. bytes[versionEnd..]];
        };
        Ssh.AimAt(relay.Port);
        Assert.Equal(255, Ssh.Exec("true").Status);
        WaitForLog("a packet came before the strict key exchange");
    }

    [Fact]
    public void A_line_that_falls_silent_ends_its_session()
    {
        Restart("--silence-time", "2");
        using var relay = new Relay(Server.Port);
        Ssh.AimAt(relay.Port);
        using Client client = Ssh.Start("ssh", OpenSsh.Host, "hold it");

        // A very busy machine may be silent for that long before the command has begun.
        Assert.True(SpinWait.SpinUntil(() => Machine.Files.Account.Balance > 0 || Log.Contains("no answer"), OpenSsh.Patience));
        relay.Change = _ => [];
        WaitForLog("no answer for 2 s");
        Machine.WaitUntilIdle();
    }

    /// <summary>Debian 12's OpenSSH has no ML-KEM yet.</summary>
    [Fact]
    public void Another_client_agrees_on_keys_by_ML_KEM()
    {
        using var key = new PrivateKeyFile(Ssh.PathOf("id"));
        using var client = new SshClient("127.0.0.1", Server.Port, "me", key);
        client.ConnectionInfo.Timeout = OpenSsh.Patience;
        client.Connect();
        using SshCommand command = client.RunCommand("echo hi");
        Assert.Equal(("mlkem768x25519-sha256", "hi\n"), (client.ConnectionInfo.CurrentKeyExchangeAlgorithm, command.Result));
    }

    [Fact]
    public void A_share_of_zeros_or_of_the_wrong_length_is_refused()
    {
        byte[] basePoint = [9, .. new byte[31]];
        Assert.Equal(32, Agreement.OnCurve(basePoint).Share.Length);
        Assert.Throws<ProtocolException>(() => Agreement.OnCurve(new byte[32]));
        Assert.Throws<ProtocolException>(() => Agreement.OnCurve(basePoint.AsSpan(..31)));
        Assert.Throws<ProtocolException>(() => Agreement.Hybrid(basePoint));
    }

    [Fact]
    public void Nothing_is_forwarded() =>
        Assert.Contains("stdio forwarding failed", Ssh.Run("ssh", "-W", $"127.0.0.1:{Server.Port}", OpenSsh.Host).Errors);

    private int CountExchangesOfAnEcho(params string[] options)
    {
        byte[] noise = Ssh.WriteNoise("noise", 1_500_000);
        using Client client = Ssh.Start("ssh", ["-v", .. options, OpenSsh.Host, "cat"]);
        client.Send(noise);
        Outcome outcome = client.Finish();
        Assert.True(outcome.Status == 0, outcome.Errors + Log);
        Assert.Equal(noise, client.Bytes);
        return Regex.Count(outcome.Errors, "SSH2_MSG_NEWKEYS received");
    }
}

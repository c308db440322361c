using System.Diagnostics;
using System.Text.RegularExpressions;
using CosmosKernel.Builder.Tools;

namespace CosmosKernel.Tests.Booted.Launch;

/// <summary><c>./build.sh run --ssh</c>, with a home of its own.</summary>
public sealed class SshLaunchTests : IDisposable
{
    private readonly Project _project = new();

    public void Dispose() => _project.Dispose();

    [Fact]
    public void The_printed_line_logs_in_and_the_next_run_has_no_server()
    {
        Directory.CreateDirectory(_project.PathOf(".ssh"));
        Tool.Run("ssh-keygen", ["-q", "-N", "", "-t", "ed25519", "-f", _project.PathOf(".ssh/id_ed25519")]);
        ProcessStartInfo start = _project.StartInfo("--vm", "qemu", "--network", "isolated", "--ssh");
        start.Environment["HOME"] = _project.PathOf("");
        using (var run = new Conversation(start))
        {
            string arguments = run.WaitFor(new Regex(@"To log in: ssh (.*)\n")).Groups[1].Value;
            const string Apart = "-F none -o UserKnownHostsFile=/dev/null -o StrictHostKeyChecking=no -o IdentityAgent=none";
            Tool.Run("sh", ["-c", $"timeout {Patience.Limit.TotalSeconds} ssh -n -o BatchMode=yes {Apart} {arguments} 'echo came > note'"]);
            run.Type("shutdown\n");
            run.WaitForSuccess();
        }

        using Conversation later = _project.Launch("--vm", "qemu");
        later.Type("cat /disk0/note; jobs; ps\nshutdown\n");
        string output = later.WaitForSuccess();
        Assert.Contains("\ncame\n", output);
        Assert.DoesNotContain("sshd", output);
    }
}

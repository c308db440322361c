using System.CommandLine;
using System.Net.Sockets;
using System.Text;
using CosmosKernel.Builder.Launch.Sessions;

namespace CosmosKernel.Builder.Launch.Ssh;

/// <summary>
/// What <c>--ssh</c> adds to a launch. The server is started by typing its name on COM1 whenever the kernel starts, so nothing on the disk
/// would start it in a launch that does not ask.
/// </summary>
internal sealed class SshAccess(UserKey key)
{
    private const int GuestPort = 22;
    private const int FirstHostPort = 2222;
    private const int HostPortsTried = 100;
    private const string Command = "sshd &\r";
    private const string Readiness = "sshd: listening on port 22.";
    private const int LongestLine = 512;

    private static readonly Option<bool> Wanted = new("--ssh")
    {
        Description = "Start the SSH server, let your key in, and print the line that logs in.",
    };

    private static readonly Option<string> KeyFile = new("--ssh-key")
    {
        Description = "As --ssh, with this key in place of the usual one in ~/.ssh.",
        HelpName = "FILE",
    };

    private readonly StringBuilder _line = new();

    public static Option[] Options => [Wanted, KeyFile];

    /// <summary>Returns null unless it is asked for. It touches nothing, and throws if it cannot work.</summary>
    public static SshAccess? Read(ParseResult arguments, MachineSettings machine, IHypervisor hypervisor)
    {
        string? keyFile = arguments.GetValue(KeyFile);
        if (!arguments.GetValue(Wanted) && keyFile is null)
        {
            return null;
        }

        if (machine.Network == NetworkMode.None)
        {
            throw new LaunchException("--ssh needs a network. Leave out --network none.");
        }

        if (hypervisor.RefuseNetwork(machine with { Forwards = [new(FirstHostPort, GuestPort)] }) is { } refusal)
        {
            throw new LaunchException($"--ssh forwards a port, as --forward does. {refusal}");
        }

        string home = Environment.GetFolderPath(Environment.SpecialFolder.UserProfile, Environment.SpecialFolderOption.DoNotVerify);
        return new SshAccess(keyFile is null ? UserKey.Find(home) : UserKey.Read(keyFile));
    }

    /// <summary>Comes when earlier launches have ended. Returns the machine with its forwarded port.</summary>
    /// <param name="machine">What will be booted.</param>
    /// <param name="console">Its COM1.</param>
    /// <param name="releaseDisks">Makes it safe to write to the images.</param>
    public MachineSettings Prepare(MachineSettings machine, GuestConsole console, Action releaseDisks)
    {
        if (!KeysOnDisk.Has(machine.Disks, key))
        {
            releaseDisks();
            KeysOnDisk.Add(machine.Disks, key);
            Console.Error.WriteLine($"{key.File} has been added to /disk0/.ssh/authorized_keys.");
        }

        PortForward forward = machine.Forwards.FirstOrDefault(given => given.GuestPort == GuestPort) ?? new(FindPort(machine), GuestPort);
        string advice = $"To log in: ssh -p {forward.HostPort} -i \"{key.Identity}\" cosmos@{PortForward.HostAddress}";
        console.FirstKeys = Encoding.ASCII.GetBytes(Command);
        console.Shown += bytes => AdviseWhenReady(bytes, advice);
        return machine with { Forwards = [.. machine.Forwards.Union([forward])] };
    }

    private static int FindPort(MachineSettings machine)
    {
        IEnumerable<int> ports = Enumerable.Range(FirstHostPort, HostPortsTried).Except(machine.Forwards.Select(given => given.HostPort));
        return ports.FirstOrDefault(IsFree, FirstHostPort);
    }

    private static bool IsFree(int port)
    {
        try
        {
            using var probe = new TcpListener(PortForward.HostAddress, port);
            probe.Start();
            return true;
        }
        catch (SocketException)
        {
            return false;
        }
    }

    private void AdviseWhenReady(ReadOnlySpan<byte> output, string advice)
    {
        foreach (byte next in output)
        {
            if (next != '\n' && _line.Length < LongestLine)
            {
                _line.Append((char)next);
                continue;
            }

            if (_line.ToString().Contains(Readiness, StringComparison.Ordinal))
            {
                Console.Error.WriteLine(advice);
            }

            _line.Clear();
        }
    }
}

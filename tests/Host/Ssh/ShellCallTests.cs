using System.Text;
using CosmosKernel.Abi;
using CosmosKernel.Platform.Terminal;
using CosmosKernel.Processes.Shells;
using CosmosKernel.Sshd.Shells;
using CosmosKernel.Storage.Files;

namespace CosmosKernel.Tests.Host.Ssh;

/// <summary>The system calls for pseudo-terminals and shell sessions.</summary>
[Collection(HostKernel.Collection)]
public sealed unsafe class ShellCallTests : IDisposable
{
    private const long WouldBlock = -(long)FileError.WouldBlock;

    private readonly HostKernel _machine = new(accountLimit: 20 << 20);
    private readonly Kernel _kernel;
    private readonly List<Descriptor> _opened = [];

    public ShellCallTests() => _kernel = new Kernel(_machine.Call);

    public void Dispose()
    {
        _opened.ForEach(descriptor => descriptor.Dispose());
        _machine.WaitUntilIdle();
        _machine.Dispose();
    }

    [Fact]
    public void Typed_lines_are_echoed_and_read_and_queries_reach_the_outer_end()
    {
        (Descriptor outer, Descriptor inner) = CreateTerminal();
        Assert.True(outer.TryWrite("abx\x7f\r"u8));
        Assert.Equal("ab\n", Read(inner));
        Assert.True(inner.TryWrite("\e[6n\n"u8));
        Assert.Equal("abx\b \b\r\n\e[6n\r\n", Read(outer));
    }

    [Fact]
    public void Each_end_takes_a_bounded_amount_and_loses_none_of_it()
    {
        (Descriptor outer, Descriptor inner) = CreateTerminal();
        inner.Call(ServiceCall.SetOption, (long)DescriptorOption.TerminalMode, (long)(TerminalMode.Keys | TerminalMode.NoEcho));
        outer.Call(ServiceCall.SetOption, (long)DescriptorOption.NonBlocking, 1);
        inner.Call(ServiceCall.SetOption, (long)DescriptorOption.NonBlocking, 1);
        byte[] much = Encoding.ASCII.GetBytes(new string('x', PseudoTerminal.Cost));
        foreach ((Descriptor from, Descriptor to) in new[] { (outer, inner), (inner, outer) })
        {
            fixed (byte* start = much)
            {
                long taken = from.Call(ServiceCall.Write, (long)start, much.Length);
                Assert.InRange(taken, 1, much.Length / 2);
                Assert.Equal(WouldBlock, from.Call(ServiceCall.Write, (long)start, much.Length));
                Assert.Equal(taken, ReadToEnd(to).Length);
            }
        }
    }

    [Fact]
    public void Closing_one_end_hangs_up_the_other()
    {
        (Descriptor outer, Descriptor inner) = CreateTerminal();
        inner.TryWrite("last"u8);
        inner.Dispose();
        Assert.Equal(("last", false), (ReadToEnd(outer), outer.TryWrite("x"u8)));

        (outer, inner) = CreateTerminal();
        outer.TryWrite("ahead\r"u8);
        outer.Dispose();
        Assert.Equal(("", false), (ReadToEnd(inner), inner.TryWrite("x"u8)));
    }

    [Fact]
    public void A_hang_up_frees_a_command_whose_output_nobody_reads()
    {
        File.WriteAllText(Path.Combine(_machine.Home, "big"), new string('x', 1 << 20));
        (Descriptor outer, Descriptor inner) = CreateTerminal();
        Descriptor shell = Start("cat big; hold never", inner, inner, inner);
        Assert.StartsWith("x", Read(outer));
        outer.Dispose();
        Span<byte> status = stackalloc byte[1];
        Assert.Equal((1, 130), (shell.Read(status), (int)status[0]));
    }

    [Fact]
    public void Terminals_and_sessions_are_bounded()
    {
        (_, Descriptor inner) = CreateTerminal();
        for (int count = 0; count < StartedShell.MostRunning; count++)
        {
            Start("hold it", inner, inner, inner);
        }

        Assert.Contains("No more than 32 shell sessions", Assert.Throws<IOException>(() => Start("true", inner, inner, inner)).Message);
        IOException full = Assert.Throws<IOException>(() => Enumerable.Range(0, 100).Select(_ => CreateTerminal()).ToList());
        Assert.Contains("used up its share", full.Message);
    }

    [Fact]
    public void A_shell_takes_only_pipes_or_an_inner_end()
    {
        (Descriptor outer, Descriptor inner) = CreateTerminal();
        (Descriptor reader, Descriptor writer) = _kernel.CreatePipe();
        _opened.AddRange(reader, writer);
        Assert.Contains("needs pipes", Assert.Throws<IOException>(() => Start("true", outer, outer, outer)).Message);
        Assert.Contains("needs pipes", Assert.Throws<IOException>(() => Start("true", inner, writer, writer)).Message);

        // Ends that face the wrong way fail the command, and nothing else.
        Assert.Equal("\x01", Read(Start("cat; echo x", writer, reader, reader)));
        Assert.Equal(-(long)FileError.InvalidArgument, reader.Call(ServiceCall.HangUpShell));
        Assert.Equal(-(long)FileError.NotATerminal, inner.Call(ServiceCall.ResizeTerminal, 80, 24));
    }

    [Fact]
    public void A_kernel_without_the_shell_says_so()
    {
        StartedShell.Runner = null;
        (_, Descriptor inner) = CreateTerminal();
        Assert.EndsWith("This kernel does not run the shell", Assert.Throws<IOException>(() => Start("", inner, inner, inner)).Message);
    }

    private static string Read(Descriptor descriptor)
    {
        byte[] buffer = new byte[4096];
        return Encoding.UTF8.GetString(buffer, 0, descriptor.Read(buffer));
    }

    private static string ReadToEnd(Descriptor descriptor) => Read(descriptor) is { Length: > 0 } text ? text + ReadToEnd(descriptor) : "";

    private (Descriptor Outer, Descriptor Inner) CreateTerminal()
    {
        (Descriptor outer, Descriptor inner) = _kernel.CreateTerminal(80, 24);
        _opened.AddRange(outer, inner);
        return (outer, inner);
    }

    private Descriptor Start(string command, params Descriptor[] files)
    {
        _opened.Add(_kernel.StartShell(command, [], _machine.Home, files));
        return _opened[^1];
    }
}

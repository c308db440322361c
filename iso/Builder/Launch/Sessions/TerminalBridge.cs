using System.Diagnostics;
using System.IO.Pipes;
using System.Runtime.InteropServices;
using System.Text;

namespace CosmosKernel.Builder.Launch.Sessions;

/// <summary>
/// The process that the user starts. It only joins the terminal to a second copy of itself, the keeper, which runs the machine in a
/// <see cref="Session"/>.
/// <para>
/// Visual Studio's Stop kills a process without warning, and a closed terminal signals all that run in it. The keeper is out of
/// reach of both. It holds the far end of a pipe, the lifeline, and shuts the machine down in good order when that closes.
/// </para>
/// </summary>
internal static class TerminalBridge
{
    public const string LifelineOption = "--lifeline";
    public const string PipedOption = "--input-is-piped";

    /// <summary>Ctrl+].</summary>
    private const byte LeaveKey = 0x1d;

    private const int BufferSize = 4096;

    /// <summary>A hypervisor's window may have inherited the keeper's output, which then never closes.</summary>
    private static readonly TimeSpan LastWordsLimit = TimeSpan.FromSeconds(1);

    /// <summary>Repeats this process's command line in a keeper, and returns the keeper's exit code.</summary>
    public static int Run()
    {
        // A Windows console reads bytes in its code page.
        Console.OutputEncoding = new UTF8Encoding(encoderShouldEmitUTF8Identifier: false);
        using var lifeline = new AnonymousPipeServerStream(PipeDirection.Out, HandleInheritability.Inheritable);
        using Process keeper = StartKeeper(lifeline);
        using RawTerminal? terminal = Console.IsInputRedirected ? null : new RawTerminal();
        Task exit = keeper.WaitForExitAsync();
        Task output = Task.WhenAll(
            Show(keeper.StandardOutput.BaseStream, Console.OpenStandardOutput(), exit),
            Show(keeper.StandardError.BaseStream, Console.OpenStandardError(), exit));
        new Thread(() => ForwardInput(terminal, keeper.StandardInput.BaseStream, lifeline)) { IsBackground = true }.Start();

        // The signal ends this process as usual, but only once the machine is off.
        void EndMachineFirst(PosixSignalContext signal)
        {
            lifeline.Dispose();
            output.Wait();
            terminal?.Dispose();
        }

        using var signals = new EndingSignals(EndMachineFirst);
        Task.WaitAll(exit, output);
        return keeper.ExitCode;
    }

    private static Process StartKeeper(AnonymousPipeServerStream lifeline)
    {
        string[] piped = Console.IsInputRedirected ? [PipedOption] : [];
        string[] arguments = [.. Environment.GetCommandLineArgs(), LifelineOption, lifeline.GetClientHandleAsString(), .. piped];
        Process keeper = Process.Start(new ProcessStartInfo(Environment.ProcessPath!, arguments)
        {
            RedirectStandardInput = true,
            RedirectStandardOutput = true,
            RedirectStandardError = true,

            // On Windows that gives it a console of its own, which does not close with ours.
            CreateNoWindow = true,
        })!;
        lifeline.DisposeLocalCopyOfClientHandle();
        return keeper;
    }

    private static async Task Show(Stream source, Stream screen, Task exit)
    {
        var buffer = new byte[BufferSize];
        while (true)
        {
            Task<int> read = Task.Run(() => source.Read(buffer));
            if (await Task.WhenAny(read, exit) != read)
            {
                await Task.WhenAny(read, Task.Delay(LastWordsLimit));
            }

            if (!read.IsCompletedSuccessfully || read.Result == 0)
            {
                return;
            }

            try
            {
                screen.Write(buffer, 0, read.Result);
            }
            catch (IOException)
            {
                // The terminal has closed. The keeper must still be able to write while it ends the machine.
            }
        }
    }

    /// <summary>Passes each piece on as it comes: a script may wait for the guest's answer before it sends more.</summary>
    private static void ForwardPipe(Stream keeper)
    {
        using Stream input = Console.OpenStandardInput();
        var buffer = new byte[BufferSize];
        while (input.Read(buffer) is > 0 and int count)
        {
            keeper.Write(buffer, 0, count);
            keeper.Flush();
        }
    }

    private static void ForwardInput(RawTerminal? terminal, Stream keeper, Stream lifeline)
    {
        try
        {
            if (terminal is null)
            {
                ForwardPipe(keeper);
                return;
            }

            while (terminal.Read() is [_, ..] keys)
            {
                if (keys.Contains(LeaveKey))
                {
                    lifeline.WriteByte(Session.PullPlugByte);
                    return;
                }

                keeper.Write(keys);
                keeper.Flush();
            }
        }
        catch (Exception error) when (error is IOException or ObjectDisposedException)
        {
            // The keeper or the terminal has ended.
        }
    }
}

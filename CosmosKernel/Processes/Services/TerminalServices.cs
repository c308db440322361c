using CosmosKernel.Abi;
using CosmosKernel.Platform.Files;
using CosmosKernel.Platform.Terminal;
using CosmosKernel.Storage.Files;
using CosmosKernel.Terminal;

namespace CosmosKernel.Processes.Services;

/// <summary>The system calls for a descriptor that is the terminal.</summary>
internal static class TerminalServices
{
    private const int StandardInput = 0;
    private const int MaxKeyLength = 256;
    private const long NotATerminal = -(long)FileError.NotATerminal;

    public static long Describe(ref Request request)
    {
        if (request.Files.Descriptors.Find(request[0]) is not TerminalFile { Session: TerminalSession terminal })
        {
            return NotATerminal;
        }

        request.Pointer<TerminalInformation>(1).Write(new TerminalInformation
        {
            Rows = (ushort)terminal.Rows,
            Columns = (ushort)terminal.Columns,
            HasKey = terminal.Input.HasKey,
            SignalsBreak = terminal.Input.SignalsBreak,
        });
        return 0;
    }

    public static long ReadKeys(ref Request request)
    {
        if (request.Files.Descriptors.Find(StandardInput) is not TerminalFile terminal)
        {
            return NotATerminal;
        }

        CallerBuffer target = request.Buffer(0);
        TimeSpan? limit = request.TimeLimit(2);
        Span<byte> key = stackalloc byte[Math.Min(target.Length, MaxKeyLength)];
        int length = terminal.Session.Input.TryRead(key);
        target.Write(key[..length]);
        return length > 0 || key.IsEmpty || request.IsTimeUp(limit) ? length : request.WaitFor(terminal);
    }

    public static long SetSignalsBreak(ref Request request)
    {
        if (request.Files.Descriptors.Find(StandardInput) is not TerminalFile terminal)
        {
            return NotATerminal;
        }

        terminal.Session.Input.SignalsBreak = request[0] != 0;
        return 0;
    }
}

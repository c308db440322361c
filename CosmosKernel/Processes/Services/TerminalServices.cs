using CosmosKernel.Abi;
using CosmosKernel.Platform.Files;
using CosmosKernel.Platform.Terminal;
using CosmosKernel.Storage.Files;
using CosmosKernel.Terminal;

namespace CosmosKernel.Processes.Services;

/// <summary>The system calls for the two ends of terminals.</summary>
internal static class TerminalServices
{
    private const int StandardInput = 0;
    private const int MaxKeyLength = 256;
    private const long NotATerminal = -(long)FileError.NotATerminal;

    public static long Create(ref Request request)
    {
        (int columns, int rows) = ReadSize(ref request, 1);
        CallerBuffer result = DescriptorServices.PlaceForPair(ref request);
        (PseudoTerminal outer, TerminalFile inner) = PseudoTerminal.Create(columns, rows, request.Files.Account);
        return DescriptorServices.AddPair(request.Files.Descriptors, outer, inner, result);
    }

    public static long Resize(ref Request request)
    {
        using FileLease lease = request.Lease(0);
        if (lease.File is not PseudoTerminal terminal)
        {
            return NotATerminal;
        }

        (int columns, int rows) = ReadSize(ref request, 1);
        terminal.Resize(columns, rows);
        return 0;
    }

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

        if (terminal.Session.Input.IsClosed)
        {
            return FileError.InputOutput.ToResult();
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

    private static (int Columns, int Rows) ReadSize(ref Request request, int index) =>
        ((int)request.Number(index, 1, int.MaxValue), (int)request.Number(index + 1, 1, int.MaxValue));
}

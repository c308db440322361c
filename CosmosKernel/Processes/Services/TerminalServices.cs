using CosmosKernel.Abi;
using CosmosKernel.Platform.Terminal;
using CosmosKernel.Terminal;

namespace CosmosKernel.Processes.Services;

/// <summary>The system calls for a descriptor that is the terminal.</summary>
internal static class TerminalServices
{
    private const int StandardInput = 0;
    private const int MaxKeyLength = 256;

    public static long Describe(Request request) => OnTerminal(request, request[0], static (terminal, request) =>
    {
        request.Pointer<TerminalInformation>(1).Write(new TerminalInformation
        {
            Rows = (ushort)terminal.Rows,
            Columns = (ushort)terminal.Columns,
            HasKey = terminal.Input.HasKey,
            SignalsBreak = terminal.Input.SignalsBreak,
        });
        return 0;
    });

    public static long ReadKeys(Request request) => OnTerminal(request, StandardInput, static (terminal, request) =>
    {
        UserBuffer target = request.Buffer(0);
        TimeSpan? timeout = request.Number(2, Request.None, int.MaxValue - 1) is >= 0 and long milliseconds ? TimeSpan.FromMilliseconds(milliseconds) : null;
        Span<byte> key = stackalloc byte[Math.Min(target.Length, MaxKeyLength)];
        key = key[..terminal.Input.Read(key, timeout, request.Process.Ended)];
        target.Write(key, 0);
        return key.Length;
    });

    public static long SetSignalsBreak(Request request) => OnTerminal(request, StandardInput, static (terminal, request) =>
    {
        terminal.Input.SignalsBreak = request[0] != 0;
        return 0;
    });

    // Every program asks whether its streams are terminals, so a no is not worth an exception.
    private static long OnTerminal(Request request, long descriptor, Func<TerminalSession, Request, long> action) =>
        request.Files.Descriptors.Find(descriptor) is TerminalFile terminal ? action(terminal.Session, request) : -(long)ProcessErrors.NotATerminal;
}

using System.Buffers.Binary;

namespace CosmosKernel.Builder.Linking;

/// <summary>
/// Who calls whom in ILCompiler's object file, to explain why an import is needed. Calls within the file have no relocations,
/// so they are found in the code: a displacement that lands on a function's first byte. Virtual calls are not seen.
/// </summary>
internal sealed class CallGraph
{
    private const string ManagedCode = "__managedcode";

    private readonly ILookup<string, string> _callers;

    public CallGraph(ElfFile objectFile)
    {
        ElfSymbol[] functions = [.. objectFile.Functions(ManagedCode)];
        ulong[] starts = [.. functions.Select(function => function.Address)];
        var calls = new List<(string Callee, string Caller)>();
        void Add(string callee, ulong site)
        {
            int position = Array.BinarySearch(starts, site);
            if (position != ~0)
            {
                calls.Add((callee, functions[position >= 0 ? position : ~position - 1].Name));
            }
        }

        foreach ((ulong site, string symbol) in objectFile.Relocations(ManagedCode))
        {
            Add(symbol, site);
        }

        ReadOnlySpan<byte> code = objectFile.Contents(ManagedCode);
        for (int site = 0; site + sizeof(int) <= code.Length; site++)
        {
            // A zero displacement is waiting for its relocation.
            if (TakesDisplacement(code[..site])
                && BinaryPrimitives.ReadInt32LittleEndian(code[site..]) is not 0 and var displacement
                && Array.BinarySearch(starts, (ulong)((long)site + sizeof(int) + displacement)) is >= 0 and var callee)
            {
                Add(functions[callee].Name, (ulong)site);
            }
        }

        _callers = calls.Distinct().ToLookup(call => call.Callee, call => call.Caller);
    }

    /// <returns>The shortest chain of calls from a function that is wanted down to the symbol's direct user, or nothing.</returns>
    public IReadOnlyList<string> PathTo(string symbol, Func<string, bool> isWanted)
    {
        var callees = new Dictionary<string, string> { [symbol] = symbol };
        var pending = new Queue<string>([symbol]);
        while (pending.TryDequeue(out string? callee))
        {
            foreach (string caller in _callers[callee].Where(caller => callees.TryAdd(caller, callee)))
            {
                if (isWanted(caller))
                {
                    var path = new List<string>();
                    for (string step = caller; step != symbol; step = callees[step])
                    {
                        path.Add(step);
                    }

                    return path;
                }

                pending.Enqueue(caller);
            }
        }

        return [];
    }

    /// <summary>Whether the code ends in the opcode of a call, a jump, or the RIP-relative lea that makes a delegate.</summary>
    private static bool TakesDisplacement(ReadOnlySpan<byte> code) =>
        code is [.., 0xe8 or 0xe9] || (code is [.., 0x8d, var modRm] && (modRm & 0b11_000_111) == 0b00_000_101);
}

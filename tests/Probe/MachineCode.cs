using CosmosKernel.Abi;

namespace CosmosKernel.Tests.Probe;

/// <summary>Instructions that C# cannot say.</summary>
internal static unsafe class MachineCode
{
    public const byte Return = 0xC3;

    public static long Run(ReadOnlySpan<byte> code) => Load(code)(0);

    public static delegate* unmanaged<long, long> Load(ReadOnlySpan<byte> code)
    {
        byte* page = Raw.Allocate(Limits.PageSize);
        code.CopyTo(new Span<byte>(page, code.Length));
        page[code.Length] = Return;
        Raw.Call(NucleusCall.ProtectMemory, (long)page, Limits.PageSize, (long)MemoryAccess.ReadExecute);
        return (delegate* unmanaged<long, long>)page;
    }
}

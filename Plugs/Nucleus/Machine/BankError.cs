namespace CosmosKernel.Nucleus.Machine;

/// <summary>The registers of one machine-check bank.</summary>
internal struct BankError
{
    public int Bank;
    public ulong Status;
    public ulong Address;
    public ulong Details;

    private const ulong Valid = 1UL << 63;
    private const ulong Overflow = 1UL << 62;
    private const ulong Uncorrected = 1UL << 61;
    private const ulong DetailsValid = 1UL << 59;
    private const ulong AddressValid = 1UL << 58;
    private const ulong ContextCorrupt = 1UL << 57;
    private const int StatusDigits = 16;

    // The low bits of the status are a code, whose highest set bit names the kind. Bit 12 is no part of it.
    private const ulong CodeMask = 0xEFFF;
    private const ulong BusCode = 1 << 11;
    private const ulong InternalCode = 1 << 10;
    private const ulong CacheCode = 1 << 8;
    private const ulong MemoryCode = 1 << 7;
    private const ulong TlbCode = 1 << 4;
    private const ulong GenericCacheCode = 0b1100;

    public readonly bool IsValid => (Status & Valid) != 0;

    public readonly bool HasAddress => (Status & AddressValid) != 0;

    public readonly bool HasDetails => (Status & DetailsValid) != 0;

    private readonly ReadOnlySpan<byte> Kind => (Status & CodeMask) switch
    {
        >= BusCode and < 2 * BusCode => "bus error"u8,
        >= InternalCode and < 2 * InternalCode => "internal error"u8,
        (>= CacheCode and < 2 * CacheCode) or (>= GenericCacheCode and < TlbCode) => "cache error"u8,
        >= MemoryCode and < 2 * MemoryCode => "memory error"u8,
        >= TlbCode and < 2 * TlbCode => "TLB error"u8,
        _ => "error"u8,
    };

    public readonly Line Describe(int cpu)
    {
        Line line = Line.Of("CPU "u8).Add(cpu).Add(" bank "u8).Add(Bank);
        line = line.Add((Status & Uncorrected) != 0 ? ": uncorrected "u8 : ": corrected "u8).Add(Kind);
        line = (Status & ContextCorrupt) != 0 ? line.Add(", context corrupt"u8) : line;
        line = (Status & Overflow) != 0 ? line.Add(", others lost"u8) : line;
        line = line.Add(", status "u8).AddHex(Status, StatusDigits);
        line = HasAddress ? line.Add(", address "u8).AddHex(Address) : line;
        return HasDetails ? line.Add(", misc "u8).AddHex(Details) : line;
    }
}

namespace CosmosKernel.Acpi.Regions;

/// <summary>A field list's flags, as its latest AccessAs and Connection left them (ACPI 6.5, section 20.2.5.2).</summary>
internal sealed record FieldAccess(byte Flags, byte Protocol = 0, byte MessageLength = 0, byte[]? Connection = null)
{
    public const int TypeMask = 0x0F;

    private const int LockFlag = 0x10;
    private const int UpdateRuleShift = 5;

    /// <summary>The bytes in one access. AnyAcc and BufferAcc go byte by byte.</summary>
    public int Size => (Flags & TypeMask) switch { 2 => sizeof(ushort), 3 => sizeof(uint), 4 => sizeof(ulong), _ => sizeof(byte) };

    public bool NeedsGlobalLock => (Flags & LockFlag) != 0;

    public UpdateRule UpdateRule => (UpdateRule)((Flags >> UpdateRuleShift) & 3);
}

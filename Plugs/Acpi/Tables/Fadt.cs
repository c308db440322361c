using CosmosKernel.Acpi.Regions;

namespace CosmosKernel.Acpi.Tables;

/// <summary>The fixed hardware's description (ACPI 6.5, table 5.9). Its length tells which fields exist; its revision may lie.</summary>
internal sealed class Fadt(AcpiTable table)
{
    private const int ControlMethodPowerButtonFlag = 4;
    private const int WideTimerFlag = 8;
    private const int ResetRegisterFlag = 10;
    private const int HardwareReducedFlag = 20;

    public ulong FacsAddress => table.Read(offset: 132, sizeof(ulong)) is not 0 and ulong extended ? extended : table.Read(offset: 36, sizeof(uint));

    public ulong DsdtAddress => table.Read(offset: 40, sizeof(uint));

    public ulong ExtendedDsdtAddress => table.Read(offset: 140, sizeof(ulong));

    public int SciInterrupt => (int)table.Read(offset: 46, sizeof(ushort));

    public GenericAddress SmiCommand => new(RegionSpace.SystemIO, table.Read(offset: 48, sizeof(uint)));

    public byte AcpiEnable => Byte(offset: 52);

    public GenericAddress Pm1aEvent => Block(portOffset: 56, extendedOffset: 148);

    public GenericAddress Pm1bEvent => Block(portOffset: 60, extendedOffset: 160);

    public GenericAddress Pm1aControl => Block(portOffset: 64, extendedOffset: 172);

    public GenericAddress Pm1bControl => Block(portOffset: 68, extendedOffset: 184);

    public GenericAddress PmTimer => Block(portOffset: 76, extendedOffset: 208);

    public GenericAddress Gpe0 => Block(portOffset: 80, extendedOffset: 220);

    public GenericAddress Gpe1 => Block(portOffset: 84, extendedOffset: 232);

    public byte Pm1EventLength => Byte(offset: 88);

    public byte Gpe0Length => Byte(offset: 92);

    public byte Gpe1Length => Byte(offset: 93);

    public byte Gpe1Base => Byte(offset: 94);

    public GenericAddress ResetRegister => HasFlag(ResetRegisterFlag) && table.Bytes.Length > 128 ? table.ReadAddress(offset: 116) : default;

    public byte ResetValue => Byte(offset: 128);

    public GenericAddress SleepControl => table.ReadAddress(offset: 244);

    public GenericAddress SleepStatus => table.ReadAddress(offset: 256);

    public bool HasFixedPowerButton => !HasFlag(ControlMethodPowerButtonFlag) && !IsHardwareReduced;

    public int PmTimerBits => HasFlag(WideTimerFlag) ? 32 : 24;

    /// <summary>Whether the machine lacks the PM1 and GPE registers, the SCI and the global lock.</summary>
    public bool IsHardwareReduced => HasFlag(HardwareReducedFlag);

    /// <summary>The I/O ports of the fixed hardware, which only the system may use.</summary>
    public IEnumerable<(ushort First, int Count)> Ports
    {
        get
        {
            (GenericAddress Start, int Length)[] blocks =
            [
                (SmiCommand, sizeof(byte)), (ResetRegister, sizeof(byte)), (SleepControl, sizeof(byte)), (SleepStatus, sizeof(byte)),
                (Pm1aEvent, Pm1EventLength), (Pm1bEvent, Pm1EventLength), (Pm1aControl, Pm1ControlLength), (Pm1bControl, Pm1ControlLength),
                (Pm2Control, Pm2ControlLength), (PmTimer, sizeof(uint)), (Gpe0, Gpe0Length), (Gpe1, Gpe1Length),
            ];
            foreach ((GenericAddress start, int length) in blocks)
            {
                if (start is { Space: RegionSpace.SystemIO, Address: > 0 and <= ushort.MaxValue } && length > 0)
                {
                    yield return ((ushort)start.Address, length);
                }
            }
        }
    }

    private GenericAddress Pm2Control => Block(portOffset: 72, extendedOffset: 196);

    private int Pm1ControlLength => Math.Max((int)Byte(offset: 89), sizeof(ushort));

    private byte Pm2ControlLength => Byte(offset: 90);

    public static Fadt? From(IEnumerable<AcpiTable> tables) => tables.FirstOrDefault(table => table.Signature == "FACP") is { } found ? new Fadt(found) : null;

    private byte Byte(int offset) => (byte)table.Read(offset, sizeof(byte));

    private bool HasFlag(int bit) => ((table.Read(offset: 112, sizeof(uint)) >> bit) & 1) != 0;

    private GenericAddress Block(int portOffset, int extendedOffset) =>
        table.ReadAddress(extendedOffset) is { Exists: true, Space: RegionSpace.SystemMemory or RegionSpace.SystemIO } extended
            ? extended
            : new GenericAddress(RegionSpace.SystemIO, table.Read(portOffset, sizeof(uint)));
}

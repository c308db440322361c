namespace CosmosKernel.Drivers;

internal static class BusMastering
{
    private const int CommandRegister = 0x04;
    private const ushort BusMaster = 1 << 2;

    /// <summary>The last means against a device that ignores its reset: without this bit it cannot write to a lent buffer.</summary>
    public static void AllowDma(this PciFunction function, bool isAllowed)
    {
        int command = function.Read16(CommandRegister);
        function.Write16(CommandRegister, (ushort)(isAllowed ? command | BusMaster : command & ~BusMaster));
    }
}

namespace CosmosKernel.Nucleus.Machine;

/// <summary>The entries of each CPU's GDT.</summary>
internal static class Selectors
{
    public const ushort KernelCode = 8;
    public const ushort KernelData = 16;
    public const ushort UserData = 24 | UserRing;
    public const ushort UserCode = 32 | UserRing;
    public const ushort Task = 40;
    public const ushort UserRing = 3;
}

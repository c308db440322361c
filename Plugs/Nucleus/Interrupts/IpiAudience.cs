namespace CosmosKernel.Nucleus.Interrupts;

/// <summary>The destination shorthand of an inter-processor interrupt: SDM volume 3, 12.6.1.</summary>
internal enum IpiAudience : uint
{
    One = 0,
    Self = 1,
    All = 2,
    Others = 3,
}

namespace CosmosKernel.Nucleus.Time;

/// <summary>The registers of an MC146818 clock, and the byte of its RAM in which PCs keep the century.</summary>
internal enum CmosRegister : byte
{
    Second = 0,
    Minute = 2,
    Hour = 4,
    Weekday = 6,
    Day = 7,
    Month = 8,
    Year = 9,
    Status = 10,
    Format = 11,
    Century = 0x32,
}

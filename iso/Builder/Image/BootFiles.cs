using CosmosKernel.Builder.Linking;

namespace CosmosKernel.Builder.Image;

/// <summary>What goes in /boot.</summary>
internal sealed record BootFiles(byte[] BiosStage, LoadImage Kernel, byte[] Symbols, byte[] UefiStage, byte[] Uefi32Stage)
{
    /// <summary>The archive of the time zone database, which is unpacked onto the disc.</summary>
    public string? TimeZones { get; init; }

    /// <summary>The file of the trusted root certificates.</summary>
    public string? Roots { get; init; }
}

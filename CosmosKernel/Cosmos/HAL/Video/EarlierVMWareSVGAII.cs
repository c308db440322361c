namespace Cosmos.HAL.Drivers.PCI.Video;

/// <summary>The driver in the namespace of earlier releases.</summary>
public class VMWareSVGAII : Drivers.Video.SVGAII.VMWareSVGAII;

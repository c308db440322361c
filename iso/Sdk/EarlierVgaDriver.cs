// Added to kernels that use it; Cosmos.targets says why.
namespace Cosmos.HAL;

/// <summary>The driver in the namespace of Cosmos's earlier releases.</summary>
public class VGADriver : Drivers.Video.VGADriver
{
}

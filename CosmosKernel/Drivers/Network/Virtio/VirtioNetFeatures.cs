using CosmosKernel.Drivers.Virtio;

namespace CosmosKernel.Drivers.Network;

/// <summary>The features of a virtio network device that the driver can use (Virtio 1.2, section 5.1.3).</summary>
[Flags]
internal enum VirtioNetFeatures : ulong
{
    SendsChecksums = 1 << 0,
    ReceivesChecksums = 1 << 1,
    HasAddress = 1 << 5,
    ReceivesLongFrames = 1 << 7,
    SendsLongFrames = 1 << 11,
    MergesBuffers = 1 << 15,
    HasLinkStatus = 1 << 16,
    AnyLayout = 1 << 27,
    EventIndex = VirtioRing.EventIndex,
    Version1 = 1UL << 32,

    Wanted = SendsChecksums | ReceivesChecksums | HasAddress | ReceivesLongFrames | SendsLongFrames | MergesBuffers | HasLinkStatus
        | AnyLayout | EventIndex,
}

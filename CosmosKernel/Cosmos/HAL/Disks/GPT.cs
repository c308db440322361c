using CosmosKernel.Compatibility.Files;

namespace Cosmos.HAL.BlockDevice;

public static class GPT
{
    public static bool IsGPTPartition(BlockDevice aBlockDevice) => aBlockDevice.BlockCount > 0 && new BootRecordEditor(aBlockDevice.Drive).IsGuid;
}

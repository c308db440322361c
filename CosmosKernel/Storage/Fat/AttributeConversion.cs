using CosmosKernel.Storage.Files;

namespace CosmosKernel.Storage.Fat;

/// <summary>Between a file's status and the attributes of FAT and exFAT.</summary>
internal static class AttributeConversion
{
    private const FatAttributes Changeable = FatAttributes.ReadOnly | FatAttributes.Hidden | FatAttributes.System | FatAttributes.Archive;

    public static FileStatus With(this FileStatus status, FatAttributes attributes) => status with
    {
        IsReadOnly = (attributes & FatAttributes.ReadOnly) != 0,
        IsHidden = (attributes & FatAttributes.Hidden) != 0,
        IsSystem = (attributes & FatAttributes.System) != 0,
        NeedsBackup = (attributes & FatAttributes.Archive) != 0,
    };

    public static FatAttributes With(this FatAttributes attributes, FileStatus status) => (attributes & ~Changeable)
        | (status.IsReadOnly ? FatAttributes.ReadOnly : FatAttributes.None)
        | (status.IsHidden ? FatAttributes.Hidden : FatAttributes.None)
        | (status.IsSystem ? FatAttributes.System : FatAttributes.None)
        | (status.NeedsBackup ? FatAttributes.Archive : FatAttributes.None);
}

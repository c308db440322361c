namespace CosmosKernel.Storage.Fat;

/// <summary>The value is the width of a table entry in bits.</summary>
internal enum FatKind
{
    Fat12 = 12,
    Fat16 = 16,
    Fat32 = 32,
}

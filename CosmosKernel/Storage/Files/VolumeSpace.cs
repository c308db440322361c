namespace CosmosKernel.Storage.Files;

/// <summary>A volume's room for files, in bytes.</summary>
internal readonly record struct VolumeSpace(long Total, long Free);

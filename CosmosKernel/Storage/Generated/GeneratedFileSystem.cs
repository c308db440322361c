using CosmosKernel.Storage.Files;

namespace CosmosKernel.Storage.Generated;

/// <summary>A volume that stores nothing: its nodes are made when they are looked up.</summary>
internal sealed class GeneratedFileSystem(string format, Node root) : FileSystem
{
    public override string Format => format;

    public override string UnixFormat => format;

    /// <summary>Each node refuses for itself, since a device takes writes.</summary>
    public override bool IsReadOnly => false;

    public override Node Root => root;

    protected override VolumeSpace Measure() => default;
}

using System.Text;
using CosmosKernel.Storage.Files;

namespace CosmosKernel.Platform.Files;

/// <summary>One process's view of the files: its descriptors and its working directory. Paths come as UTF-8.</summary>
internal sealed class FileContext(FileTree tree, int descriptorLimit)
{
    private const int KernelDescriptorLimit = 4096;
    private const int RandomNameLength = 6;
    private const int RandomNameAttempts = 100;

    public static FileContext Kernel { get; } = new(Volumes.Tree, KernelDescriptorLimit);

    public FileTree Tree => tree;

    public DescriptorTable Descriptors { get; } = new(descriptorLimit);

    public VirtualPath WorkingDirectory { get; private set; } = VirtualPath.Root;

    public VirtualPath Resolve(ReadOnlySpan<byte> path) => WorkingDirectory.Resolve(Encoding.UTF8.GetString(path));

    public void ChangeDirectory(VirtualPath path) =>
        WorkingDirectory = tree.GetStatus(path).Kind == FileKind.Directory ? path : throw FileSystemException.NotDirectory();

    public int Open(VirtualPath path, OpenFlags flags)
    {
        FileAccess access = flags.HasFlag(OpenFlags.ReadWrite) ? FileAccess.ReadWrite : flags.HasFlag(OpenFlags.WriteOnly) ? FileAccess.Write : FileAccess.Read;
        bool truncates = flags.HasFlag(OpenFlags.Truncate);
        FileMode mode = !flags.HasFlag(OpenFlags.Create) ? (truncates ? FileMode.Truncate : FileMode.Open)
            : flags.HasFlag(OpenFlags.Exclusive) ? FileMode.CreateNew
            : truncates ? FileMode.Create : FileMode.OpenOrCreate;
        return Descriptors.Add(new RegularFile(tree.Open(path, mode, access), flags));
    }

    public int OpenDirectory(VirtualPath path) => Descriptors.Add(new DirectoryListing(tree.List(path)));

    /// <summary>Creates and opens a file, after filling in the six letters before the template's suffix.</summary>
    public int CreateTemporaryFile(Span<byte> template, int suffixLength) =>
        Open(ChooseName(template, suffixLength), OpenFlags.ReadWrite | OpenFlags.Create | OpenFlags.Exclusive);

    public void CreateTemporaryDirectory(Span<byte> template) => tree.CreateDirectory(ChooseName(template, 0));

    private VirtualPath ChooseName(Span<byte> template, int suffixLength)
    {
        if (suffixLength < 0 || suffixLength > template.Length || !template[..^suffixLength].EndsWith("XXXXXX"u8))
        {
            throw new FileSystemException(FileError.InvalidArgument, "The template has no XXXXXX before its suffix");
        }

        for (int attempt = 0; attempt < RandomNameAttempts; attempt++)
        {
            Random.Shared.GetItems("abcdefghijklmnopqrstuvwxyz0123456789"u8, template[..^suffixLength][^RandomNameLength..]);
            VirtualPath path = Resolve(template);
            if (tree.TryGetStatus(path, out _) != FileError.None)
            {
                return path;
            }
        }

        throw FileSystemException.Exists();
    }
}

using CosmosKernel.Storage.Files;

namespace CosmosKernel.Platform.Files;

/// <summary>One process's view of the files: its descriptors and its working directory.</summary>
internal sealed class FileContext(FileTree tree, MemoryAccount account, int descriptorLimit = FileContext.MaxDescriptors)
{
    public const int MaxDescriptors = 65536;

    public static FileContext Kernel => KernelHolder.Context;

    public FileTree Tree => tree;

    /// <summary>Pays for what the process makes the kernel hold.</summary>
    public MemoryAccount Account => account;

    public DescriptorTable Descriptors { get; } = new(descriptorLimit, account);

    public VirtualPath WorkingDirectory { get; private set; } = VirtualPath.Root;

    public Refusal TryChangeDirectory(VirtualPath path)
    {
        if (tree.TryDescribe(path, out FileStatus status, out _) is { IsRefused: true } missing)
        {
            return missing;
        }

        if (status.Kind != FileKind.Directory)
        {
            return Refusal.NotDirectory;
        }

        WorkingDirectory = path;
        return Refusal.None;
    }

    /// <summary>Keeps the working directory, if that or a directory above it has just been renamed.</summary>
    public void Follow(VirtualPath oldPath, VirtualPath newPath)
    {
        VirtualPath current = WorkingDirectory;
        bool mayHaveMoved = current.Names.StartsWith(oldPath.Names, StringComparer.OrdinalIgnoreCase);
        if (mayHaveMoved && tree.TryGetStatus(current, out _) != FileError.None)
        {
            TryChangeDirectory(newPath.Resolve("./" + string.Join('/', current.Names[oldPath.Names.Length..])));
        }
    }

    public Refusal TryOpen(VirtualPath path, OpenFlags flags, out int descriptor)
    {
        Refusal refusal = tree.TryOpen(path, ModeOf(flags), AccessOf(flags), out FileHandle? handle);
        descriptor = handle is null ? -1 : Descriptors.Add(Wrap(handle, flags));
        return refusal;
    }

    public Refusal TryOpenDirectory(VirtualPath path, out int descriptor)
    {
        Refusal refusal = tree.TryList(path, out DirectoryItem[] items);
        descriptor = refusal.IsRefused ? -1 : Descriptors.Add(new DirectoryListing(items, account));
        return refusal;
    }

    private static RegularFile Wrap(FileHandle handle, OpenFlags flags)
    {
        try
        {
            return new RegularFile(handle, flags);
        }
        catch (OutOfMemoryException)
        {
            handle.Dispose();
            throw;
        }
    }

    private static FileAccess AccessOf(OpenFlags flags) => (flags & (OpenFlags.ReadWrite | OpenFlags.WriteOnly)) switch
    {
        OpenFlags.ReadOnly => FileAccess.Read,
        OpenFlags.WriteOnly => FileAccess.Write,
        _ => FileAccess.ReadWrite,
    };

    private static FileMode ModeOf(OpenFlags flags) =>
        (flags.HasFlag(OpenFlags.Create), flags.HasFlag(OpenFlags.Exclusive), flags.HasFlag(OpenFlags.Truncate)) switch
        {
            (false, _, false) => FileMode.Open,
            (false, _, true) => FileMode.Truncate,
            (true, true, _) => FileMode.CreateNew,
            (true, false, true) => FileMode.Create,
            (true, false, false) => FileMode.OpenOrCreate,
        };

    // A class of its own, so that other contexts can be made where there is no machine.
    private static class KernelHolder
    {
        public static readonly FileContext Context = new(Volumes.Tree, MemoryAccount.Unlimited);
    }
}

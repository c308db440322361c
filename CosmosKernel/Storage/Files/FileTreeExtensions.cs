namespace CosmosKernel.Storage.Files;

/// <summary>The operations of a <see cref="FileTree"/>, for callers to whom a refusal is exceptional.</summary>
internal static class FileTreeExtensions
{
    public static FileStatus GetStatus(this FileTree tree, VirtualPath path)
    {
        tree.TryDescribe(path, out FileStatus status, out _).ThrowIfRefused();
        return status;
    }

    public static FileSystem GetVolume(this FileTree tree, VirtualPath path)
    {
        tree.TryDescribe(path, out _, out FileSystem volume).ThrowIfRefused();
        return volume;
    }

    public static DirectoryItem[] List(this FileTree tree, VirtualPath path)
    {
        tree.TryList(path, out DirectoryItem[] items).ThrowIfRefused();
        return items;
    }

    public static FileHandle Open(this FileTree tree, VirtualPath path, FileMode mode, FileAccess access)
    {
        Refusal refusal = tree.TryOpen(path, mode, access, out FileHandle? handle);
        return handle ?? throw refusal.ToException();
    }

    public static void CreateDirectory(this FileTree tree, VirtualPath path) => tree.TryCreateDirectory(path).ThrowIfRefused();

    public static void Remove(this FileTree tree, VirtualPath path, FileKind kind) => tree.TryRemove(path, kind).ThrowIfRefused();

    public static void Rename(this FileTree tree, VirtualPath oldPath, VirtualPath newPath) =>
        tree.TryRename(oldPath, newPath).ThrowIfRefused();

    public static void ChangeStatus(this FileTree tree, VirtualPath path, Func<FileStatus, FileStatus> change) =>
        tree.TryChangeStatus(path, change).ThrowIfRefused();
}

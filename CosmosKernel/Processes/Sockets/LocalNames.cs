using System.Text;
using CosmosKernel.Abi;
using CosmosKernel.Platform.Files;
using CosmosKernel.Storage.Files;

namespace CosmosKernel.Processes.Sockets;

/// <summary>
/// Which local socket has which address. No volume can hold a socket, so a path gets an empty file, whose identity is the key: as on
/// Linux, the name is taken until that file is removed.
/// </summary>
internal static class LocalNames
{
    private static readonly Lock NamesLock = new();
    private static readonly Dictionary<string, LocalSocket> Sockets = [];

    private static Refusal InUse => new(FileError.AddressInUse);

    /// <summary>Returns the key by which to release the name.</summary>
    public static Refusal TryClaim(FileContext files, ReadOnlySpan<byte> address, LocalSocket socket, out string key)
    {
        ReadOnlySpan<byte> name = address[SocketNumbers.LocalPathOffset..];
        if (IsAbstract(name))
        {
            key = AbstractKey(name);
            lock (NamesLock)
            {
                return Sockets.TryAdd(key, socket) ? Refusal.None : InUse;
            }
        }

        key = "";
        Refusal refusal = files.Tree.TryOpen(PathOf(files, name), FileMode.CreateNew, FileAccess.Write, out FileHandle? file);
        if (file is null)
        {
            return refusal.Error == FileError.Exists ? InUse : refusal;
        }

        using (file)
        {
            key = FileKey(file.Status);
        }

        lock (NamesLock)
        {
            Sockets[key] = socket;
            return Refusal.None;
        }
    }

    public static Refusal TryFind(FileContext files, ReadOnlySpan<byte> address, out LocalSocket? socket)
    {
        socket = null;
        ReadOnlySpan<byte> name = address[SocketNumbers.LocalPathOffset..];
        FileStatus status = default;
        if (!IsAbstract(name) && files.Tree.TryDescribe(PathOf(files, name), out status, out _) is { IsRefused: true } missing)
        {
            return missing;
        }

        lock (NamesLock)
        {
            socket = Sockets.GetValueOrDefault(IsAbstract(name) ? AbstractKey(name) : FileKey(status));
            return socket is null ? new Refusal(FileError.ConnectionRefused) : Refusal.None;
        }
    }

    public static void Release(string key, LocalSocket socket)
    {
        lock (NamesLock)
        {
            if (Sockets.GetValueOrDefault(key) == socket)
            {
                Sockets.Remove(key);
            }
        }
    }

    private static bool IsAbstract(ReadOnlySpan<byte> name) => name[0] == 0;

    private static string AbstractKey(ReadOnlySpan<byte> name) => Encoding.Latin1.GetString(name);

    private static string FileKey(FileStatus status) => $"{status.Volume}:{status.Id}";

    private static VirtualPath PathOf(FileContext files, ReadOnlySpan<byte> name)
    {
        int end = name.IndexOf((byte)0);
        return files.WorkingDirectory.Resolve(Encoding.UTF8.GetString(end < 0 ? name : name[..end]));
    }
}

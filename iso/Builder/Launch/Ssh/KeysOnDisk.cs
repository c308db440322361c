using System.Text;
using CosmosKernel.Storage.Blocks;
using CosmosKernel.Storage.Disks;
using CosmosKernel.Storage.Files;

namespace CosmosKernel.Builder.Launch.Ssh;

/// <summary><c>/disk0/.ssh/authorized_keys</c> in the images of a machine, which are mounted as the kernel will mount them.</summary>
internal static class KeysOnDisk
{
    private const string Volume = "disk0";
    private const string Folder = $"/{Volume}/.ssh";
    private const string FilePath = $"{Folder}/authorized_keys";
    private const int LargestSize = 256 * 1024;

    /// <summary>A line with options counts too: whoever wrote those must not be overruled.</summary>
    public static bool Has(IReadOnlyList<string> images, UserKey key) => Use(images, FileAccess.Read, tree =>
    {
        tree.TryOpen(FilePath, FileMode.Open, FileAccess.Read, out FileHandle? opened);
        using FileHandle? file = opened;
        string[] lines = file is null ? [] : Read(file, out _).Split('\n', '\r');
        return lines.Any(line => !line.TrimStart().StartsWith('#') && line.Contains(key.Base64, StringComparison.Ordinal));
    });

    /// <summary>Adds a line at the end, in the file's own encoding. No machine may be using the images.</summary>
    public static void Add(IReadOnlyList<string> images, UserKey key) => Use(images, FileAccess.ReadWrite, tree =>
    {
        if (tree.TryGetStatus(Folder, out _) != FileError.None)
        {
            tree.TryCreateDirectory(Folder).ThrowIfRefused();
        }

        using FileHandle file = tree.Open(FilePath, FileMode.OpenOrCreate, FileAccess.ReadWrite);
        string text = Read(file, out Encoding encoding);
        string end = text.Contains('\r') ? "\r\n" : "\n";
        string separator = text is "" or [.., '\n'] ? "" : end;
        file.Write(file.Status.Length, encoding.GetBytes(separator + key.Line + end));
        return true;
    });

    // As sshd reads it: without the zeros, UTF-16 that has no mark is legible too.
    private static string Read(FileHandle file, out Encoding encoding)
    {
        byte[] bytes = file.Status.Length <= LargestSize ? new byte[file.Status.Length] : throw new IOException("The file is too long");
        file.Read(0, bytes);
        using var reader = new StreamReader(new MemoryStream(bytes), Encoding.UTF8, detectEncodingFromByteOrderMarks: true);
        string text = reader.ReadToEnd().Replace("\0", "", StringComparison.Ordinal);
        encoding = reader.CurrentEncoding;
        return text;
    }

    private static bool Use(IReadOnlyList<string> images, FileAccess access, Func<FileTree, bool> work)
    {
        List<FileStream> streams = [];
        try
        {
            var tree = new FileTree();
            var disks = new DiskManager(tree, new VolumeOptions { IsReadOnly = access == FileAccess.Read });
            foreach (string image in images.TakeWhile(_ => tree.Mounts.Find(Volume) is null))
            {
                streams.Add(File.Open(image, FileMode.Open, access, FileShare.ReadWrite));
                disks.Add(new StreamDevice(streams[^1], $"image{streams.Count}"));
            }

            if (tree.Mounts.Find(Volume) is null)
            {
                throw new LaunchException($"--ssh needs a formatted data disk for the keys, and {images[0]} has no volume.");
            }

            try
            {
                return work(tree);
            }
            finally
            {
                disks.Unmount($"/{Volume}");
            }
        }
        catch (IOException error)
        {
            throw new LaunchException($"--ssh cannot put your key in {FilePath} on the data disk: {error.Message}");
        }
        finally
        {
            streams.ForEach(stream => stream.Dispose());
        }
    }
}

using System.IO.MemoryMappedFiles;

namespace Differential;

internal static class Mappings
{
    private const int Length = 20_000;
    private const int Far = 12_345;
    private const byte Mark = 7;

    public static void Run()
    {
        Map("grows-the-file", (map, path) => new FileInfo(path).Length);
        Map("two-views", (map, _) =>
        {
            using MemoryMappedViewAccessor whole = map.CreateViewAccessor(), part = map.CreateViewAccessor(Far, 1);
            whole.Write(Far, Mark);
            return part.ReadByte(0);
        });
        Map("flush", (map, path) =>
        {
            using MemoryMappedViewAccessor view = map.CreateViewAccessor();
            view.Write(Far, Mark);
            view.Flush();
            return ByteAt(path, Far);
        });
        Map("copy-on-write", (map, path) =>
        {
            using (MemoryMappedViewAccessor view = map.CreateViewAccessor(0, 0, MemoryMappedFileAccess.CopyOnWrite))
            {
                view.Write(Far, Mark);
            }

            return ByteAt(path, Far);
        });
        Map("keeps-other-writes", (map, path) =>
        {
            using (MemoryMappedViewAccessor view = map.CreateViewAccessor())
            {
                view.Write(Far, Mark);
                using FileStream file = Open(path);
                file.WriteByte(Mark);
            }

            return (ByteAt(path, 0), ByteAt(path, Far));
        });
        Map("past-the-end", (map, _) => map.CreateViewAccessor(0, 2 * Length));
    }

    private static void Map(string name, Func<MemoryMappedFile, string, object?> check) => CheckFiles(name, files =>
    {
        string path = files.Write();
        using var map = MemoryMappedFile.CreateFromFile(
            Open(path), null, Length, MemoryMappedFileAccess.ReadWrite, HandleInheritability.None, leaveOpen: false);
        return check(map, path);
    });

    private static FileStream Open(string path) => new(path, FileMode.Open, FileAccess.ReadWrite, FileShare.ReadWrite);

    private static int ByteAt(string path, long position)
    {
        using FileStream file = Open(path);
        file.Position = position;
        return file.ReadByte();
    }
}

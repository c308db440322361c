using System.IO.Compression;
using System.IO.Hashing;
using CosmosKernel.Shell.Expansion;

namespace FileTools;

internal sealed class UnzipTool(Job job)
{
    // A Unix file's mode is in the upper half of the attributes.
    private const uint KindMask = 0xF000_0000;
    private const uint SymbolicLink = 0xA000_0000;

    private readonly string _folder = job.Resolve(job.Value("directory") ?? ".");

    /// <summary>
    /// An archive says how large its files are, and <see cref="CopyChecked"/> holds it to that. So a bomb is refused before anything is
    /// written, also one whose files share their data.
    /// </summary>
    public static ZipArchive Open(Job job, string typed, bool weighs)
    {
        FileStream file = job.OpenFile(typed);
        try
        {
            var archive = new ZipArchive(file, ZipArchiveMode.Read, leaveOpen: false, new ZipNameEncoding(job.ChosenCodePage));
            var unpacking = new Unpacking(job);
            unpacking.CountPacked(file.Length);
            foreach (ZipArchiveEntry entry in archive.Entries)
            {
                unpacking.CountUnpacked(weighs ? entry.Length : 0);
            }

            return archive;
        }
        catch
        {
            file.Dispose();
            throw;
        }
    }

    public static void CopyChecked(ZipArchiveEntry entry, Stream target)
    {
        if (entry.IsEncrypted)
        {
            throw new ToolException("it has a password, which is not supported");
        }

        var sum = new Crc32();
        long left = entry.Length;
        using Stream source = entry.Open();
        new WatchedStream(source, bytes =>
        {
            sum.Append(bytes);
            left -= bytes.Length <= left ? bytes.Length : throw new ToolException("it is larger than the archive says");
        }).CopyTo(target);
        if (left > 0 || sum.GetCurrentHashAsUInt32() != entry.Crc32)
        {
            throw new ToolException("it is damaged: its check sum is wrong");
        }
    }

    public void Run()
    {
        string typed = job.Arguments[0];
        typed += !File.Exists(job.Resolve(typed)) && File.Exists(job.Resolve(typed + ".zip")) ? ".zip" : "";
        job.Try(typed, () =>
        {
            using ZipArchive archive = Open(job, typed, weighs: !job.Has("list"));
            List<ZipArchiveEntry> entries = Choose(archive);
            if (job.Has("list"))
            {
                List(entries);
            }
            else
            {
                entries.ForEach(entry => job.Try(entry.FullName, () => Take(entry)));
            }
        });
    }

    private List<ZipArchiveEntry> Choose(ZipArchive archive)
    {
        static bool Fits(NamePattern pattern, ZipArchiveEntry entry) => pattern.Matches(entry.FullName, ignoreCase: false);
        List<NamePattern> excluded = job.Patterns("exclude");
        List<NamePattern> wanted = [];
        foreach (string text in job.Arguments[1..])
        {
            wanted.Add(new(text));
            if (!archive.Entries.Any(entry => Fits(wanted[^1], entry)))
            {
                job.Fail($"{text}: is not in the archive");
            }
        }

        bool IsWanted(ZipArchiveEntry entry) => wanted.Count == 0 || wanted.Exists(pattern => Fits(pattern, entry));
        return [.. archive.Entries.Where(entry => IsWanted(entry) && !excluded.Exists(pattern => Fits(pattern, entry)))];
    }

    private void List(List<ZipArchiveEntry> entries)
    {
        job.Say("  Length      Date    Time    Name");
        job.Say("---------  ---------- -----   ----");
        long total = 0;
        foreach (ZipArchiveEntry entry in entries)
        {
            job.Say($"{entry.Length,9}  {entry.LastWriteTime:yyyy-MM-dd HH:mm}   {Job.Shown(entry.FullName)}");
            total += entry.Length;
        }

        job.Say("---------                     -------");
        job.Say($"{total,9}                     {entries.Count} {(entries.Count == 1 ? "file" : "files")}");
    }

    private void Take(ZipArchiveEntry entry)
    {
        if (job.Has("pipe") || job.Has("test"))
        {
            CopyChecked(entry, job.Has("pipe") ? job.Output : Stream.Null);
            Announce("  checked", entry);
            return;
        }

        bool isDirectory = entry.FullName is [.., '/' or '\\'];
        string name = job.Has("junk-paths") ? entry.FullName.Split('/', '\\')[^1] : entry.FullName;
        if (EntryNames.Place(_folder, name) is not { } path || (job.Has("never-overwrite") && Path.Exists(path)))
        {
            return;
        }

        if (((uint)entry.ExternalAttributes & KindMask) == SymbolicLink)
        {
            throw new ToolException("is left out, since it is a link");
        }

        if (File.Exists(path) && !job.Has("overwrite"))
        {
            throw new ToolException("exists already; -o replaces it, and -n passes over it");
        }

        Directory.CreateDirectory(isDirectory ? path : Path.GetDirectoryName(path)!);
        if (!isDirectory)
        {
            job.Files.Write(path, file => CopyChecked(entry, file), entry.LastWriteTime.UtcDateTime);
            Announce(" unpacked", entry);
        }
    }

    private void Announce(string what, ZipArchiveEntry entry)
    {
        if (!job.Has("quiet") && !job.Has("pipe"))
        {
            job.Say($"{what}: {Job.Shown(entry.FullName)}");
        }
    }
}

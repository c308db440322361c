using System.Collections.Concurrent;

namespace Differential;

internal static class Watchers
{
    public static void Run()
    {
        Watch("create", files => files.Folder("new"));
        Watch("delete", files => File.Delete(files["a"]));
        Watch("rename", files => File.Move(files["a"], files["b"]));
        Watch("append", files => File.AppendAllText(files["a"], "more"));
        Watch("move-down", files => File.Move(files["a"], files["d/a"]));
        Watch("below", files => File.Delete(files["d/inner"]));
        Watch("rename-folder", files => Directory.Move(files["d"], files["e"]));
        Watch("delete-folder", files => Directory.Delete(files["d"], recursive: true));
        Watch("reading-is-no-change", files => File.ReadAllText(files["a"]));
        CheckFiles("missing-folder", files => new FileSystemWatcher(files["missing"]));
    }

    /// <summary>A last change marks the end of what the action caused.</summary>
    private static void Watch(string name, Action<Scratch> change) => CheckFiles(name, files =>
    {
        const string Marker = "marker";
        files.Write();
        files.Write("d/inner");
        var seen = new BlockingCollection<FileSystemEventArgs>();
        using var watcher = new FileSystemWatcher(files.Root) { IncludeSubdirectories = true };
        watcher.Created += (_, what) => seen.Add(what);
        watcher.Changed += (_, what) => seen.Add(what);
        watcher.Deleted += (_, what) => seen.Add(what);
        watcher.Renamed += (_, what) => seen.Add(what);
        watcher.EnableRaisingEvents = true;
        change(files);
        files.Folder(Marker);
        return seen.GetConsumingEnumerable().TakeWhile(what => what.Name != Marker).Select(Describe).Distinct().ToArray();
    });

    private static string Describe(FileSystemEventArgs what) => $"{what.ChangeType} {(what as RenamedEventArgs)?.OldName}>{what.Name}";
}

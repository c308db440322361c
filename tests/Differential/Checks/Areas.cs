namespace Differential;

internal static class Areas
{
    private static readonly (string Name, Action Run)[] All =
    [
        ("file", Files.Run), ("stream", Streams.Run), ("status", Status.Run), ("directory", Directories.Run), ("path", Paths.Run),
        ("archive", Archives.Run), ("ipc", Sharing.Run), ("environment", Environments.Run), ("thread", Threads.Run), ("time", Times.Run),
        ("culture", Cultures.Run), ("text", Texts.Run), ("crypto", Cryptography.Run), ("data", Data.Run), ("network", Network.Run),
        ("runtime", Runtime.Run), ("console", Consoles.Run), ("process", Processes.Run), ("watcher", Watchers.Run),
        ("mapping", Mappings.Run), ("zone", Zones.Run),
        ("certificate", Certificates.Run), ("chain", Chains.Run), ("tls", SecureStreams.Run),
        ("socket", Sockets.Run), ("datagram", Datagrams.Run), ("host", Hosts.Run), ("web", Web.Run),
    ];

    /// <summary>Runs the areas that are named, or all of them if none is.</summary>
    public static void Run(params string[] names)
    {
        foreach ((string name, Action run) in All.Where(area => names.Length == 0 || names.Contains(area.Name)))
        {
            Checker.Area = name;
            run();
        }

        Console.WriteLine("end");
    }
}

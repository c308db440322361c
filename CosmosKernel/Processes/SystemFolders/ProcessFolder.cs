using CosmosKernel.Abi;
using CosmosKernel.Core;
using CosmosKernel.Storage.Files;
using CosmosKernel.Storage.Generated;

namespace CosmosKernel.Processes.SystemFolders;

/// <summary><c>/proc</c>, with as much of Linux's files as <see cref="System.Diagnostics.Process"/> reads.</summary>
internal static class ProcessFolder
{
    private const string Name = "proc";
    private const string OwnName = "self";
    private const int Kilobyte = 1024;
    private const int LongestShortName = 15;
    private const int UsualPriority = 20;

    public static Mount Create() => new(Name, new GeneratedFileSystem(Name, new GeneratedDirectory(ListAll, Find)), "processes");

    /// <summary>A volume does not know who asks, so <c>/proc/self</c> is replaced before it is looked up.</summary>
    public static VirtualPath ForCaller(VirtualPath path, int caller) =>
        path.Names is [Name, OwnName, .. var rest] ? VirtualPath.Root.Resolve($"/{Name}/{caller}/{string.Join('/', rest)}") : path;

    private static IEnumerable<DirectoryItem> ListAll() =>
        ProcessList.All.Select(process => process.Id).Prepend(KernelProcess.KernelId).Order().Select(Folder)
            .Concat(NetworkFolders.InProc().List());

    private static Node? Find(string name) => FindProcess(name) ?? NetworkFolders.InProc().Find(name);

    private static DirectoryItem Folder(int id) => new($"{id}", FileKind.Directory);

    private static GeneratedDirectory? FindProcess(string name)
    {
        if (!int.TryParse(name, out int id) || ProcessList.FindAny(id) is not { } process)
        {
            return null;
        }

        return GeneratedDirectory.Of(
            ("cmdline", () => new GeneratedText(process.ShownArguments)),
            ("fd", () => Descriptors(process)),
            ("maps", () => new GeneratedText($"{process.Code.Start:x}-{process.Code.End:x} r-xp 00000000 00:00 0 {process.ProgramPath}\n")),
            ("stat", () => Describe(process, process.Id, Measure(process), ThreadActivity.Running)),
            ("status", () => DescribeMemory(process)),
            ("task", () => Threads(process)));
    }

    private static GeneratedDirectory Descriptors(ServedProcess process) => new(
        () => process.Files.Descriptors.Numbers.Select(number => new DirectoryItem($"{number}", FileKind.Regular)),
        name => int.TryParse(name, out int number) && process.Files.Descriptors.Find(number) is not null ? new GeneratedText("") : null);

    private static GeneratedDirectory Threads(ServedProcess process)
    {
        IEnumerable<ThreadStatistics> Own() => Statistics.Threads.Where(thread => thread.ProcessId == process.Id && thread.Id != 0);
        Node Open(ThreadStatistics thread) => GeneratedDirectory.Of(
            ("stat", () => Describe(process, thread.Id, new ProcessStatistics { Threads = 1, CpuTime = thread.CpuTime }, thread.Activity)));

        return new(
            () => Own().Select(thread => Folder(thread.Id)),
            name => Own().Where(thread => $"{thread.Id}" == name).Select(Open).FirstOrDefault());
    }

    private static ProcessStatistics Measure(ServedProcess process)
    {
        ProcessStatistics[] programs = NucleusGate.Read<ProcessStatistics>(StatisticsKind.Processes);
        if (process is UserProcess)
        {
            return Array.Find(programs, program => program.Id == process.Id);
        }

        MemoryStatistics memory = Statistics.Memory;
        ThreadStatistics[] threads = Array.FindAll(Statistics.Threads, thread => thread.ProcessId == process.Id && thread.Id != 0);
        return new ProcessStatistics
        {
            Threads = threads.Length,
            Memory = memory.Total - memory.Free - programs.Sum(program => program.Memory),
            CpuTime = threads.Sum(thread => thread.CpuTime),
        };
    }

    // The fields of Linux's proc_pid_stat(5), up to the start of the code. Those that mean nothing here are 0.
    private static GeneratedText Describe(ServedProcess process, int id, ProcessStatistics figures, ThreadActivity activity)
    {
        const long NanosecondsPerTick = Limits.NanosecondsPerSecond / ProgramLayout.ProcessTicksPerSecond;
        char state = activity is ThreadActivity.Running or ThreadActivity.Ready ? 'R' : 'S';
        string family = $"{id} ({ShortNameOf(process)}) {state} {process.ParentId ?? 0} 0 0";
        string work = $"{figures.CpuTime / NanosecondsPerTick} 0 0 0 {UsualPriority} 0 {figures.Threads} 0";
        string memory = $"{figures.Memory} {figures.Memory / Limits.PageSize} {ulong.MaxValue} {process.Code.Start}";
        return new GeneratedText($"{family} 0 0 0 0 0 0 0 {work} {process.StartedAt / NanosecondsPerTick} {memory}\n");
    }

    private static GeneratedText DescribeMemory(ServedProcess process)
    {
        ProcessStatistics figures = Measure(process);
        string size = $"{figures.Memory / Kilobyte} kB";
        return new GeneratedText($"""
            Name:	{ShortNameOf(process)}
            Pid:	{process.Id}
            PPid:	{process.ParentId ?? 0}
            VmSize:	{size}
            VmRSS:	{size}
            VmData:	{size}
            Threads:	{figures.Threads}

            """);
    }

    private static string ShortNameOf(ServedProcess process) => process.Name[..Math.Min(process.Name.Length, LongestShortName)];
}

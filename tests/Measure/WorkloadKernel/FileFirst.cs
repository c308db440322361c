using System.Runtime.CompilerServices;

namespace CosmosKernel.Measure;

/// <summary>The workload is <c>Main</c>, and stays as it is, so the file is timed before that.</summary>
internal static class FileFirst
{
    [ModuleInitializer]
    public static void Run() => Console.WriteLine(FileTiming.Measure("/disk0"));
}

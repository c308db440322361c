using System.Diagnostics;
using System.IO.Pipes;
using CosmosKernel.Core;
using CosmosKernel.Processes;

namespace CosmosKernel.Tests.Kernel.Programs;

/// <summary>The kernel as a maker of system calls, and as their server.</summary>
internal static class ServiceChecks
{
    [Check]
    public static async Task AKernelStartsProcessesWithPipes()
    {
        using Process upper = Start("upper");
        await upper.StandardInput.WriteLineAsync("through a pipe");
        upper.StandardInput.Close();
        Expect.Equal("THROUGH A PIPE\n", await upper.StandardOutput.ReadToEndAsync());

        using Process coded = Start("exit", "7");
        await coded.WaitForExitAsync();
        Expect.Equal(7, coded.ExitCode);
        Expect.Throws<System.ComponentModel.Win32Exception>(() => Process.Start("/bin/none"));
    }

    [Check]
    public static async Task AReadOfAPipeCanBeCancelled()
    {
        using var writer = new AnonymousPipeServerStream(PipeDirection.Out);
        using var reader = new AnonymousPipeClientStream(PipeDirection.In, writer.ClientSafePipeHandle);
        using var cancellation = new CancellationTokenSource();
        Task<int> read = reader.ReadAsync(new byte[1], cancellation.Token).AsTask();
        await cancellation.CancelAsync();
        await Task.WhenAny(read);
        Expect.Equal(TaskStatus.Canceled, read.Status);
        writer.WriteByte(7);
        Expect.Equal(7, reader.ReadByte());
    }

    [Check]
    public static async Task ANamedPipeJoinsTwoEnds()
    {
        using var server = new NamedPipeServerStream("check");
        using var client = new NamedPipeClientStream("check");
        await Task.WhenAll(server.WaitForConnectionAsync(), client.ConnectAsync());
        client.WriteByte(7);
        Expect.Equal(7, server.ReadByte());
    }

    [Check(MemoryMB = 512)]
    public static void ThousandsOfWaitingReadsHoldNoKernelThread()
    {
        const int Readers = 4096, MostKernelThreads = 100;
        using Process crowd = Start("wait-in-reads", $"{Readers}");
        Expect.Equal("ready", crowd.StandardOutput.ReadLine());
        int kernelThreads = Statistics.Threads.Count(thread => thread.ProcessId == KernelProcess.KernelId);
        Expect.True(kernelThreads < MostKernelThreads, $"a few kernel threads, not {kernelThreads}");
        File.WriteAllText("/tmp/go", "");
        Expect.Equal($"{Readers} read", crowd.StandardOutput.ReadLine());
        crowd.WaitForExit();
    }

    [Check]
    public static void ALineOfDescendantsKeepsNoAncestors()
    {
        // The first, the last, those that are just ending, and what a kernel thread last had in hand.
        const int Generations = 300, MostKept = 20;
        using Process first = Start("succeed", $"{Generations}");
        Task<string> last = first.StandardOutput.ReadLineAsync();
        Dictionary<int, WeakReference> seen = [];
        while (!last.Wait(1))
        {
            foreach (UserProcess process in ProcessList.All)
            {
                seen.TryAdd(process.Id, new WeakReference(process));
            }
        }

        GC.Collect();
        int kept = seen.Values.Count(process => process.IsAlive);
        ProcessGroup group = ProcessList.All[0].Group;
        group.Send(Abi.Signal.Kill);
        group.Wait();
        Expect.Equal("last", last.Result);
        Expect.True(seen.Count > 2 * MostKept && kept <= MostKept, $"few kept, not {kept} of {seen.Count}");
        Expect.Equal(0, ProgramAccounts.All.Balance);
    }

    [Check(Cpus = 4)]
    public static void AProgramCanBeKilledAtAnyStageOfACall()
    {
        const int Rounds = 40, Killed = 137;
        int openBefore = Platform.Files.FileContext.Kernel.Tree.Mounts.Find("bin")!.Volume.OpenFiles;
        for (int round = 0; round < Rounds; round++)
        {
            using Process caller = Start("call-for-ever");
            Expect.Equal("ready", caller.StandardOutput.ReadLine());
            Thread.Sleep(round % 8);
            GC.Collect(0);
            caller.Kill();
            caller.WaitForExit();
            Expect.Equal(Killed, caller.ExitCode);
        }

        // A server may still be finishing the call of a thread that is gone.
        SpinWait.SpinUntil(() => Platform.Files.FileContext.Kernel.Tree.Mounts.Find("bin")!.Volume.OpenFiles == openBefore);
        Expect.Equal(0, ProgramAccounts.All.Balance);
    }

    private static Process Start(params string[] arguments) =>
        Process.Start(new ProcessStartInfo("probe", arguments) { RedirectStandardInput = true, RedirectStandardOutput = true })!;
}

using System.Text;
using CosmosKernel.Platform.Files;
using CosmosKernel.Processes;
using CosmosKernel.Processes.Streams;
using CosmosKernel.Storage.Files;

namespace CosmosKernel.Tests.Kernel.Programs;

internal static class ProgramChecks
{
    [Check]
    public static void AThousandRunsLoseNoMemory()
    {
        // Less than one page for every fifteen runs: the kernel's own heap does not settle to the byte.
        const int Runs = 1000, Tolerance = 256 * 1024;
        RunHello(Runs / 20);
        long before = Runtime.MemoryChecks.FreeAfterCollection();
        RunHello(Runs);
        long lost = before - Runtime.MemoryChecks.FreeAfterCollection();
        Expect.True(lost < Tolerance, $"no loss, not {lost} bytes");
    }

    private static void RunHello(int runs)
    {
        byte[] greeting = new byte[PipeBuffer.WholeWriteSize];
        for (int run = 0; run < runs; run++)
        {
            (OpenFile reader, OpenFile writer) = Pipe.Create(MemoryAccount.Unlimited);
            using FileLease open = FileLease.Of(reader);
            int status = ProcessGroup.Start(new Launch("/bin/hello", ["hello"], [writer, writer, writer])).Wait();
            string printed = Encoding.UTF8.GetString(greeting, 0, (int)reader.ReadOrWait(greeting, CancellationToken.None));
            Expect.True(status == 0 && printed.StartsWith("Hello", StringComparison.Ordinal), $"a greeting, not {status}: {printed}");
        }
    }
}
